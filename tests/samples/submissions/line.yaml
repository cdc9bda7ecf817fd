title: A motor that drives its propeller directly (invented)
rules: KR
units: {length: mm, force: kN}
speed: {rated: 150 rpm, min: 60 rpm}
materials: {steel: {tensile_strength: 600 MPa, yield_strength: 350 MPa}, Cu3: {yield_strength: 245 MPa}}
engine: {power: 3000 kW}
modal_damping: 2%
segments:
  - {name: tail, length: 6000, diameter: 400, feature: propeller keyless}
  - {name: inter, length: 7000, diameter: 360, feature: plain}
discs: [{name: rotor, at: 12800, mass: 4 t, Id: 1500, Ip: 3000}]
propeller:
  {at: 0, mass: 7 t, Id: 2000, Ip: 4000, blades: 4, diameter: 4200, immersion: 100%, excitation: [{torque: 3%}],
   entrained_water: {polar: 0.25, lateral: 0.1, diametral: 0.5},
   fit: {diameter: 380, outer_diameter: 760, length: 750, taper: 0.05, material: Cu3}}
excitations: [{at: free end, order: 6, torque: 3 kN m}]
bearings:
  - {name: aft, at: 1100, length: 820, lubricant: oil, support_point: D/3, slope: 0.3 mrad, K_H: 2 GN/m, K_V: 2 GN/m,
     min_load: 20, max_load: 250, journal: {theory: finite, grooves: 2, clearance: 0.35, viscosity: 120 mPa s, lateral: false}}
  - {name: fore, at: 5000, length: 300, K_H: 1 GN/m, K_V: 1 GN/m, min_load: 2, max_load: 90, max_pressure: 0.8 MPa, max_slope: 0.5 mrad}
  - {name: motor, at: 12800, K_H: 1 GN/m, K_V: 1 GN/m, min_load: 5, max_load: 150, thermal: {rise: 0.2}}
hull:
  - {draught: 4 m}
  - {draught: 8 m, offsets: {motor: -0.4}}
conditions:
  - {name: cold, draught: 4 m, immersion: 50%}
  - {name: ballast, hot: true, draught: 5 m}
  - {name: laden, hot: true, draught: 8 m}
  - {name: worn, hot: true, draught: 8 m, wear: {aft: 0.2}}
  - {name: running, hot: true, draught: 8 m, speed: 150 rpm, loads: [{at: 0, moment_V: 5 kN m}]}
events:
  - name: short circuit
    duration: 0.2 s
    torques: [{at: free end, history: [{time: 0, torque: 0}, {time: 2 ms, torque: -450 kN m}, {time: 8 ms, torque: -450 kN m}, {time: 10 ms, torque: 0}]}]
thrust: {force: 300 kN}
criteria: {drive: electric, bending_stress: 30 MPa, offset_tolerance: 0.05}
waive: [{id: engine.flange-loads, reason: The rotor sits on the shaft}]

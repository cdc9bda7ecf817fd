title: A motor's line with films, a hull and an event (invented)
units: {length: mm}
speed: {rated: 150 rpm, min: 45 rpm, max: 160 rpm}
materials: {steel: {tensile_strength: 600 MPa, E: 206 GPa}}
engine: {power: 3000 kW}
criteria: {drive: electric, bending_stress: 40 MPa, aft_bearing_slope: 0.3 mrad, aft_bearing_pressure: 0.8 MPa}
modal_damping: 2%
segments:
  - {name: tail, length: 6000, diameter: 400, bore: 100, feature: propeller keyless, medium: oil}
  - {name: inter, length: 7000, diameter: 330, feature: plain}
propeller: {at: 0, mass: 7 t, Id: 2000 kg m^2, Ip: 4000 kg m^2, blades: 4, entrained_water: {}, excitation: [{torque: 1%}]}
discs: [{name: rotor, at: 12900, mass: 4 t, Id: 1200 kg m^2, Ip: 2000 kg m^2}]
thrust: {force: 330 kN}
bearings:
  - name: aft
    at: 1100
    length: 820
    clearance: 0.7
    support_point: D/3
    slope: 0.3 mrad
    K_H: 2 GN/m
    K_V: 2 GN/m
    C_V: 3 MN s/m
    min_film: 30 um
    journal: {theory: finite, grooves: 2, clearance: 0.35, viscosity: 90 mPa s, lateral: false}
  - {name: fore, at: 5000, length: 300, K_H: 1 GN/m, K_V: 1 GN/m, min_load: 1 kN, max_pressure: 0.8 MPa, max_slope: 0.5 mrad}
  - {name: line, at: 9000, offset: -0.2, K_H: 1 GN/m, K_V: 1 GN/m, max_load: 90 kN, support: {K_V: 3 GN/m, mass: 0.8 t}}
  - {name: motor, at: 12800, offset: -0.4, K_H: 1 GN/m, K_V: 1 GN/m, thermal: {rise: 0.15}}
hull: [{draught: 3 m}, {draught: 6 m, offsets: {motor: -0.1}}]
conditions:
  - {name: light, draught: 3 m}
  - {name: laden, hot: true, draught: 6 m, speed: 150 rpm, loads: [{at: 0, moment_V: 10 kN m, force_V: 5 kN}]}
excitations: [{at: rotor, order: 6, torque: 2 kN m}]

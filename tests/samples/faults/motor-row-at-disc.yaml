title: Buoy tender with a motor on its line (invented)
rules: IACS
units: {length: mm}
materials: {steel: {tensile_strength: 600 MPa, yield_strength: 350 MPa}, Cu3: {yield_strength: 245 MPa}}
speed: {rated: 200 rpm}
segments:
  - {name: hub, length: 500, diameter: 250, feature: propeller keyless, medium: sea water}
  - {name: aft, length: 1000, diameter: 250, feature: propeller keyless, medium: oil}
  - {name: fore, length: 3500, diameter: 240, feature: propeller forward, medium: oil}
  - {name: inter, length: 3500, diameter: 200, feature: integral flange}
  - {name: motor shaft, length: 2400, diameter: 280, feature: shrink fit}
flanges: [{name: coupling, shaft: inter, thickness: 45, fillet: 20, bolts: 8, bolt_diameter: 34, pitch_circle: 320, bolt_strength: 700 MPa}]
propeller: {at: 250, mass: 1.7 t, Id: 260, Ip: 520, blades: 4, diameter: 2700, pitch_ratio: 0.9, area_ratio: 0.6, entrained_water: schwanecke, damping: archer, immersion: 100%, excitation: [{torque: 4%, thrust: 5%}],
  fit: {diameter: 238, outer_diameter: 500, length: 480, taper: 1/15, material: Cu3}}
fits: [{name: coupling, shaft: motor shaft, diameter: 280, outer_diameter: 480, length: 300, taper: 0}]
discs: [{name: rotor, at: 9800, mass: 5 t, Id: 900, Ip: 1400}]
bearings:
  - {name: st aft, at: 950, length: 520, support_point: D/3, slope: 0.15 mrad, K_H: 1 GN/m, K_V: 1.5 GN/m, min_load: 5 kN, max_load: 100 kN}
  - {name: st fore, at: 4600, K_H: 0.8 GN/m, K_V: 1 GN/m, min_load: 1 kN, max_load: 40 kN}
  - {name: m aft, at: 8900, K_H: 1 GN/m, K_V: 1 GN/m, min_load: 5 kN, max_load: 80 kN, thermal: {rise: 0.15}, adjust: {group: m}}
  - {name: m fore, at: 10700, K_H: 1 GN/m, K_V: 1 GN/m, min_load: 5 kN, max_load: 80 kN, thermal: {rise: 0.15}, adjust: {group: m}}
thrust: {force: 150 kN, at: 8900, stiffness: 1 GN/m}
engine: {name: motor, power: 1100 kW}
mass_elastic: {rows: [{name: drive, engine: motor, at: 9800}]}
excitations: [{at: rotor, order: 36, torque: 0.5 kN m}]
modal_damping: 1%
events:
  - {name: sc, duration: 0.4 s, torques: [{at: rotor, history: [{time: 0 ms, torque: 0}, {time: 10 ms, torque: -200 kN m}, {time: 30 ms, torque: 100 kN m}, {time: 60 ms, torque: 0}]}]}
conditions:
  - {name: cold, immersion: 50%}
  - {name: hot, hot: true}
  - {name: run, hot: true, loads: [{at: 250, eccentricity: 30, angle: 20 deg}]}
  - {name: worn, hot: true, wear: {st aft: 0.15}}
criteria: {drive: electric, bending_stress: 30 MPa, offset_tolerance: 0.03, vibratory_thrust: 100 kN}
waive: [{id: engine.flange-loads, reason: by hand}]

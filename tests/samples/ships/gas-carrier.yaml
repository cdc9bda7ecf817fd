title: Gas carrier, two steam turbines on one wheel (invented)
units: {length: mm}
speed: {rated: 88 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
segments:
  - {name: propeller shaft, length: 9000, diameter: 780, feature: propeller keyless, medium: oil}
  - {name: intermediate, length: 15000, diameter: 600, feature: integral flange}
  - {name: wheel shaft, length: 3200, diameter: 720, feature: integral flange}
propeller:
  {at: 700, mass: 42 t, Id: 70000, Ip: 140000, blades: 5, diameter: 8400, pitch_ratio: 0.9, area_ratio: 0.7,
   entrained_water: schwanecke, damping: archer, immersion: 100%, excitation: [{torque: 3%}]}
discs: [{name: main wheel, at: 25800, mass: 45 t, Id: 50000, Ip: 95000}]
bearings:
  - {name: aft, at: 2400, length: 1700, support_point: D/3, slope: 0.25 mrad, K_H: 5 GN/m, K_V: 7 GN/m}
  - {name: fore, at: 8000, K_H: 2 GN/m, K_V: 3 GN/m}
  - {name: line, at: 15500, K_H: 1 GN/m, K_V: 2 GN/m}
  - {name: wheel aft, at: 24700, offset: -1, K_H: 4 GN/m, K_V: 4 GN/m, thermal: {rise: 0.3}}
  - {name: wheel fore, at: 26900, offset: -0.4, K_H: 4 GN/m, K_V: 4 GN/m, thermal: {rise: 0.3}}
engine: {power: 26 MW}
mass_elastic:
  rows:
    - {name: LP turbine, Ip: 1700, speed_ratio: 40, stiffness: 3.4e6, torque_share: 55%}
    - {name: LP gear, Ip: 1450, speed_ratio: 9.4, stiffness: 2.3e7, to: wheel, torque_share: 55%}
    - {name: HP turbine, Ip: 30, speed_ratio: 78, stiffness: 1.6e6, torque_share: 45%}
    - {name: HP gear, Ip: 3000, speed_ratio: 9.4, stiffness: 2.7e6, torque_share: 45%}
    - {name: wheel, at: 25800}
conditions: [{name: cold}, {name: hot, hot: true}]
criteria: {drive: turbine, gear: {bearings: [wheel aft, wheel fore]}}
modal_damping: 1%

title: Patrol boat, a slender shaft in water on two struts (invented)
units: {length: mm}
speed: {rated: 540 rpm}
materials: {duplex: {E: 200 GPa, tensile_strength: 650 MPa}}
segments: [{name: shaft, length: 8000, diameter: 150, material: duplex, feature: propeller keyless, medium: sea water}]
propeller:
  {at: 150, mass: 230 kg, Id: 8, Ip: 16, blades: 3, immersion: 100%, damping: archer, excitation: [{torque: 3%}],
   entrained_water: {polar: 0.3, lateral: 0.2, diametral: 0.5}}
discs: [{name: gear wheel, at: 7900, mass: 180 kg, Id: 20, Ip: 40}]
bearings:
  - {name: aft strut, at: 620, length: 600, K_H: 200 MN/m, K_V: 250 MN/m}
  - {name: fore strut, at: 3000, K_H: 200 MN/m, K_V: 200 MN/m}
  - {name: tube, at: 5400, K_H: 400 MN/m, K_V: 400 MN/m}
  - {name: gear, at: 7700, K_H: 1 GN/m, K_V: 1 GN/m}
engine: {power: 1000 kW}
criteria: {drive: turbine}
modal_damping: 2%

title: Research vessel, direct electric drive (invented)
units: {length: mm}
speed: {rated: 150 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
segments:
  - {name: tail, length: 5000, diameter: 310, feature: propeller keyless, medium: oil}
  - {name: intermediate, length: 4500, diameter: 240, feature: integral flange}
  - {name: motor shaft, length: 2800, diameter: 320, feature: shrink fit}
propeller:
  {at: 250, mass: 3.4 t, Id: 800, Ip: 1600, blades: 5, diameter: 3300, pitch_ratio: 1, area_ratio: 0.6,
   entrained_water: schwanecke, damping: archer, immersion: 100%, excitation: [{torque: 3%}]}
discs: [{name: rotor, at: 11100, mass: 9 t, Id: 2000, Ip: 3200}]
bearings:
  - {name: aft, at: 950, length: 640, support_point: D/3, slope: 0.1 mrad, K_H: 1.5 GN/m, K_V: 2 GN/m}
  - {name: fore, at: 4400, K_H: 1 GN/m, K_V: 1 GN/m}
  - {name: DE, at: 10000, K_H: 2 GN/m, K_V: 2 GN/m}
  - {name: NDE, at: 12100, K_H: 2 GN/m, K_V: 2 GN/m}
engine: {power: 2000 kW}
criteria: {drive: electric}
modal_damping: 1%

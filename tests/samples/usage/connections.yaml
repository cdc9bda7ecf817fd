title: A line with a key, a liner and flanges (invented)
rules: KR
speed: {rated: 30}
engine: {power: 1.0e6}
materials: {steel: {tensile_strength: 6.0e8, yield_strength: 3.4e8}}
segments:
  - {name: tail, length: 3, diameter: 0.23, feature: propeller keyed, liner: {thickness: 0.015, kind: bronze}}
  - {name: line, length: 3, diameter: 0.18, feature: integral flange}
  - {name: wheel, length: 1, diameter: 0.2, feature: plain, gear_shaft: wheel}
joints: [{at: 6, bending_stiffness: 1.0e6, permissible_torque: 1.2e5}]
bearings: [{at: 0.5}, {at: 4}, {at: 7}]
flanges:
  - {name: first, shaft: line, thickness: 0.06, fillet: 0.03, bolts: 8, bolt_diameter: 0.05, pitch_circle: 0.3,
     bolt_strength: 7.0e8, fitted: true, parallel: true, recessed: false, propeller: false}
keyways:
  - {name: key, shaft: tail, width: 0.05, length: 0.3, diameter: 0.21, yield_strength: 3.5e8, fillet: 0.004,
     distance: 0.05}

# Every figure is invented. At 9000 kW and 100 rpm, the rule diameters are 404.77 and 493.82 mm.
title: A line with each kind of connection (invented)
units: {length: mm}
speed: {rated: 100 rpm}
engine: {power: 9000 kW}
materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 300 MPa}
segments:
  - {name: cone, length: 1000, diameter: 440, diameter_fore: 520, feature: propeller keyed}
  - {name: aft, length: 2500, diameter: 520, feature: propeller keyed, liner: {thickness: 24, kind: bronze}}
  - {name: fore, length: 3000, diameter: 500, feature: propeller forward, liner: {thickness: 18, kind: bronze}}
  - {name: seal, length: 1000, diameter: 500, feature: propeller forward}
  - {name: pair, length: 220, diameter: 860, feature: integral flange}
  - {name: line, length: 7000, diameter: 420, feature: integral flange}
propeller: {at: 500, mass: 15 t}
bearings: [{at: 2000, length: 1100}, {at: 7000}, {at: 12000}]
thrust: {force: 900 kN}
flanges:
  - {name: F, shaft: line, thickness: 100, fillet: 40, bolts: 10, bolt_diameter: 65, pitch_circle: 700,
     bolt_strength: 800 MPa}
keyways:
  - {name: K, shaft: cone, width: 100, length: 600, diameter: 480, yield_strength: 350 MPa, fillet: 7, distance: 110}

shaftvib: 1
title: A coaster with each kind of connection (invented)
rules: KR
units: {length: mm}
speed: {rated: 200 rpm}
materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 340 MPa}
  hubsteel: {tensile_strength: 800 MPa, yield_strength: 600 MPa}
  Cu3: {tensile_strength: 590 MPa, yield_strength: 245 MPa}
segments:
  - {name: cone, length: 600, diameter: 230, diameter_fore: 260, feature: propeller keyless, medium: sea water}
  - {name: tail aft, length: 900, diameter: 260, feature: propeller keyless, medium: oil}
  - {name: tail fore, length: 2800, diameter: 250, feature: propeller forward, medium: oil}
  - {name: seat, length: 400, diameter: 240, feature: shrink fit}
  - {name: inter, length: 4000, diameter: 210, feature: integral flange}
  - {name: flg, length: 100, diameter: 440, feature: integral flange}
flanges:
  - {name: fore, shaft: inter, thickness: 50, fillet: 20, bolts: 8, bolt_diameter: 36, pitch_circle: 350, bolt_strength: 800 MPa, bolt_yield_strength: 640 MPa}
fits:
  - {name: muff, shaft: seat, diameter: 236, outer_diameter: 430, length: 380, taper: 1/50, material: hubsteel, pull_up: 18, temperature: 20 degC}
propeller:
  at: 300
  mass: 2.2 t
  Id: 500 kg m^2
  Ip: 1000 kg m^2
  blades: 4
  hub_diameter: 560
  bollard_speed: 86%
  blade: {chord: 650, thickness: 100, radius: 380, material: Cu3}
  diameter: 3100
  pitch_ratio: 0.75
  area_ratio: 0.55
  entrained_water: schwanecke
  damping: schwanecke
  fit: {diameter: 245, outer_diameter: 520, length: 580, taper: 1/20, material: Cu3, pull_up: 6.5, temperature: 20 degC}
discs:
  - {name: flywheel, at: 8800, mass: 2 t, Id: 300 kg m^2, Ip: 600 kg m^2}
bearings:
  - {name: aft, at: 1100, length: 520}
  - {name: fwd, at: 4000, length: 250}
  - {name: line, at: 8200, length: 200}
thrust: {force: 240 kN, at: 8800}
engine: {power: 2000 kW}
criteria: {drive: electric}

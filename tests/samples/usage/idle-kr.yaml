title: The keys of the Korean Register, under other rules (invented)
speed: {rated: 25}
engine: {power: 3e6}
materials:
  steel: {tensile_strength: 7e8, alloy: true, specially_approved: true, stainless: austenitic}
segments:
  - {length: 1, diameter: 0.3, feature: radial hole, hole_diameter: 0.04}
  - {length: 1, diameter: 0.3, feature: longitudinal slot, slot: {length: 0.2, width: 0.06}}
mass_elastic:
  rows:
    - {name: flange, Ip: 100, at: 2, stiffness: 1e7, diameter: 0.3, feature: radial hole, hole_diameter: 0.04}
    - {name: oil box, Ip: 10, stiffness: 1e7, diameter: 0.3, feature: longitudinal slot, slot: {length: 0.2, width: 0.06}}
    - {name: drive, Ip: 9000}
criteria: {smooth_water: true}

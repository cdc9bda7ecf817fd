title: Shafts with the keys of the Korean Register (invented)
rules: KR
speed: {rated: 25}
engine: {power: 3e6}
modal_damping: 0.02
materials: {steel: {tensile_strength: 9e8, alloy: true, specially_approved: true, stainless: austenitic}}
segments:
  - {length: 1, diameter: 0.3, feature: radial hole, hole_diameter: 0.04}
  - {length: 1, diameter: 0.3, feature: longitudinal slot, slot: {length: 0.2, width: 0.06, end_radius: 0.03, count: 3}}
propeller: {Ip: 1500, blades: 4, excitation: [{torque: 0.03}], entrained_water: {}}
mass_elastic:
  rows:
    - {name: flange, Ip: 100, at: 2, stiffness: 1e7, diameter: 0.3, feature: radial hole, hole_diameter: 0.04}
    - {name: oil box, Ip: 10, stiffness: 1e7, diameter: 0.3, feature: longitudinal slot, slot: {length: 0.2, width: 0.06}}
    - {name: drive, Ip: 9000}
criteria: {smooth_water: true}

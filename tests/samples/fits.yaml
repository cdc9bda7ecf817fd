title: The worked examples of shrink fits (invented)
units: {length: mm}
speed: {rated: 100 rpm}
engine: {power: 9000 kW}
thrust: {force: 1093.7 kN}
materials:
  steel: {tensile_strength: 600 MPa}
  Cu3: {yield_strength: 245 MPa}
  coupling steel: {yield_strength: 500 MPa}
segments:
  - {name: tail, length: 6000, diameter: 520, feature: propeller keyless}
  - {name: line, length: 7000, diameter: 420, feature: shrink fit}
propeller:
  at: 500
  mass: 15 t
  Ip: 27000
  blades: 4
  diameter: 6000
  pitch_ratio: 0.7
  entrained_water: {}
  fit: {diameter: 490, outer_diameter: 1000, length: 1050, taper: 1/20, material: Cu3}
discs: [{name: engine, at: 8000, Ip: 12000}]
fits:
  - {name: coupling, shaft: line, diameter: 420, outer_diameter: 756, length: 600, taper: 1:50, material: coupling steel}

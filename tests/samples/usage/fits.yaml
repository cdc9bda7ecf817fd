title: A keyless propeller and two shrunk couplings (invented)
speed: {rated: 100 rpm}
engine: {power: 9000 kW}
thrust: {force: 900 kN}
materials:
  steel: {yield_strength: 500 MPa}
  forged: {E: 200 GPa}
  bronze: {E: 118 GPa, poisson: 0.33, expansion: 17.5e-6, yield_strength: 245 MPa}
segments:
  - {name: tail, length: 6, diameter: 0.52, material: forged}
  - {name: line, length: 6, diameter: 0.42}
propeller:
  fit: {diameter: 0.49, outer_diameter: 1, length: 1.05, taper: 0.05, material: bronze, pull_up: 13 mm, temperature: 15,
    glycerine: true}
fits:
  - {name: cone, shaft: line, diameter: 0.42, outer_diameter: 0.8, length: 0.6, taper: 0.02, sleeve: 15 mm, pull_up: 44 mm}
  - {name: cylinder, shaft: line, diameter: 0.42, outer_diameter: 0.756, length: 0.6, taper: 0, interference: 0.8 mm,
     material: bronze, temperature: 20}

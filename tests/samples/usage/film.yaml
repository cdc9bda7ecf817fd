title: A tail shaft on a film and on a lining (invented)
segments: [{length: 6, diameter: 0.2}]
propeller: {at: 0, mass: 500}
bearings:
  - at: 0.6
    length: 0.4
    aft_slope: {length: 0.1, extra: 1e-4}
    min_film: 1.4e-4
    lining_thickness: 0.02
    lining_modulus: 1e9
    journal: {theory: finite, grooves: 2, groove_width: 20 deg, clearance: 2e-4, viscosity: 55 cSt, density: 900, lateral: false}
  - {at: 5, length: 0.2, clearance: 4e-4, lining_thickness: 0.02, lining_modulus: 1e9, max_contact_pressure: 1e7}
conditions: [{name: running, speed: 30}]

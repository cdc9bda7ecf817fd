title: A film that nothing runs on (invented)
segments: [{length: 6, diameter: 0.2}]
bearings:
  - at: 0.6
    length: 0.4
    aft_slope: {length: 0.1, extra: 1e-4}
    min_film: 2e-5
    max_contact_pressure: 1e7
    journal: {theory: finite, grooves: 2, groove_width: 20 deg, density: 900, clearance: 2e-4, viscosity: 0.05, lateral: false, length: 0.3, diameter: 0.2, load: 1e3}
  - {at: 5}
speed: {rated: 30}
engine: {power: 1e5}
propeller: {at: 0, mass: 500}
conditions: [{name: sea, propeller_moments: single screw}]

title: A table in place of the forward shaft (invented)
segments:
  - {length: 4, diameter: 0.3, feature: plain}
  - {length: 1, diameter: 0.3, max_stress: 1e6}
  - {throw: 1, max_stress: 1e6}
materials: {steel: {tensile_strength: 5e8}}
discs: [{at: 4.5, mass: 100, Ip: 10, damping: 100}, {at: 0.1, mass: 1000, Ip: 500}]
thrust: {at: 4.6}
speed: {rated: 15}
modal_damping: 0.02
engine:
  cycle: 2
  power: 1e6
  bore: 0.35
  stroke: 1
  rod_ratio: 0.3
  firing_order: 1
  mean_indicated_pressure: 15e5
  pressure_curves:
    - {angle: 0.1, pressure: 1e7, mean_indicated_pressure: 10e5}
    - {angle: 1.3, pressure: 1e6, mean_indicated_pressure: 10e5}
    - {angle: 2.6, pressure: 1e5, mean_indicated_pressure: 10e5}
    - {angle: 3.9, pressure: 1e5, mean_indicated_pressure: 10e5}
    - {angle: 5.2, pressure: 1e6, mean_indicated_pressure: 10e5}
  throw: {length: 0.7, journal_diameter: 0.35, pin_diameter: 0.35, pin_length: 0.2, web_thickness: 0.15,
    web_width: 0.5, mass: 900, Ip: 150, torsional_stiffness: 2e8, axial_stiffness: 1e9, damping: 100,
    relative_damping: 1e3, journal_bore: 0.05, pin_bore: 0.05}
  throws: [{cylinder: 1, journal_bore: 0.06}]
mass_elastic:
  rows:
    - {name: flange, Ip: 10, at: 3.5, stiffness: 1e7}
    - {name: crank, Ip: 150, cylinder: 1}

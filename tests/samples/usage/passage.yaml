title: A barred range to run up through (invented)
speed: {rated: 20}
engine: {power: 1e6, torque_limit: [{speed: 5, load: 0.9}, {speed: 20, load: 1}]}
materials: {steel: {tensile_strength: 6e8, yield_strength: 3e8}}
propeller: {light_running_margin: 0.05, excitation: []}
mass_elastic:
  rows:
    - {name: motor, Ip: 2000, stiffness: 4e5, relative_damping: 2e3, diameter: 0.2, feature: plain}
    - {name: propeller, Ip: 2000}
excitations: [{at: motor, order: 2, torque: 2.5e4, exponent: 0}]

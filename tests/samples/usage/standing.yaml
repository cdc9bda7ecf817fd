title: An ice class for a propeller that never turns (invented)
ice_class: IC
segments: [{length: 2, diameter: 0.3, stress_concentration: 1.8}]
materials: {steel: {expansion: 11.0e-6}}
engine: {name: motor}
mass_elastic:
  rows:
    - {name: flange, Ip: 100, at: 2, stiffness: 1e5}
    - {name: motor, Ip: 900, engine: motor, stiffness: 1e5}
    - {name: generator, Ip: 100, ground_stiffness: 1e3}
operations: [{name: harbour, open: [flange]}]

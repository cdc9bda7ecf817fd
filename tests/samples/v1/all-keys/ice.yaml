title: A motor in ice (invented)
speed: {rated: 25}
ice_class: IC
engine: {power: 3e6}
materials: {steel: {yield_strength: 3e8}}
segments: [{length: 2, diameter: 0.3, stress_concentration: 1.8}]
propeller: {Ip: 1500, blades: 4, diameter: 2.5, hub_diameter: 0.75, pitch_ratio: 0.8, ducted: true, controllable: true,
  bollard_speed: 1, excitation: [], entrained_water: {}}
mass_elastic:
  rows:
    - {name: flange, Ip: 100, at: 2, stiffness: 1e5, relative_damping: 4e3, diameter: 0.3, stress_concentration: 2,
      max_transient_torque: 1e6}
    - {name: motor, Ip: 9000}

title: A table of masses alone (invented)
speed: {rated: 20}
modal_damping: 0.02
propeller: {mass: 500, Ip: 100, blades: 4, entrained_water: {axial: 0.5, polar: 0.2}, excitation: [{thrust: 0.1, torque: 0.1}]}
engine: {power: 1e6, ripple: [{order: 4, torque: 1e3, exponent: 1}]}
thrust: {force: 1e5, stiffness: 1e9}
mass_elastic:
  rows:
    - {name: propeller, mass: 1000, axial_stiffness: 1e9, stiffness: 1e6}
    - {name: collar, mass: 500, thrust_block: true, axial_stiffness: 1e9, flexibility: 1e-6}
    - {name: motor, mass: 500}
excitations: [{at: motor, order: 4, torque: 1e3}]
dampers: [{name: axial, type: axial, at: motor, failed: true, axial_stiffness: 1e7, axial_damping: 1e5}]

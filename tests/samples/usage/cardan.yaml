title: A motor with ripple on a cardan shaft (invented)
speed: {rated: 100}
modal_damping: 0.02
engine: {power: 1e6, ripple: [{order: 6, torque: 100, exponent: 1}, {frequency: 300, torque: 200}]}
mass_elastic:
  rows:
    - {name: rotor, Ip: 30, stiffness: 2e6, cardan: {angle: 0.1}}
    - {name: tube, Ip: 1, stiffness: 1e6, cardan: {angle: 0.1, phase: 0.2}}
    - {name: propeller, Ip: 60}
excitations: [{at: propeller, frequency: 200, torque: 100}]

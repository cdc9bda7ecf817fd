title: An operation with nothing to act on (invented)
engine: {name: motor}
mass_elastic:
  rows:
    - {name: rotor, Ip: 30, power: 1e3, stiffness: 3e6, max_power_loss: 1e3}
    - {name: propeller, Ip: 300}
dampers: [{name: ring, type: spring, at: rotor, Ip: 5, stiffness: 1e4, max_power_loss: 1e4, max_transient_torque: 1e5}]
operations: [{name: only, running: [motor], speed: {min: 70, max: 80}, load: [{speed: 70, load: 0.5}]}]

title: A diesel and a motor on one gear, with a generator (invented)
speed: {rated: 80}
modal_damping: 0.02
engines:
  - {name: main, cycle: 2, power: 3e5, bore: 0.3, stroke: 0.4, rod_ratio: 0.25, reciprocating_mass: 50,
    firing_order: 1, mean_indicated_pressure: 9e5}
  - {name: motor, power: 1e5, ripple: [{order: 6, torque: 100}]}
mass_elastic:
  rows:
    - {name: crank, Ip: 200, cylinder: 1, engine: main, loss_factor: 0.2, max_power_loss: 1e4, max_transient_torque: 1e5,
      stiffness_curve: [{torque: 100, stiffness: 1e5}, {torque: 5e3, stiffness: 2e5}]}
    - {name: pinion, Ip: 20, stiffness: 1e6}
    - {name: propeller, Ip: 300}
    - {name: rotor, Ip: 30, engine: motor, to: pinion, stiffness: 3e6}
    - {name: generator, Ip: 10, power: 2e4, ground_stiffness: 1e3, to: pinion, stiffness: 2e6}
    - {name: pump, Ip: 2, power: 1e4, ground_stiffness: 1e3, to: pinion, max_power_loss: 1e3, max_transient_torque: 1e4,
      stiffness_curve: [{torque: 100, stiffness: 1e5}], cardan: {angle: 0.1}}
dampers: [{name: ring, type: viscous, at: crank, Ip: 5, damping: 100, speed_if_failed: 50, max_power_loss: 1e4, max_transient_torque: 1e5}]
operations:
  - {name: diesel, running: [main], open: [pump], speed: {min: 70, max: 80}, set: {mass_elastic.rows.propeller.damping: 50},
    load: [{speed: 10, load: 0.5}, {speed: 80, load: 0.9}]}

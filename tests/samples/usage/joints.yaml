title: A line with a flexible coupling (invented)
segments: [{length: 6, diameter: 0.2}]
discs: [{name: pump, at: 0, mass: 100, Ip: 30}, {at: 6, mass: 50, Ip: 10}]
joints:
  - {name: coupling, at: 3.5, bending_stiffness: 2e6, radial_stiffness: 5e7, max_angle: 0.01, max_offset: 1e-3,
     torsional_stiffness: 2e5, relative_damping: 10, loss_factor: 0.1, max_torque: 1e3, max_transient_torque: 5e3,
     max_power_loss: 500, max_mean_torque: 2e3}
bearings: [{at: 0}, {at: 2.5}, {at: 6}]
speed: {rated: 15}
engine: {power: 20e3}
excitations: [{at: pump, order: 4, torque: 100}]
flange_loads:
  - {name: motor, at: 5, envelope: [{moment: -3e3, shear: -2e3}, {moment: 4e3, shear: -1.5e3}, {moment: 1e3, shear: 5e3}]}

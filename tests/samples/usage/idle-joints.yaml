title: Joints that neither twist nor stand on bearings (invented)
segments: [{length: 6, diameter: 0.2}]
joints:
  - {at: 2, bending_stiffness: 2e6, max_angle: 0.01, max_offset: 1e-3, relative_damping: 10, loss_factor: 0.1,
     max_torque: 1e3, max_transient_torque: 5e3, max_power_loss: 500, max_mean_torque: 2e3}
  - {at: 5, bending_stiffness: 2e6, torsional_stiffness: 2e5}
mass_elastic: {rows: [{name: flange, Ip: 10, at: 3.5, stiffness: 1e7}, {name: rotor, Ip: 150}]}
flange_loads:
  - {name: motor, at: 5, envelope: [{moment: -3e3, shear: -2e3}, {moment: 4e3, shear: -2e3}, {moment: 1e3, shear: 5e3}]}

title: A generator set with its maker's limits (invented)
speed: {rated: 1000 rpm}
engine: {power: 1e5}
mass_elastic:
  rows:
    - {name: flywheel, Ip: 20, stiffness: 1e4, loss_factor: 0.2, max_mean_torque: 2e3}
    - name: rotor
      Ip: 5
      power: 1e5
      generator: {pole_pairs: 3, apparent_power: 1.25e5, subtransient_reactance: 0.16, time_constant: 0.01,
        max_rotor_torque: 2e3, max_passing_torque: 6e3, max_swing: 0.05, max_irregularity: 0.01}
excitations: [{at: flywheel, order: 3, torque: 500}]

title: A generator set with no rated speed (invented)
mass_elastic:
  rows:
    - {name: flywheel, Ip: 20, stiffness: 1e4, max_mean_torque: 2e3}
    - {name: rotor, Ip: 5, generator: {pole_pairs: 3, apparent_power: 1.25e5, subtransient_reactance: 0.16,
        max_rotor_torque: 2e3, max_passing_torque: 6e3, max_swing: 0.05, max_irregularity: 0.01}}

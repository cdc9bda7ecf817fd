title: A table that nothing excites (invented)
modal_damping: 0.02
engine: {cycle: 2, firing_order: 1-2, crank_angles: [0.1, 3], pressure_curves: [{angle: 1, pressure: 1e5}],
  bore: 0.3, stroke: 0.4, rod_ratio: 0.25, reciprocating_mass: 100, v_angle: 1, mean_indicated_pressure: 15e5,
  peak_pressure: 140e5, max_stress: 5e7}
propeller: {damping: 100}
mass_elastic:
  rows:
    - {name: motor, Ip: 500, damping: 10, stiffness: 2e6, relative_damping: 10, loss_factor: 0.1, max_torque: 1e3,
      axial_stiffness: 1e9}
    - {name: propeller, Ip: 1000, diameter: 0.3}
criteria: {continuous_stress: 5e7, transient_stress: 9e7, barred_below: 0.7, free_end_twist: 0.1,
  offset_tolerance: 1e-4}
hull: [{draught: 5}]
dampers:
  - {name: ring, type: viscous, Ip: 5, damping: 100, max_torque: 1e3}
  - {name: sprung, type: spring, Ip: 5, stiffness: 1e5, loss_factor: 0.1}
reference: {tolerance: 5%}

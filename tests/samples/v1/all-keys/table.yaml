title: A geared engine given by its table (invented)
materials: {forged: {tensile_strength: 7.8e8, alloy: true, E: 2e11, density: 7800, poisson: 0.29}}
speed: {rated: 80, min: 60}
modal_damping: 0.02
engine: {cycle: 2, power: 1e6, bore: 0.3, stroke: 0.4, rod_ratio: 0.25, reciprocating_mass: 100, firing_order: 1-2-3,
  v_angle: 1, mean_indicated_pressure: 15e5, peak_pressure: 140e5, max_stress: 5e7, max_web_deflection: 3e-4,
  main_bearings: {max_load: 1e5}, throw: {damping: 100}, throws: [{cylinder: 1, mass: 10}]}
propeller: {row: screw, Ip: 100, blades: 4, damping: 500, excitation: [], entrained_water: {polar: 0.2}}
mass_elastic:
  referred: true
  rows:
    - {name: front, Ip: 10, cylinder: 1, stiffness: 4e7, diameter: 0.25}
    - {name: middle, Ip: 12, cylinder: 2, stiffness: 3e7, diameter: 0.25}
    - {name: crank, Ip: 10, cylinder: 3, stiffness: 4e7, damping: 50, diameter: 0.25}
    - {name: flywheel, Ip: 200, stiffness: 6e5, loss_factor: 0.2, relative_damping: 100, max_torque: 1e4}
    - {name: pinion, Ip: 20, flexibility: 1e-8, torque_share: 0.9}
    - {name: wheel, Ip: 50, speed_ratio: 0.3, stiffness: 1e6, diameter: 0.3, bore: 0.1, material: forged, feature: plain}
    - {name: screw, Ip: 300, speed_ratio: 0.3}
    - {name: pump, Ip: 2, to: flywheel, stiffness: 1e5, gear: true, diameter: 0.1, max_stress: 1e8}
dampers: [{name: ring, type: spring, at: crank, Ip: 5, stiffness: 1e5, damping: 100, loss_factor: 0.1, max_torque: 1e6}]
criteria: {drive: turbine, gear_torque_ratio: 50, free_end_twist: 0.5, misfiring_restrictions: true}
reference:
  forced:
    - {section: wheel, speed: 70, order: 3, torque: 1e3, stress: 1e6}
    - {mass: front, speed: 70, twist: 1e-3}

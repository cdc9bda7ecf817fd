title: A motor with limits of its own (invented)
materials: {steel: {tensile_strength: 6e8}}
speed: {rated: 20}
modal_damping: 0.02
engine: {power: 1e6}
propeller: {at: 0.1, mass: 100, Id: 50, blades: 4, immersion: 1,
  entrained_water: {polar: 0.2, lateral: 0.2, diametral: 0.5, axial: 0.5},
  excitation: [{torque: 0.05, thrust: 0.05, force_H: 1, force_V: 1, moment_H: 1, moment_V: 1, phase_V: 1},
    {multiple: 2, exponent: 1, force_H: 1}]}
beam: rayleigh
thrust: {force: 1e5, stiffness: 1e9, follows_speed: true}
mass_elastic:
  referred: true
  rows:
    - {name: motor, Ip: 500, mass: 100, thrust_block: true, stiffness: 2e6, diameter: 0.3, feature: plain, torque_share: 0.5}
    - {name: hub, Ip: 10, flexibility: 0, relative_damping: 100, loss_factor: 0.1, bore: 0.1, material: steel,
      feature: plain, max_stress: 1e6}
    - {name: propeller, Ip: 1000, gear: true, max_torque: 1e3}
excitations:
  - {at: motor, order: 4, torque: 1e3}
  - {at: motor, order: 4, force: 1e3, phase: 1, exponent: 1}
dampers:
  - {name: axial, type: axial, axial_damping: 1e5}
  - {name: seized, type: spring, failed: true, Ip: 5, stiffness: 1e5, damping: 100, loss_factor: 0.1}
conditions: [{name: cold}]
criteria: {diameter_factor: 90, continuous_stress: 5e7, transient_stress: 9e7, barred_below: 0.7, bending_stress: 1e7,
  aft_bearing_slope: 1e-3, blade_rate_margin: 0.1, free_end_travel: 1e-3, vibratory_thrust: 1e3,
  gear_torque_ratio: 0.5, misfiring_restrictions: true}
reference: {lateral: [10], overhung: [10], speed: 5, align: {reactions: {aft: 1}}}

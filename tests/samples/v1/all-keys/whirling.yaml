title: A propeller that whirls (invented)
segments: [{length: 4, diameter: 0.2}]
propeller:
  mass: 1000
  Id: 150
  Ip: 300
  blades: 4
  entrained_water: {polar: 0.25, lateral: 0.2, diametral: 0.5, axial: 0.5}
  excitation:
    - {multiple: 1, force_H: 1e3, force_V: 1e3, moment_H: 1e3, moment_V: 1e3, phase_V: 1, exponent: 2.5, phase: 1}
  pitch_ratio: 0.8
  area_ratio: 0.6
  archer: 25
  density: 7000
  row: propeller
bearings: [{at: 0.8, K_H: 1e8, K_V: 1e8, C_H: 1e4, C_V: 1e4}, {at: 3.8}]
unbalance: [{name: one, at: 0.1, amount: 0.1, phase: 1}, {at: 2, amount: 0.1}]
thrust: {force: 1e5, follows_speed: true}
speed: {rated: 30, min: 10, max: 40}
criteria: {blade_rate_margin: 0.1, first_order_margin: 0.3, least_damping: 0.001, stability_frequency: 300}

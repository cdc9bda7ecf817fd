title: The keys of the ice rule, with no ice class (invented)
segments: [{name: tail, length: 2, diameter: 0.3, fatigue_factors: {high_cycle: 2, low_cycle: 1.2}}]
propeller: {Ip: 1500, blade: {chord: 0.7, thickness: 0.08, radius: 0.45, material: Cu3}, ice: {icebreaker: true}}
flanges:
  - {name: hub, shaft: tail, bolt_yield_strength: 6e8, tightening: angle,
    pins: {number: 4, diameter: 0.05, pitch_circle: 0.5, yield_strength: 6e8}}
joints: [{at: 1.5, bending_stiffness: 1e8, max_torque_range: 3e5}]
mass_elastic:
  rows:
    - {name: flange, Ip: 100, at: 2, stiffness: 2e5, max_torque_range: 3e5, fatigue_factors: {high_cycle: 2, low_cycle: 1.2}}
    - {name: motor, Ip: 9000, clutch: {static_torque: 6e5, dynamic_torque: 4e5}}

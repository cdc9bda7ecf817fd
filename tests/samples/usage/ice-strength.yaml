title: A motor in a polar class, with a blade, flanges, a coupling and a clutch (invented)
speed: {rated: 25}
ice_class: PC7
engine: {power: 3e6}
materials:
  steel: {yield_strength: 5e8, tensile_strength: 5.8e8}
  Cu3: {yield_strength: 2.45e8, tensile_strength: 5.9e8}
segments: [{name: tail, length: 1.6, diameter: 0.3, feature: propeller flanged, fatigue_factors: {high_cycle: 9, low_cycle: 2}}]
thrust: {max_force: 3e6}
propeller: {Ip: 1500, blades: 4, diameter: 2.5, hub_diameter: 0.75, pitch_ratio: 0.8, area_ratio: 0.6, excitation: [], entrained_water: {},
  blade: {chord: 0.7, thickness: 0.08, radius: 0.45, material: Cu3},
  ice: {depth: 3, location: wing, azimuthing: true, icebreaker: true, bollard_thrust: 3e5}}
flanges:
  - {name: hub, shaft: tail, bolts: 8, bolt_diameter: 0.07, pitch_circle: 0.5, bolt_yield_strength: 6e8, tightening: angle,
    pins: {number: 4, diameter: 0.05, pitch_circle: 0.5, yield_strength: 6e8}}
joints: [{at: 1.5, bending_stiffness: 1e8, torsional_stiffness: 3e5, relative_damping: 6e3, max_transient_torque: 1e6, max_torque_range: 3e5}]
mass_elastic:
  rows:
    - {name: flange, Ip: 1, at: 1.6, stiffness: 2e5, relative_damping: 4e3, max_transient_torque: 1e6, max_torque_range: 3e5}
    - {name: clutch, flexibility: 0, diameter: 0.3, feature: plain, fatigue_factors: {high_cycle: 9, low_cycle: 2},
      clutch: {static_torque: 6e5, dynamic_torque: 4e5}}
    - {name: motor, Ip: 9000}

title: Two small engines on one gear, with a generator (invented)
units: {length: mm, power: kW, speed: rpm}
speed: {rated: 750, min: 450}
modal_damping: 2%
materials: {steel: {tensile_strength: 600 MPa}}
engines:
  - {name: port, cycle: 2, power: 300, bore: 300, stroke: 400, rod_ratio: 0.25, firing_order: 1, mean_indicated_pressure: 9 bar}
  - {name: stbd, cycle: 2, power: 300, bore: 300, stroke: 400, rod_ratio: 0.25, firing_order: 1, mean_indicated_pressure: 9 bar}
mass_elastic:
  rows:
    - {name: P, Ip: 200, cylinder: 1, engine: port, to: wheel, loss_factor: 0.2, max_power_loss: 5,
      stiffness_curve: [{torque: 0, stiffness: 1e5}, {torque: 5 kN m, stiffness: 2e5}]}
    - {name: S, Ip: 200, cylinder: 1, engine: stbd, to: wheel, stiffness: 1e5, max_torque: 9 kN m}
    - {name: gen. 1, Ip: 10, speed_ratio: 2, power: 50, stiffness: 2e6, max_torque: 2 kN m}
    - {name: wheel, Ip: 50, speed_ratio: 23/116, stiffness: 1e6, diameter: 200, feature: plain}
    - {name: propeller, Ip: 900, speed_ratio: 23/116}
dampers: [{name: ring, type: viscous, at: S, Ip: 5, damping: 100, max_power_loss: 3}]
operations:
  - {name: both, speed: {min: 700, max: 750}, load: 90%}
  - {name: one, running: port, open: S, set: {mass_elastic.rows.P.loss_factor: 0.1}}

title: Events on a motor that nothing else excites (invented)
speed: {rated: 20}
modal_damping: 0.02
engine: {power: 1e5, governor: {gain: 10, integral_time: 0.5}, torque_limit: [{speed: 10, load: 0.6}, {speed: 21, load: 0.95}]}
propeller: {damping: 100, hub_diameter: 0.5, ducted: true, controllable: true, pitch_ratio: 0.8}
materials: {steel: {yield_strength: 3e8}}
mass_elastic:
  rows:
    - {name: motor, Ip: 100, damping: 50, stiffness: 1e5, relative_damping: 50, loss_factor: 0.1, diameter: 0.2,
      stress_concentration: 2, max_transient_torque: 1e5}
    - {name: propeller, Ip: 200}
dampers: [{name: ring, type: viscous, at: motor, Ip: 5, damping: 100}]
operations: [{name: heavy, load: [{speed: 5, load: 0.7}, {speed: 20, load: 0.8}]}, {name: light}]
events:
  - name: blow
    operation: heavy
    speed: 19
    duration: 0.3
    torques:
      - {at: motor, history: [{time: 0.01, torque: -3e3}, {time: 0.2, torque: -2e3}]}
      - {at: motor, history: [{time: 0.4, torque: 3e3}, {time: 0.5, torque: 2e3}]}

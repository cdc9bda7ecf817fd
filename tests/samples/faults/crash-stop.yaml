speed: {rated: 200 rpm}
engine: {power: 2000 kW}
propeller: {blades: 4}
mass_elastic:
  rows:
    - {name: motor, Ip: 2000, stiffness: 4e6, relative_damping: 2000}
    - {name: propeller, Ip: 1500}
events:
  - {name: crash stop, duration: 6 s, torques: [{at: motor, history: [{time: 0.1, torque: 0}, {time: 0.6, torque: -190986}, {time: 6, torque: -190986}]}]}

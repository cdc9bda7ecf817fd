speed: {rated: 200 rpm}
engine: {power: 2000 kW}
propeller: {blades: 4}
mass_elastic:
  rows:
    - {name: motor, Ip: 2000, stiffness: 4e6, relative_damping: 2000}
    - {name: propeller, Ip: 1500}
events:
  - {name: ahead, speed: 0, duration: 4 s, torques: [{at: motor, history: [{time: 0, torque: 95493}, {time: 4, torque: 95493}]}]}
  - {name: astern, speed: 0, duration: 4 s, torques: [{at: motor, history: [{time: 0, torque: -95493}, {time: 4, torque: -95493}]}]}

title: Two masses under sudden torques (invented)
mass_elastic:
  rows:
    - {name: motor, Ip: 10 kg m2, stiffness: 1 MN m/rad, diameter: 100 mm}
    - {name: load, Ip: 10 kg m2}
events:
  - name: step
    duration: 0.1 s
    torques:
      - {at: motor, history: [{time: 0 s, torque: 1 kN m}, {time: 1 s, torque: 1 kN m}]}
      - {at: load, history: [{time: 0 s, torque: -1 kN m}, {time: 1 s, torque: -1 kN m}]}
  - name: blow
    duration: 0.05 s
    torques:
      - {at: motor, history: [{time: 0 s, torque: 5 kN m}, {time: 0.002 s, torque: 0 kN m}]}

shaftvib: 1
title: Rounded results of motor.yaml
tolerance: 0.5%
forced:
  - {section: motor, speed: 178.9 rpm, torque: 33.78 kN m, stress: {value: 6.372 MPa, tolerance: 0.05 MPa}}
  - {mass: hub, speed: 179 rpm, order: 4, twist: 4.976 mrad}

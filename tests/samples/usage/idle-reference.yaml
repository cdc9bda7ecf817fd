title: A trial's figures for a table that nothing excites (invented)
mass_elastic:
  rows: [{name: motor, Ip: 500, stiffness: 2e6}, {name: propeller, Ip: 1000}]
reference:
  forced: [{section: motor, speed: 10, torque: 1e3}]

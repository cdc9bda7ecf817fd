title: A shaft that touches a top shell (invented)
segments: [{length: 10, diameter: 0.3}]
bearings:
  - {at: 0.5, length: 0.6, points: 3, K_V: 1e8, max_pressure: 1e6, max_slope: 1e-3}
  - {at: 5, offset: -2e-2, clearance: 1e-4, top_shell: true, thermal: {rise: 1e-3, ambient: 15, expansion: 1e-5}}
  - {at: 9, length: 0.1, journal: {clearance: 1e-4, viscosity: 0.03, condition: hot}}
conditions: [{name: cold}, {name: hot, hot: true, speed: 10}]

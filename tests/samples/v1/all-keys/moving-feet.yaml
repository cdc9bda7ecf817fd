title: Bearings on a vibrating hull (invented)
segments: [{length: 3, diameter: 0.2}]
bearings:
  - {at: 0.5, K_H: 1e8, K_V: 1e8, motion: [{order: 4, H: 1e-4, V: 2e-4, phase: 1, phase_V: 1, exponent: 2}]}
  - {at: 3, mass: 20, motion: [{order: 4, H: 1e-4, phase_V: 1}, {order: 2, V: 0, phase: 1, exponent: 2}]}
speed: {rated: 12}

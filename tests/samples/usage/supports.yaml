title: Bearings on shared pedestals (invented)
shaftvib: 1
segments: [{length: 3, diameter: 0.2}]
bearings:
  - {at: 0.2, K_H: 1e8, K_V: 2e8, support: frame}
  - {at: 1.0, support: frame}
  - {at: 2.2, K_H: 1e8, K_V: 2e8, support: casing}
  - {at: 2.8, K_H: 1e8, K_V: 2e8, support: casing}
supports:
  - {name: frame, K_H: 2e8, K_V: 3e8, C_H: 1e4, C_V: 2e4, mass: 30, mass_H: 40}
  - {name: casing, K_V: 3e8, mass_V: 25}

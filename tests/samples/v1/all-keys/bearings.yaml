title: Every kind of bearing (invented)
shaftvib: 1
beam: timoshenko
segments:
  - {length: 3, diameter: 0.2, foundation: {K_H: 1e6, K_V: 2e6, K_HV: 1e5, K_VH: 2e5}}
bearings:
  - {at: 0.2,
    K51: 2e8, K52: 2e5, K53: 2e5, K54: 2e5, K61: 2e5, K62: 1e6, K63: 2e5, K64: 2e5,
    K71: 2e5, K72: 2e5, K73: 2e8, K74: 2e5, K81: 2e5, K82: 2e5, K83: 2e5, K84: 1e6,
    C51: 2e4, C52: 1e3, C53: 1e3, C54: 1e3, C61: 1e3, C62: 2e4, C63: 1e3, C64: 1e3,
    C71: 1e3, C72: 1e3, C73: 2e4, C74: 1e3, C81: 1e3, C82: 1e3, C83: 1e3, C84: 2e4}
  - {at: 0.8, K_H: 1e8, K_V: 2e8, C_H: 1e4, C_V: 2e4, mass: 20,
    support: {K_H: 2e8, K_V: 3e8, C_H: 1e4, C_V: 2e4, mass: 30, mass_H: 40}}
  - {at: 1.3, ball: {count: 12, diameter: 0.02, contact_angle: 0.2, load: 5e3}, support: {K_V: 3e8, mass_V: 25}}
  - {at: 1.8, journal: {clearance: 1e-4, viscosity: 0.03, length: 0.08, diameter: 0.21, load: 5e3}}
  - {at: 2.3, coefficients: [{speed: 5, K_H: 1e8}, {speed: 50, K_H: 2e8}]}
  - {at: 2.8, clamped: true}

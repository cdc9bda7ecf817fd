title: Keys of bearings that cannot move (invented)
beam: euler-bernoulli
materials:
  steel: {shear_factor: 0.8}
  spare: {E: 1e11}
segments: [{length: 3, diameter: 0.2, medium: oil}]
discs:
  - {at: 1, mass: 100, diameter: 0.5, bore: 0.2, material: spare}
  - {at: 1.2, mass: 100, Id: 1, Ip: 2, diameter: 0.5, thickness: 0.1, bore: 0.2, damping: 10}
bearings:
  - {at: 0.2, clamped: true, clearance: 1e-3, mass: 20, lining: synthetic, lubricant: water,
    K52: 2e5, K53: 2e5, K54: 2e5, K61: 2e5, K62: 1e6, K63: 2e5, K64: 2e5, K71: 2e5,
    K72: 2e5, K74: 2e5, K81: 2e5, K82: 2e5, K83: 2e5, K84: 1e6,
    C51: 2e4, C52: 1e3, C53: 1e3, C54: 1e3, C61: 1e3, C62: 2e4, C63: 1e3, C64: 1e3,
    C71: 1e3, C72: 1e3, C73: 2e4, C74: 1e3, C81: 1e3, C82: 1e3, C83: 1e3, C84: 2e4}
  - {at: 1.5, C_H: 1e4, C_V: 1e4, thermal: {rise: 1e-3},
    support: {C_H: 1e4, C_V: 1e4, mass: 10, mass_H: 20, mass_V: 30}}
  - {at: 2.2, K53: 1e6, C_V: 1e4, coefficients: [{speed: 5, K_V: 1e8, C_H: 1e4}, {speed: 50, K_V: 2e8, C_H: 1e4}]}
  - {at: 2.8, journal: {clearance: 1e-4, viscosity: 0.03, length: 0.08, load: 5e3, condition: cold}}
conditions: [{name: cold, immersion: 0.5}, {name: hot, afloat: false}]
propeller: {Ip: 10}
engine: {harmonics: [{order: 2, sin: 1e5}]}
hull: [{draught: 5, offsets: {B1: 1e-3}}]
thrust: {damping: 1e4}
speed: {min: 5}
criteria: {aft_bearing_pressure: 1e6, aft_bearing_length: 0.3, first_order_margin: 0.3, least_damping: 0.01,
  stability_frequency: 500, diameter_factor: 90, drive: turbine}

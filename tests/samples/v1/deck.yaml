# Format 1, frozen: never edit this folder. Every figure is invented.
shaftvib: 1
title: Frozen sample 축계
units: {length: mm, force: kN}
beam: timoshenko
speed: {rated: 180 rpm, min: 40 rpm, max: 200 rpm}
materials:
  steel: {E: 2.1e6 kgf/cm^2, tensile_strength: 600 MPa}
segments: segments.csv
propeller:
  at: 0
  mass: 4.2 t
  Id: 1500
  Ip: 3000
  blades: 4
  immersion: 100%
  damping: archer
  entrained_water: {lateral: 0.2, diametral: 0.55, polar: 0.27, axial: 0.7}
  excitation: [{torque: 4%, thrust: 3%, force_V: 5, moment_H: 8 kNm}]
discs:
  - {name: gear wheel, at: 11300, diameter: 1600, thickness: 300}
bearings:
  - {name: NO, at: 900, length: 700, support_point: L/4, slope: 0.2 mrad, K_H: 1.5 GN/m, K_V: 2 GN/m, C_H: 1e6, C_V: 2e6}
  - {name: 010, at: 4500, K51: 1e9, K73: 1.5e9, support: {K_V: 4 GN/m, mass: 300}, jack_at: 4900}
  - {name: line, at: 8300, offset: -0,5, min_load: 5, adjust: {min: -2, max: 1}}
  - {name: gear aft, at: 10800, offset: -1.1, thermal: {rise: 0.2}, adjust: {min: -3, max: 1, group: gear}}
  - {name: gear fore, at: 11760, offset: -1.3, thermal: {rise: 0.2}, adjust: {group: gear}}
loads:
  - {name: seal, at: 4000, force_V: -1.5}
conditions:
  - {name: cold, immersion: 50%}
  - {name: hot, hot: true, offsets: {line: 0.1}, loads: [{at: 0, eccentricity: 40, angle: 20 deg}]}
gap_sag:
  couplings: [{name: flange, at: 5280, diameter: 620}]
  jack_down: [{at: 5100, force: 15}]
unbalance: [{at: 0, amount: 2 kg m}]
thrust: {force: 320, at: 11000, stiffness: 1.2 GN/m}
engine: {power: 3000 kW}
excitations: [{at: gear wheel, order: 6, torque: 2 kN m, exponent: 2}]
modal_damping: 1%
criteria: {gear: {bearings: [gear aft, gear fore], max_difference: 40}, bending_stress: 30 MPa}

title: A line to be aligned (invented)
materials: {bronze: {E: 1.1e11, density: 8500, poisson: 0.34, shear_factor: 0.8}}
segments:
  - {name: tail, length: 5, diameter: 0.3, diameter_fore: 0.29, bore: 0.1, bore_fore: 0.09, medium: sea water}
  - {length: 5, diameter: 0.25, material: bronze}
propeller: {name: screw, at: 0.1, mass: 2000, immersion: 0.5, density: 7500}
discs: [{name: wheel, at: 9, diameter: 1, thickness: 0.2, bore: 0.25, material: bronze}]
thrust: {force: 1e5, at: 9}
bearings:
  - {name: aft, at: 0.9, length: 0.6, support_point: D/3, slope: 1e-4, lining: synthetic, lubricant: water}
  - {name: mid, at: 4.5, offset: 1e-4, offset_H: 1e-4, jack_at: 4.1,
    thermal: {height: 1, temperature: 50, ambient: 15, expansion: 1e-5}}
  - {name: gear aft, at: 8, thermal: {rise: 1e-4}, length: 0.2, max_pressure: 5e6, max_slope: 5e-3}
  - {name: gear fore, at: 9.6, min_load: -1e5, max_load: 1e6}
loads:
  - {name: tooth, at: 9, force_V: -1e3, force_H: 1e3, moment_V: 1e3, moment_H: 1e3}
  - {at: 0.1, eccentricity: 0.01, angle: 0.3}
  - {at: 2, to: 3, distributed_V: -100, distributed_H: 100, moment: 1e3, angle: 1}
conditions:
  - {name: cold, afloat: false}
  - {name: hot, hot: true, draught: 6, offsets: {mid: 1e-5}, slopes: {aft: 1e-5}, wear: {aft: 1e-5}}
  - {name: light, immersion: 0.3, loads: [{at: 0.1, force_V: -1e3}]}
hull:
  - {draught: 5, offsets: {mid: 1e-5}, slopes: {aft: 1e-5}}
  - {draught: 8, offsets: {mid: 5e-5}}
gap_sag:
  condition: cold
  couplings: [{name: flange, at: 5.5, diameter: 0.5}]
  supports: [{name: prop, at: 6, offset: 1e-4}]
  jack_down: [{name: jack, at: 5, force: 1e3}]
criteria:
  bending_stress: 1e8
  offset_tolerance: 1e-5
  gear: {bearings: [gear aft, gear fore], max_difference: 1e5, conditions: [cold]}
reference:
  source: invented
  tolerance: 5%
  align:
    condition: cold
    reactions: {aft: 3e4}
    slopes: {aft: 1e-4}
    conditions: {hot: {aft: 3e4}}
    influence: {step: 1e-4, unit: kN, bearings: [aft, mid], rows: [[1, -2], [-2, 4]], tolerance: 10%}

title: Harmonics on a table, beside a shaft on no bearings (invented)
beam: euler-bernoulli
materials:
  steel: {poisson: 0.29}
  iron: {density: 7200, tensile_strength: 3e8, alloy: true}
segments: [{length: 4, diameter: 0.3, medium: oil, max_stress: 1e6}]
discs: [{at: 1, diameter: 1, thickness: 0.1, material: iron, damping: 10}]
loads: [{at: 1, force_V: 1e3}]
gap_sag: {couplings: [{name: flange, at: 2, diameter: 0.5}]}
speed: {rated: 15}
engine: {cycle: 2, bore: 0.35, stroke: 1, firing_order: 1, rod_ratio: 0.3, mean_indicated_pressure: 15e5,
  harmonics: [{order: 2, mean_indicated_pressure: 0, sin: 1e5, radial_sin: 1e5, radial_cos: 1e5}]}
mass_elastic:
  rows:
    - {name: crank, Ip: 150, cylinder: 1, stiffness: 1e7, damping: 100}
    - {name: load, Ip: 500}

# Format 1, frozen: never edit this folder. Every figure is invented.
shaftvib: 1
title: Frozen geared sample
speed: {rated: 750 rpm}
mass_elastic: {rows: rows.csv}
engine:
  cycle: 4
  power: 1300 kW
  bore: 250 mm
  stroke: 380 mm
  rod_ratio: 0.24
  mean_indicated_pressure: 24 bar
  reciprocating_mass: 70 kg
  firing_order: 1-3-4-2
  harmonics:
    - {order: 2, mean_indicated_pressure: 4 bar, sin: 2.6 bar, cos: -0.1 bar}
    - {order: 2, mean_indicated_pressure: 24 bar, sin: 8.1 bar, cos: -0.3 bar}
    - {order: 4, mean_indicated_pressure: 4 bar, sin: 1.3 bar, cos: -0.3 bar}
    - {order: 4, mean_indicated_pressure: 24 bar, sin: 3.4 bar, cos: -1.1 bar}
dampers: [{name: ring, type: viscous, at: cyl 1, Ip: 15, damping: 4000}]
modal_damping: 0.5%

title: An engine given by its throws (invented)
segments: [{length: 4, diameter: 0.3, max_stress: 5e7}, {throw: 2}, {throw: 1}]
propeller:
  mass: 2000
  Ip: 800
  blades: 4
  diameter: 3
  pitch_ratio: 0.8
  area_ratio: 0.6
  entrained_water: {method: schwanecke}
  damping: archer
  archer: 25
  excitation: [{torque: 0.05, thrust: 0.05, phase: 1}]
discs: [{name: wheel, at: 3.5, mass: 500, Ip: 200, damping: 500}]
thrust: {force: 1e5, at: 3.8, stiffness: 1e9, damping: 1e5}
speed: {rated: 15}
modal_damping: 0.02
engine:
  cycle: 2
  power: 6e5
  bore: 0.35
  stroke: 1
  rod_ratio: 0.3
  reciprocating_mass: 400
  firing_order: 1-2
  crank_angles: [0.1, 3]
  mean_indicated_pressure: 15e5
  harmonics:
    - {order: 4, mean_indicated_pressure: 1e4, sin: 1e4, cos: 1e4, radial_sin: 1e4, radial_cos: 1e4, phase: 1}
    - {order: 4, amplitude: 2e5, phase: 0.5}
  peak_pressure: [{load: 0.5, pressure: 100e5}, {load: 1, pressure: 140e5}]
  max_web_deflection: 3e-4
  throw: {length: 0.7, journal_diameter: 0.35, pin_diameter: 0.35, pin_length: 0.2, web_thickness: 0.15,
    web_width: 0.5, mass: 900, Ip: 150, journal_bore: 0.05, pin_bore: 0.05, torsional_stiffness: 2e8,
    axial_stiffness: 1e9, equivalent_diameter: 0.25, damping: 100, relative_damping: 1e3}
  throws: [{cylinder: 1, mass: 1000}]
  main_bearings: {K_V: 1e9, offset: 1e-4, lining: synthetic}
bearings: [{at: 0.5}, {main: 1, K_V: 2e9}]
dampers: [{name: axial, type: axial, at: free end, axial_stiffness: 1e7, axial_damping: 1e5}]
excitations: [{name: push, at: wheel, order: 4, force: 1e3, exponent: 1, phase: 1}]
criteria: {free_end_travel: 1e-2, vibratory_thrust: 1e6}

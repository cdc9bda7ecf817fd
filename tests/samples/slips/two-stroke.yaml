title: A two-stroke from the maker's table and harmonics (invented)
speed: {rated: 105 rpm, min: 26 rpm}
materials:
  steel: {tensile_strength: 600 MPa}
propeller:
  blades: 4
  damping: archer
  excitation:
  - {torque: 4%, thrust: 5%}
mass_elastic:
  rows:
  - {name: tuning wheel, Ip: 4000, mass: 2.7 t, axial_stiffness: 2 GN/m, stiffness: 1500 MN m/rad, diameter: 600 mm, feature: crankshaft}
  - {name: cyl 1, cylinder: 1, Ip: 6400, mass: 4.3 t, axial_stiffness: 2 GN/m, damping: 5500, stiffness: 1050 MN m/rad, diameter: 600 mm}
  - {name: cyl 2, cylinder: 2, Ip: 6400, mass: 4.3 t, axial_stiffness: 2 GN/m, damping: 5500, stiffness: 1050 MN m/rad, diameter: 600 mm}
  - {name: cyl 3, cylinder: 3, Ip: 6400, mass: 4.3 t, axial_stiffness: 2 GN/m, damping: 5500, stiffness: 1050 MN m/rad, diameter: 600 mm}
  - {name: cyl 4, cylinder: 4, Ip: 6400, mass: 4.3 t, axial_stiffness: 2 GN/m, damping: 5500, stiffness: 1050 MN m/rad, diameter: 600 mm}
  - {name: cyl 5, cylinder: 5, Ip: 6400, mass: 4.3 t, axial_stiffness: 2 GN/m, damping: 5500, stiffness: 1400 MN m/rad, diameter: 600 mm}
  - {name: thrust, thrust_block: true, Ip: 2600, mass: 1.7 t, axial_stiffness: 2 GN/m, stiffness: 2000 MN m/rad, diameter: 600 mm, feature: crankshaft}
  - {name: turning wheel, Ip: 9000, mass: 6.0 t, axial_stiffness: 2 GN/m, stiffness: 106.1 MN m/rad, diameter: 400 mm, feature: integral flange}
  - {name: generator, Ip: 2500, mass: 1.7 t, axial_stiffness: 2 GN/m, power: 700 kW, stiffness: 26.7 MN m/rad, diameter: 380 mm, feature: integral flange}
  - {name: flange, Ip: 350, mass: 1.0 t, axial_stiffness: 2 GN/m, stiffness: 95 MN m/rad, diameter: 540 mm, feature: propeller keyless}
  - {name: propeller, Ip: 33000, mass: 22.0 t}
thrust: {force: 750 kN, stiffness: 2 GN/m}
criteria: {free_end_travel: 1.5 mm, vibratory_thrust: 500 kN, free_end_twist: 2 deg}
modal_damping: 1%
engine:
  cycle: 2
  power: 7200 kW
  bore: 500 mm
  stroke: 2214 mm
  rod_ratio: 0.45
  mean_indicated_pressure: 20 bar
  peak_pressure: 146 bar
  reciprocating_mass: 3300 kg
  firing_order: 1-4-3-2-5
  max_stress: 38 MPa
  harmonics:
  - {order: 1, mean_indicated_pressure: 1 bar, sin: 3.716 bar, cos: 0.338 bar}
  - {order: 2, mean_indicated_pressure: 1 bar, sin: 4.537 bar, cos: -0.061 bar}
  - {order: 3, mean_indicated_pressure: 1 bar, sin: 3.606 bar, cos: -0.155 bar}
  - {order: 4, mean_indicated_pressure: 1 bar, sin: 2.578 bar, cos: -0.158 bar}
  - {order: 5, mean_indicated_pressure: 1 bar, sin: 1.761 bar, cos: -0.136 bar}
  - {order: 6, mean_indicated_pressure: 1 bar, sin: 1.189 bar, cos: -0.086 bar}
  - {order: 7, mean_indicated_pressure: 1 bar, sin: 0.798 bar, cos: -0.056 bar}
  - {order: 8, mean_indicated_pressure: 1 bar, sin: 0.527 bar, cos: -0.03 bar}
  - {order: 9, mean_indicated_pressure: 1 bar, sin: 0.351 bar, cos: -0.011 bar}
  - {order: 10, mean_indicated_pressure: 1 bar, sin: 0.233 bar, cos: -0.004 bar}
  - {order: 11, mean_indicated_pressure: 1 bar, sin: 0.153 bar, cos: 0.003 bar}
  - {order: 12, mean_indicated_pressure: 1 bar, sin: 0.102 bar, cos: 0.004 bar}
  - {order: 1, mean_indicated_pressure: 20 bar, sin: 18.719 bar, cos: 6.756 bar}
  - {order: 2, mean_indicated_pressure: 20 bar, sin: 20.101 bar, cos: -1.218 bar}
  - {order: 3, mean_indicated_pressure: 20 bar, sin: 13.979 bar, cos: -3.093 bar}
  - {order: 4, mean_indicated_pressure: 20 bar, sin: 9.199 bar, cos: -3.164 bar}
  - {order: 5, mean_indicated_pressure: 20 bar, sin: 5.343 bar, cos: -2.729 bar}
  - {order: 6, mean_indicated_pressure: 20 bar, sin: 3.025 bar, cos: -1.725 bar}
  - {order: 7, mean_indicated_pressure: 20 bar, sin: 1.722 bar, cos: -1.121 bar}
  - {order: 8, mean_indicated_pressure: 20 bar, sin: 0.851 bar, cos: -0.591 bar}
  - {order: 9, mean_indicated_pressure: 20 bar, sin: 0.482 bar, cos: -0.224 bar}
  - {order: 10, mean_indicated_pressure: 20 bar, sin: 0.252 bar, cos: -0.073 bar}
  - {order: 11, mean_indicated_pressure: 20 bar, sin: 0.123 bar, cos: 0.051 bar}
  - {order: 12, mean_indicated_pressure: 20 bar, sin: 0.083 bar, cos: 0.086 bar}

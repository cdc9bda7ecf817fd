title: A generator set in parallel with the mains (invented)
units: {length: mm}
speed: {rated: 720 rpm, min: 648 rpm, max: 792 rpm}
materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 350 MPa}
engine:
  cycle: 4
  power: 3600 kW
  bore: 320
  stroke: 400
  rod_ratio: 0.235
  mean_indicated_pressure: 25.5 bar
  peak_pressure: 185 bar
  reciprocating_mass: 170 kg
  firing_order: 1-3-2-5-8-6-7-4
  max_stress: 50 MPa
  governor: {gain: 25, integral_time: 2 s}
  torque_limit:
  - {speed: 720 rpm, load: 110%}
mass_elastic:
  rows:
  - {name: front, Ip: 14, stiffness: 80 MN m/rad, diameter: 290, feature: crankshaft}
  - {name: c8, cylinder: 8, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c7, cylinder: 7, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c6, cylinder: 6, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c5, cylinder: 5, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c4, cylinder: 4, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c3, cylinder: 3, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c2, cylinder: 2, Ip: 18, damping: 80, stiffness: 55 MN m/rad, diameter: 290}
  - {name: c1, cylinder: 1, Ip: 18, damping: 80, stiffness: 70 MN m/rad, diameter: 290}
  - {name: flywheel, Ip: 500, stiffness: 0.2 MN m/rad, loss_factor: 0.18, max_torque: 20 kN m, max_transient_torque: 220 kN m, max_power_loss: 1.6
      kW}
  - {name: hub, Ip: 30, stiffness: 25 MN m/rad, diameter: 230, feature: shrink fit}
  - {name: rotor, Ip: 620, power: 3600 kW, damping: 300}
dampers:
- {name: damper, type: viscous, at: front, Ip: 70, damping: 25000, max_power_loss: 78 kW, max_torque: 100 kN m, max_transient_torque: 140 kN m}
modal_damping: 0.5%
criteria: {free_end_twist: 35 mrad}

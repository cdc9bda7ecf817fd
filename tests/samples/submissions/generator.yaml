title: A small generator set (invented)
rules: IACS
units: {length: mm, moment: kN m, power: kW}
speed: {rated: 1500 rpm, min: 1350 rpm, max: 1650 rpm}
materials: {steel: {tensile_strength: 600 MPa, yield_strength: 350 MPa}}
modal_damping: 2%
engine:
  {cycle: 2, power: 100, bore: 130, stroke: 150, rod_ratio: 0.25, mean_indicated_pressure: 11 bar, peak_pressure: 90 bar,
   reciprocating_mass: 4 kg, firing_order: 1-2, max_stress: 60 MPa}
mass_elastic:
  rows:
    - {name: cyl 1, cylinder: 1, Ip: 0.2, damping: 3, stiffness: 4 MN m/rad, diameter: 110}
    - {name: cyl 2, cylinder: 2, Ip: 0.2, damping: 3, stiffness: 4 MN m/rad, diameter: 110}
    - {name: flywheel, Ip: 12, stiffness: 8 kN m/rad, loss_factor: 0.2, max_torque: 0.6, max_transient_torque: 4, max_power_loss: 0.2}
    - {name: hub, Ip: 0.2, stiffness: 1 MN m/rad, diameter: 80, feature: shrink fit}
    - {name: rotor, Ip: 4, power: 100}
fits: [{name: hub, shaft: hub, diameter: 80, outer_diameter: 140, length: 90, taper: 0}]
dampers:
  - {name: ring, type: viscous, at: cyl 1, Ip: 0.1, damping: 200, max_torque: 2, max_transient_torque: 3, max_power_loss: 1}
operations:
  - {name: full load, load: 100%}
  - {name: no load, load: 8%}
  - {name: mains, load: 100%, set: {mass_elastic.rows.rotor.ground_stiffness: 3 kN m/rad, mass_elastic.rows.rotor.damping: 30}}
  - {name: warm, load: 100%, set: {mass_elastic.rows.flywheel.stiffness: 5.6 kN m/rad, mass_elastic.rows.flywheel.loss_factor: 0.14}}
  - {name: seized, load: 100%, set: {dampers.ring.failed: true}}
events:
  - name: short circuit
    duration: 0.1 s
    torques: [{at: rotor, history: [{time: 0, torque: 0}, {time: 2 ms, torque: -4}, {time: 7 ms, torque: -4}, {time: 9 ms, torque: 0}]}]
criteria: {free_end_twist: 40 mrad}

# A six-cylinder generator set with an elastic coupling.
# Every figure is INVENTED, to be of a realistic size: it is no maker's engine or generator.
#
#   shaftvib check                   by the rule for generator sets, from 90% to 110% of rated speed
#   shaftvib transient               the short circuits and the steps in load that `generator` implies
#   shaftvib axtor --campbell        modes against the engine's orders
#   shaftvib report                  all of it in report.html
shaftvib: 1
title: Generator set (invented example)
rules: IACS
units: {length: mm}

speed: {rated: 1000 rpm, min: 900 rpm, max: 1100 rpm}

materials:
  steel: {tensile_strength: 590 MPa, yield_strength: 350 MPa}

engine:
  cycle: 4
  power: 1000 kW
  bore: 200
  stroke: 280
  rod_ratio: 0.27
  mean_indicated_pressure: 24.5 bar
  peak_pressure: 180 bar             # with no `harmonics` or `pressure_curves`, the excitation is an estimate
  reciprocating_mass: 45 kg
  firing_order: 1-5-3-6-2-4
  governor: {gain: 20, integral_time: 1 s}     # for the rule's steps in load
  torque_limit: [{speed: 500 rpm, load: 110%}, {speed: 1000 rpm, load: 110%}]
  max_stress: 35 MPa                 # the maker's limit, in place of the rule's for the crankshaft

mass_elastic:
  rows:
    - {name: damper casing, Ip: 1.5, stiffness: 20 MN m/rad, diameter: 195}
    - {name: cyl 6, cylinder: 6, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - {name: cyl 5, cylinder: 5, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - {name: cyl 4, cylinder: 4, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - {name: cyl 3, cylinder: 3, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - {name: cyl 2, cylinder: 2, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - {name: cyl 1, cylinder: 1, Ip: 3.2, damping: 25, stiffness: 14 MN m/rad, diameter: 195}
    - name: flywheel                 # its link is the elastic coupling
      Ip: 90
      stiffness: 0.04 MN m/rad
      loss_factor: 0.18
      max_mean_torque: 15 kN m
      max_torque: 4 kN m
      max_transient_torque: 45 kN m
      max_power_loss: 0.4 kW
    - {name: hub, Ip: 3, stiffness: 6 MN m/rad, diameter: 140, feature: shrink fit}
    - name: rotor                    # with no propeller, this makes it a generator set
      Ip: 55
      power: 1000 kW
      generator: {pole_pairs: 3, apparent_power: 1250 kVA, subtransient_reactance: 16%, time_constant: 40 ms}

fits:                                # the coupling's hub, shrunk on a cylindrical seat
  - {name: coupling hub, shaft: hub, diameter: 140, outer_diameter: 250, length: 170, taper: 0, interference: 0.15}

dampers:
  - {name: damper, type: viscous, at: damper casing, Ip: 6, damping: 2800,
     max_power_loss: 7 kW, max_torque: 12 kN m, max_transient_torque: 20 kN m}

modal_damping: 0.5%

operations:
  - {name: full load, load: 100%}
  - {name: no load, load: 8%}
  - name: on the mains               # the field holds the rotor, and its damper winding damps it
    load: 100%
    set: {mass_elastic.rows.rotor.ground_stiffness: 0.045 MN m/rad, mass_elastic.rows.rotor.damping: 400}
  - name: warm coupling              # warm rubber is softer, and damps less
    load: 100%
    set: {mass_elastic.rows.flywheel.stiffness: 0.028 MN m/rad, mass_elastic.rows.flywheel.loss_factor: 0.13}

criteria: {free_end_twist: 30 mrad}

waive:
  - {id: damper.failure, reason: "The set must not run with a seized damper, so the damper's fluid is sampled at each overhaul"}

# A ferry with two four-stroke engines on one gear, a controllable propeller and a shaft generator.
# Every figure is INVENTED, to be of a realistic size: it is no real ship and no maker's engine.
#
#   shaftvib check                                every operation, normal and misfiring
#   shaftvib axtor --campbell --operation all     modes against the orders that are excited
#   shaftvib axtor --forced --operation "one engine"
#   shaftvib report                               all of it in report.html
shaftvib: 1
title: Twin-engine ferry with a shaft generator (invented example)
rules: IACS
units: {length: mm}

speed: {rated: 750 rpm, min: 450 rpm}      # of the engines; the rows give every other speed

materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 350 MPa}

segments:
  - {name: hub flange, length: 500, diameter: 600, bore: 110, feature: propeller flanged, medium: sea water}
  - {name: propeller shaft aft, length: 1700, diameter: 400, bore: 110, feature: propeller flanged, medium: oil}
  - {name: propeller shaft fore, length: 5800, diameter: 380, bore: 110, feature: propeller forward, medium: oil}
  - {name: intermediate shaft, length: 6000, diameter: 320, bore: 110, feature: integral flange}
  - {name: wheel shaft, length: 1700, diameter: 360, bore: 110, feature: integral flange}

flanges:
  - {name: propeller flange, shaft: propeller shaft aft, thickness: 95, fillet: 50,
     bolts: 12, bolt_diameter: 50, pitch_circle: 540, bolt_strength: 900 MPa}
  - {name: gear flange, shaft: intermediate shaft, thickness: 75, fillet: 32,
     bolts: 12, bolt_diameter: 48, pitch_circle: 500, bolt_strength: 800 MPa}

propeller:
  at: 200
  mass: 7.5 t
  Id: 2100 kg m^2
  Ip: 4200 kg m^2
  blades: 4
  controllable: true
  diameter: 4200
  pitch_ratio: 1.1
  area_ratio: 0.6
  entrained_water: schwanecke
  damping: archer
  immersion: 100%
  excitation: [{torque: 5%, force_H: 5 kN, force_V: 7 kN}]

discs:
  - {name: gear wheel, at: 14950, mass: 3.2 t, Id: 600 kg m^2, Ip: 1100 kg m^2}

bearings:
  - {name: stern tube aft, at: 1250, length: 820, support_point: D/3, slope: 0.2 mrad, K_H: 2 GN/m, K_V: 3 GN/m,
     min_load: 30 kN, max_load: 250 kN}
  - {name: stern tube fore, at: 6000, K_H: 1 GN/m, K_V: 1.5 GN/m, min_load: 5 kN, max_load: 90 kN}
  - {name: intermediate, at: 10200, offset: -0.5, K_H: 0.6 GN/m, K_V: 0.9 GN/m, min_load: 5 kN, max_load: 80 kN}
  - &wheel {name: wheel aft, at: 14450, offset: -1.3, K_H: 2 GN/m, K_V: 2 GN/m, thermal: {rise: 0.2},
            min_load: 5 kN, max_load: 150 kN, adjust: {group: gear}}
  - {<<: *wheel, name: wheel fore, at: 15450, offset: -1.32}

thrust: {force: 520 kN, at: 15600, follows_speed: true}

hull:
  - {draught: 4 m}
  - {draught: 5.5 m, offsets: {intermediate: -0.03, wheel aft: -0.14, wheel fore: -0.15}}

conditions:
  - {name: cold, draught: 4 m, immersion: 50%}
  - {name: hot, hot: true, draught: 5 m}
  - {name: hot laden, hot: true, draught: 5.5 m, loads: [{name: eccentric thrust, at: 200, eccentricity: 40, angle: 20 deg}]}
  - {name: worn, hot: true, draught: 5.5 m, wear: {stern tube aft: 0.2}}

# `&diesel` names the first engine, and `<<` copies its keys.
engines:
  - &diesel
    name: port
    cycle: 4
    power: 2700 kW
    bore: 320
    stroke: 400
    rod_ratio: 0.235
    mean_indicated_pressure: 24.5 bar
    peak_pressure: 185 bar           # with no `harmonics` or `pressure_curves`, the excitation is an estimate
    reciprocating_mass: 170 kg
    firing_order: 1-5-3-6-2-4
    max_stress: 50 MPa
  - {<<: *diesel, name: starboard}

# Each row is an inertia, and its link to the next row or to the row named by `to`.
mass_elastic:
  rows:
    - {name: P free end, Ip: 9, stiffness: 55 MN m/rad, diameter: 260, feature: crankshaft}
    - {name: P 6, engine: port, cylinder: 6, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: P 5, engine: port, cylinder: 5, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: P 4, engine: port, cylinder: 4, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: P 3, engine: port, cylinder: 3, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: P 2, engine: port, cylinder: 2, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: P 1, engine: port, cylinder: 1, Ip: 17, damping: 70, stiffness: 50 MN m/rad, diameter: 260}
    - &coupling
      name: P flywheel               # its link is the elastic coupling
      Ip: 420
      stiffness_curve:               # by the mean torque that it carries
        - {torque: 0, stiffness: 0.11 MN m/rad}
        - {torque: 18 kN m, stiffness: 0.13 MN m/rad}
        - {torque: 40 kN m, stiffness: 0.17 MN m/rad}
      loss_factor: 0.18
      max_torque: 12 kN m
      max_transient_torque: 110 kN m
      max_power_loss: 1.2 kW
    - {name: P clutch, Ip: 24, stiffness: 20 MN m/rad, diameter: 180, feature: shrink fit}
    - {name: P pinion, Ip: 6, flexibility: 0, to: wheel, max_transient_torque: 80 kN m}
    - {name: S free end, Ip: 9, stiffness: 55 MN m/rad, diameter: 260, feature: crankshaft}
    - {name: S 6, engine: starboard, cylinder: 6, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: S 5, engine: starboard, cylinder: 5, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: S 4, engine: starboard, cylinder: 4, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: S 3, engine: starboard, cylinder: 3, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: S 2, engine: starboard, cylinder: 2, Ip: 17, damping: 70, stiffness: 38 MN m/rad, diameter: 260}
    - {name: S 1, engine: starboard, cylinder: 1, Ip: 17, damping: 70, stiffness: 50 MN m/rad, diameter: 260}
    - {<<: *coupling, name: S flywheel}
    - {name: S clutch, Ip: 24, stiffness: 20 MN m/rad, diameter: 180, feature: shrink fit}
    - {name: S pinion, Ip: 6, flexibility: 0, to: wheel, max_transient_torque: 80 kN m}
    - name: generator                # its link is the generator's coupling
      Ip: 45
      speed_ratio: 2
      power: 700 kW
      stiffness: 0.02 MN m/rad
      loss_factor: 0.18
      max_torque: 2.5 kN m
      max_transient_torque: 15 kN m
      max_power_loss: 0.4 kW
    - {name: PTO clutch, Ip: 1.5, speed_ratio: 2, stiffness: 3 MN m/rad, diameter: 100, feature: plain}
    - {name: PTO pinion, Ip: 1, speed_ratio: 2, flexibility: 0, max_transient_torque: 15 kN m}
    - {name: wheel, speed_ratio: 23/116, at: 14950}      # the disc `gear wheel` has its inertia

# The shrunk hubs on the clutch shafts. `shaftvib strength` gives their pull-ups.
fits:
  - &hub {name: P hub, shaft: P clutch, diameter: 180, outer_diameter: 340, length: 240, taper: 1/50, pull_up: 11}
  - {<<: *hub, name: S hub, shaft: S clutch}

dampers:
  - &damper {name: P damper, type: viscous, at: P free end, Ip: 22, damping: 9000,
             max_power_loss: 31 kW, max_torque: 40 kN m, max_transient_torque: 60 kN m}
  - {<<: *damper, name: S damper, at: S free end}

modal_damping: 0.5%

operations:
  - name: both engines
    open: [PTO clutch]
  - name: shaft generator            # at constant speed
    speed: {min: 735 rpm, max: 765 rpm}
    load: 90%
  - name: zero pitch
    speed: {min: 735 rpm, max: 765 rpm}
    load: 30%
    set: {propeller.pitch_ratio: 0.1, thrust.force: 0}
  - name: one engine
    running: [port]
    open: [S clutch, PTO clutch]
  - name: hot couplings              # warm rubber is softer, and damps less
    open: [PTO clutch]
    set:
      mass_elastic.rows.P flywheel.stiffness_curve: &hot
        - {torque: 0, stiffness: 0.08 MN m/rad}
        - {torque: 40 kN m, stiffness: 0.12 MN m/rad}
      mass_elastic.rows.S flywheel.stiffness_curve: *hot
      mass_elastic.rows.P flywheel.loss_factor: 0.13
      mass_elastic.rows.S flywheel.loss_factor: 0.13
  - name: hot generator coupling
    speed: {min: 735 rpm, max: 765 rpm}
    load: 90%
    running: [port]
    open: [S clutch]
    set: {mass_elastic.rows.generator.stiffness: 0.014 MN m/rad, mass_elastic.rows.generator.loss_factor: 0.13}
  - name: damper seized              # the engine then goes on slowly
    speed: {max: 500 rpm}
    running: [port]
    open: [S clutch, PTO clutch]
    set: {dampers.P damper.failed: true}

events:
  - name: short circuit
    operation: shaft generator
    duration: 0.4 s
    torques:
      - at: generator
        history:                     # the air-gap torque; a maker's curve can be a CSV file
          - {time: 0 ms, torque: 0}
          - {time: 5 ms, torque: -25 kN m}
          - {time: 15 ms, torque: 16 kN m}
          - {time: 25 ms, torque: -14 kN m}
          - {time: 40 ms, torque: 0}

criteria:
  gear: {bearings: [wheel aft, wheel fore], max_difference: 10 kN, conditions: [hot, hot laden, worn]}
  gear_torque_ratio: 100%
  bending_stress: 30 MPa
  offset_tolerance: 0.03
  free_end_twist: 45 mrad

# An envelope that starts at the origin and follows both axes limits the sizes, whatever their signs.
flange_loads:
  - name: gear flange
    at: 14000
    envelope:
      - {moment: 0, shear: 0}
      - {moment: 45 kN m, shear: 0}
      - {moment: 45 kN m, shear: 15 kN}
      - {moment: 0, shear: 60 kN}

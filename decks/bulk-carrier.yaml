# A bulk carrier with a six-cylinder two-stroke engine, driving a fixed-pitch propeller directly.
# Every figure is INVENTED, to be of a realistic size: it is no real ship and no maker's engine.
#
#   shaftvib show deck.yaml            the deck as it was understood
#   shaftvib lateral --campbell        whirling and critical speeds
#   shaftvib align --influence 0.1mm   bearing loads; also --optimize, --gap-sag, --jack
#   shaftvib axtor --forced            axial and torsional vibration
#   shaftvib strength                  the rules' sizes of the shafts and their connections
#   shaftvib check                     verdicts and barred speed ranges
#   shaftvib report                    all of it in report.html
shaftvib: 1
title: Bulk carrier, six-cylinder two-stroke (invented example)

# A named rule set asks for every limit and case that a surveyor needs. For a first design, use `general`.
rules: KR

# A quantity is a number with its unit. A bare number is SI, unless its kind is named here.
units: {length: mm}

speed: {rated: 100 rpm}

materials:
  steel: {tensile_strength: 600 MPa}
  alloy steel: {tensile_strength: 800 MPa, alloy: true}
  Cu3: {yield_strength: 245 MPa}   # Cu1 to Cu4 have their modulus and expansion by default

# From aft to fore, end to end. `feature` sets the class factors; `medium` gives buoyancy.
segments:
  - {name: cone, length: 1100, diameter: 505, diameter_fore: 560, feature: propeller keyless, medium: sea water}
  - {name: propeller shaft aft, length: 1700, diameter: 560, feature: propeller keyless, medium: oil}
  - {name: propeller shaft fore, length: 5000, diameter: 540, feature: propeller forward, medium: oil}
  - {name: aft flanges, length: 240, diameter: 940, feature: integral flange}
  - {name: intermediate shaft, length: 7600, diameter: 440, material: alloy steel, feature: integral flange}
  - {name: fore flanges, length: 240, diameter: 940, feature: integral flange}
  - {name: thrust shaft, length: 1300, diameter: 620, feature: crankshaft}
  - {throw: 6}
  - {throw: 5}
  - {throw: 4}
  - {throw: 3}
  - {throw: 2}
  - {throw: 1}
  - {name: front end, length: 400, diameter: 620, feature: crankshaft}

# A pair of flanges has one entry, on the thicker shaft; or one for each flange.
flanges:
  - {name: aft coupling, shaft: propeller shaft fore, thickness: 120, fillet: 50,
     bolts: 10, bolt_diameter: 70, pitch_circle: 780, bolt_strength: 850 MPa}
  - {name: fore coupling, shaft: intermediate shaft, thickness: 120, fillet: 45,
     bolts: 12, bolt_diameter: 65, pitch_circle: 800, bolt_strength: 850 MPa}

# `at` is any position from the aft end; there is no mesh to make.
propeller:
  at: 500
  mass: 15.5 t
  Id: 13500 kg m^2                 # diametral inertia, in air
  Ip: 27000 kg m^2                 # polar inertia, in air
  blades: 4
  diameter: 6200
  pitch_ratio: 0.72
  area_ratio: 0.52
  entrained_water: schwanecke      # or fractions: {polar: 0.25, axial: 0.6}
  damping: schwanecke              # or archer
  immersion: 100%
  bollard_speed: 86%               # where it would take rated power with the ship at rest
  # The keyless hub, at mid-taper. `shaftvib strength` gives its pull-up sheet.
  fit: {diameter: 533, outer_diameter: 1080, length: 1080, taper: 1/20, material: Cu3, pull_up: 12.5, temperature: 20 degC}
  excitation:                      # at blade rate and rated speed
    - {torque: 4%, thrust: 5%, force_H: 10 kN, force_V: 14 kN, moment_H: 25 kN m, moment_V: 35 kN m, phase_V: 90 deg}

discs:
  - {name: flywheel, at: 15900, mass: 5.5 t, Id: 4500 kg m^2, Ip: 9000 kg m^2}
  - {name: tuning wheel, at: 22860, mass: 4 t, Id: 4000 kg m^2, Ip: 8000 kg m^2}

# A plane with no stiffness is rigid. An offset is positive up.
bearings:
  - name: stern tube aft
    at: 2000
    length: 1120
    support_point: L/4
    slope: 0.3 mrad                # slope-bored
    K_H: 2.5 GN/m
    K_V: 3.5 GN/m
    C_H: 4 MN s/m
    C_V: 6 MN s/m
    min_load: 50 kN
    max_load: 480 kN
    # Its oil film carries the shaft in a condition with a speed. Whirling takes the springs above.
    journal: {theory: finite, grooves: 2, clearance: 0.45, viscosity: 90 mPa s, lateral: false}
  - name: stern tube fore
    at: 6700
    length: 420
    K_H: 1.5 GN/m
    K_V: 2 GN/m
    min_load: 10 kN
    max_load: 180 kN
    max_pressure: 0.8 MPa
    max_slope: 0.5 mrad
    jack_at: 7400
  - name: intermediate
    at: 11400
    length: 340
    K_H: 0.6 GN/m
    K_V: 1 GN/m
    offset: -1.6
    min_load: 15 kN
    max_load: 150 kN
    max_pressure: 1 MPa
    max_slope: 0.5 mrad
    thermal: {height: 900, temperature: 35 degC}
    adjust: {min: -4, max: 1}
    jack_at: 11900
  # A bearing on the thrust shaft. The crankshaft's journals get theirs from engine.main_bearings.
  - name: engine aft
    at: 16350
    K_H: 3 GN/m
    K_V: 4 GN/m
    offset: -2.4
    min_load: 10 kN
    max_load: 330 kN
    thermal: {rise: 0.25}
    adjust: {group: engine}

thrust: {force: 850 kN, at: 16750, stiffness: 2 GN/m, follows_speed: true}

engine:
  cycle: 2
  power: 8200 kW
  bore: 500
  stroke: 2210
  rod_ratio: 0.47
  mean_indicated_pressure: 20 bar
  peak_pressure: 170 bar           # with no `harmonics` or `pressure_curves`, the excitation is an estimate
  reciprocating_mass: 3400 kg
  firing_order: 1-5-3-4-2-6
  max_stress: 45 MPa
  max_web_deflection: 0.25
  torque_limit: [{speed: 30 rpm, load: 40%}, {speed: 96 rpm, load: 100%}]
  throw:
    length: 880
    journal_diameter: 620
    pin_diameter: 620
    pin_length: 220
    web_thickness: 225
    web_width: 1150
    mass: 7.4 t
    Ip: 6200 kg m^2
  main_bearings:
    K_H: 3 GN/m
    K_V: 4 GN/m
    offset: -2.4
    min_load: 10 kN
    max_load: 330 kN
    thermal: {rise: 0.25}
    adjust: {min: -7, max: 0, group: engine}   # the engine moves as one body

dampers:
  - {name: axial damper, type: axial, at: free end, axial_damping: 8 MN s/m, speed_if_failed: 45 rpm}

modal_damping: 1%

# How the hull moves the bearings, against the line through the stern tube.
hull:
  - {draught: 4 m}
  - draught: 12 m
    offsets: {intermediate: -0.15, engine aft: -0.5, MB7: -0.57, MB6: -0.645, MB5: -0.72, MB4: -0.795, MB3: -0.87, MB2: -0.945, MB1: -1.02}

conditions:
  - {name: cold, draught: 4 m, immersion: 50%}
  - {name: hot ballast, hot: true, draught: 7 m}
  - name: hot laden
    hot: true
    draught: 12 m
    loads:
      - {name: eccentric thrust, at: 500, eccentricity: 90, angle: 20 deg}
  - {name: worn, hot: true, draught: 12 m, wear: {stern tube aft: 0.2}}
  - {name: running, hot: true, draught: 12 m, speed: 100 rpm}   # also: propeller_moments: single screw

# The line before it is bolted up.
gap_sag:
  couplings:
    - {name: aft coupling, at: 7920, diameter: 940}
    - {name: fore coupling, at: 15760, diameter: 940}
  supports:
    - {name: prop, at: 14500}
  jack_down:
    - {at: 7750, force: 30 kN}

# The engine maker's diagram, corner by corner. A moment is positive where the shaft sags.
flange_loads:
  - name: engine flange
    at: 15760
    envelope:
      - {moment: -220 kN m, shear: -30 kN}
      - {moment: 120 kN m, shear: -190 kN}
      - {moment: 300 kN m, shear: -10 kN}
      - {moment: -40 kN m, shear: 150 kN}

# The makers' limits.
criteria:
  bending_stress: 30 MPa
  offset_tolerance: 0.05
  free_end_twist: 45 mrad
  free_end_travel: 1.5
  vibratory_thrust: 700 kN

# The bulk carrier of bulk-carrier.yaml, strengthened for the Baltic ice class IC.
# Every figure is INVENTED, to be of a realistic size: it is no real ship and no maker's engine.
#
#   shaftvib strength deck.yaml        the ice loads, and the sizes and the fatigue that follow from them
#   shaftvib transient --ice           the torques in milling ice
#   shaftvib check                     verdicts
shaftvib: 1
title: Bulk carrier of ice class IC, six-cylinder two-stroke (invented example)

rules: KR
ice_class: IC

units: {length: mm}

speed: {rated: 100 rpm}

materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 340 MPa}
  alloy steel: {tensile_strength: 800 MPa, yield_strength: 600 MPa, alloy: true}
  Cu3: {tensile_strength: 590 MPa, yield_strength: 245 MPa}

segments:
  - {name: cone, length: 1100, diameter: 505, diameter_fore: 560, feature: propeller keyless, medium: sea water,
     fatigue_factors: {high_cycle: 2.2, low_cycle: 1.2}}   # for notch and size; the rule leaves them open
  - {name: propeller shaft aft, length: 1700, diameter: 560, feature: propeller keyless, medium: oil,
     fatigue_factors: {high_cycle: 1.8, low_cycle: 1.1}}
  - {name: propeller shaft fore, length: 5000, diameter: 540, feature: propeller forward, medium: oil,
     fatigue_factors: {high_cycle: 1.8, low_cycle: 1.1}}
  - {name: aft flanges, length: 240, diameter: 940, feature: integral flange}
  - {name: intermediate shaft, length: 7600, diameter: 440, material: alloy steel, feature: integral flange,
     fatigue_factors: {high_cycle: 1.8, low_cycle: 1.1}}
  - {name: fore flanges, length: 240, diameter: 940, feature: integral flange}
  - {name: thrust shaft, length: 1300, diameter: 620, feature: crankshaft}
  - {throw: 6}
  - {throw: 5}
  - {throw: 4}
  - {throw: 3}
  - {throw: 2}
  - {throw: 1}
  - {name: front end, length: 400, diameter: 620, feature: crankshaft}

flanges:
  - {name: aft coupling, shaft: propeller shaft fore, thickness: 120, fillet: 50,
     bolts: 10, bolt_diameter: 70, pitch_circle: 780, bolt_strength: 850 MPa, bolt_yield_strength: 640 MPa}
  - {name: fore coupling, shaft: intermediate shaft, thickness: 120, fillet: 45,
     bolts: 12, bolt_diameter: 65, pitch_circle: 800, bolt_strength: 850 MPa, bolt_yield_strength: 640 MPa}

propeller:
  at: 500
  mass: 15.5 t
  Id: 13500 kg m^2
  Ip: 27000 kg m^2
  blades: 4
  diameter: 6200
  pitch_ratio: 0.72
  area_ratio: 0.52
  entrained_water: schwanecke
  damping: schwanecke
  immersion: 100%
  hub_diameter: 1100
  blade: {chord: 1250, thickness: 200, radius: 750, material: Cu3}   # the weakest section outside the root fillet
  ice: {depth: 3800}               # of the shaft, at the lower ice waterline
  bollard_speed: 86%
  fit: {diameter: 533, outer_diameter: 1080, length: 1080, taper: 1/20, material: Cu3, pull_up: 12.5, temperature: 20 degC}
  excitation:
    - {torque: 4%, thrust: 5%, force_H: 10 kN, force_V: 14 kN, moment_H: 25 kN m, moment_V: 35 kN m, phase_V: 90 deg}

discs:
  - {name: flywheel, at: 15900, mass: 5.5 t, Id: 4500 kg m^2, Ip: 9000 kg m^2}
  - {name: tuning wheel, at: 22860, mass: 4 t, Id: 4000 kg m^2, Ip: 8000 kg m^2}

bearings:
  - name: stern tube aft
    at: 2000
    length: 1120
    support_point: L/4
    slope: 0.3 mrad
    K_H: 2.5 GN/m
    K_V: 3.5 GN/m
    C_H: 4 MN s/m
    C_V: 6 MN s/m
    min_load: 50 kN
    max_load: 480 kN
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
  - name: engine aft
    at: 16350
    K_H: 3 GN/m
    K_V: 4 GN/m
    offset: -2.4
    min_load: 10 kN
    max_load: 330 kN
    thermal: {rise: 0.25}
    adjust: {group: engine}

thrust: {force: 850 kN, at: 16750, stiffness: 2 GN/m, follows_speed: true, max_force: 2400 kN}

engine:
  cycle: 2
  power: 8200 kW
  bore: 500
  stroke: 2210
  rod_ratio: 0.47
  mean_indicated_pressure: 20 bar
  peak_pressure: 170 bar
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
    adjust: {min: -7, max: 0, group: engine}

dampers:
  - {name: axial damper, type: axial, at: free end, axial_damping: 8 MN s/m, speed_if_failed: 45 rpm}

modal_damping: 1%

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
  - {name: running, hot: true, draught: 12 m, speed: 100 rpm}

gap_sag:
  couplings:
    - {name: aft coupling, at: 7920, diameter: 940}
    - {name: fore coupling, at: 15760, diameter: 940}
  supports:
    - {name: prop, at: 14500}
  jack_down:
    - {at: 7750, force: 30 kN}

flange_loads:
  - name: engine flange
    at: 15760
    envelope:
      - {moment: -220 kN m, shear: -30 kN}
      - {moment: 120 kN m, shear: -190 kN}
      - {moment: 300 kN m, shear: -10 kN}
      - {moment: -40 kN m, shear: 150 kN}

criteria:
  bending_stress: 30 MPa
  offset_tolerance: 0.05
  free_end_twist: 45 mrad
  free_end_travel: 1.5
  vibratory_thrust: 700 kN

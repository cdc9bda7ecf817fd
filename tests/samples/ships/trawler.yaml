title: Trawler, geared four-stroke with an elastic coupling (invented)
speed: {rated: 1000 rpm, min: 600 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
propeller: {blades: 4, damping: archer, excitation: [{torque: 5%}]}
engine:
  {cycle: 4, power: 1200 kW, bore: 200 mm, stroke: 280 mm, rod_ratio: 0.27, mean_indicated_pressure: 29 bar,
   peak_pressure: 190 bar, reciprocating_mass: 45 kg, firing_order: 1-5-3-6-2-4, max_stress: 60 MPa}
mass_elastic:
  rows:
    - {name: cyl 1, Ip: 3.2, cylinder: 1, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: cyl 2, Ip: 3.2, cylinder: 2, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: cyl 3, Ip: 3.2, cylinder: 3, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: cyl 4, Ip: 3.2, cylinder: 4, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: cyl 5, Ip: 3.2, cylinder: 5, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: cyl 6, Ip: 3.2, cylinder: 6, damping: 40, stiffness: 14 MN m/rad, diameter: 190 mm}
    - {name: flywheel, Ip: 110, stiffness: 25 kN m/rad, loss_factor: 0.2, max_torque: 1.5 kN m}
    - {name: pinion, Ip: 6, flexibility: 0}
    - {name: wheel, Ip: 120, speed_ratio: 0.2, stiffness: 2.2 MN m/rad, diameter: 220 mm, feature: propeller flanged}
    - {name: propeller, Ip: 900, speed_ratio: 0.2}
modal_damping: 1.5%

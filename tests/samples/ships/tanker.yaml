title: Product tanker, five-cylinder two-stroke from the maker's table (invented)
units: {length: mm}
speed: {rated: 120 rpm}
materials: {steel: {tensile_strength: 600 MPa}, alloy: {tensile_strength: 800 MPa, alloy: true}}
segments:
  - {name: propeller shaft, length: 6500, diameter: 520, feature: propeller keyless, medium: oil}
  - {name: intermediate, length: 7500, diameter: 370, feature: integral flange, material: alloy}
  - {name: thrust shaft, length: 1200, diameter: 540, feature: crankshaft}
propeller:
  {at: 400, mass: 10 t, Id: 6500, Ip: 13000, blades: 4, diameter: 5300, pitch_ratio: 0.7, area_ratio: 0.5,
   entrained_water: schwanecke, damping: archer, immersion: 100%, excitation: [{torque: 4%}]}
bearings:
  - {name: aft, at: 1600, length: 1050, support_point: D/3, slope: 0.2 mrad, K_H: 2 GN/m, K_V: 3 GN/m}
  - {name: fore, at: 5600, K_H: 1.5 GN/m, K_V: 2 GN/m}
  - {name: line, at: 10200, offset: -0.8, K_H: 0.6 GN/m, K_V: 1 GN/m}
  - {name: engine, at: 14900, offset: -1.8, K_H: 3 GN/m, K_V: 4 GN/m}
thrust: {force: 560 kN}
engine:
  {cycle: 2, power: 5200 kW, bore: 420, stroke: 1760, rod_ratio: 0.42, mean_indicated_pressure: 22 bar,
   peak_pressure: 170 bar, reciprocating_mass: 2100 kg, firing_order: 1-4-3-2-5, max_stress: 45 MPa}
mass_elastic:
  rows:
    - {name: tuning wheel, Ip: 14000, stiffness: 7e8, diameter: 540}
    - {name: cyl 1, Ip: 3100, cylinder: 1, damping: 5000, stiffness: 6e8, diameter: 540}
    - {name: cyl 2, Ip: 3100, cylinder: 2, damping: 5000, stiffness: 6e8, diameter: 540}
    - {name: cyl 3, Ip: 3100, cylinder: 3, damping: 5000, stiffness: 6e8, diameter: 540}
    - {name: cyl 4, Ip: 3100, cylinder: 4, damping: 5000, stiffness: 6e8, diameter: 540}
    - {name: cyl 5, Ip: 3100, cylinder: 5, damping: 5000, stiffness: 7e8, diameter: 540}
    - {name: flywheel, Ip: 6000, at: 15200}
modal_damping: 1%

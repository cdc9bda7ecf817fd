title: The ship of the ice rule's worked examples (invented)
units: {length: mm}
speed: {rated: 100 rpm}
ice_class: PC7
engine: {power: 9000 kW}
materials:
  steel: {tensile_strength: 600 MPa, yield_strength: 340 MPa}
  Cu3: {tensile_strength: 590 MPa, yield_strength: 245 MPa}
segments:
  - {name: tail, length: 6000, diameter: 760, feature: propeller flanged}
  - {name: line, length: 8000, diameter: 720, feature: plain}
bearings: [{name: aft, at: 1500, length: 1200}, {name: fore, at: 6000}, {name: plummer, at: 11000}]
thrust: {force: 900 kN}
propeller:
  Ip: 27000
  blades: 4
  diameter: 6000
  hub_diameter: 1800
  pitch_ratio: 0.7
  area_ratio: 0.55
  bollard_speed: 85%
  excitation: []
  entrained_water: {}
  blade: {chord: 1500, thickness: 240, radius: 1050, material: Cu3}
  ice: {depth: 4500, bollard_thrust: 765 kN}
mass_elastic:
  rows:
    - {name: coupling, Ip: 500, at: 14000, stiffness: 5 MN m/rad, relative_damping: 3e5, max_transient_torque: 6000 kN m}
    - {name: motor, Ip: 80000}

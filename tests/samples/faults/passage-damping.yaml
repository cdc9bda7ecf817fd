speed: {rated: 100 rpm}
materials: {steel: {tensile_strength: 600 MPa}}
engine:
  power: 7000 kW
  torque_limit: [{speed: 20 rpm, load: 30%}, {speed: 60 rpm, load: 60%}, {speed: 100 rpm, load: 140%}]
propeller: {blades: 4, damping: archer, bollard_speed: 86%, excitation: []}
mass_elastic:
  rows:
    - {name: engine, Ip: 60000, stiffness: 17 MN m/rad, diameter: 440 mm, feature: plain}
    - {name: propeller, Ip: 33000}
excitations: [{at: engine, order: 5, torque: 300 kN m}]

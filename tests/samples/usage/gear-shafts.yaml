title: A quill shaft behind an elastic coupling (invented)
speed: {rated: 80}
engine: {power: 1.5e6}
materials: {steel: {tensile_strength: 7.0e8}}
mass_elastic:
  rows:
    - {name: motor, Ip: 100, stiffness: 2.0e5, permissible_torque: 7.0e4}
    - {name: hub, Ip: 10, stiffness: 1.0e6, diameter: 0.12, feature: plain, gear_shaft: quill}
    - {name: propeller, Ip: 50}

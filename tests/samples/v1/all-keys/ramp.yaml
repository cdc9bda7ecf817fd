title: A speed that is driven, so that no governor acts (invented)
speed: {rated: 20}
engine: {power: 1e5, governor: {gain: 10, integral_time: 0.5}, torque_limit: [{speed: 10, load: 0.6}]}
propeller: {bollard_speed: 0.9, light_running_margin: 0.05}
mass_elastic: {rows: [{name: motor, Ip: 100, stiffness: 1e5, relative_damping: 50}, {name: propeller, Ip: 200}]}
events: [{name: ramp, speed: 15, end_speed: 18, duration: 0.3}]

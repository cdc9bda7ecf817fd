title: A line with a flexible coupling (invented)
segments: [{length: 6, diameter: 0.2}]
joints: [{name: coupling, at: 3.5, bending_stiffness: 2e6, radial_stiffness: 5e7}]
bearings: [{at: 0}, {at: 2.5}, {at: 6}]

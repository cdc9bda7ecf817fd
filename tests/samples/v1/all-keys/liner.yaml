title: A lined shaft (invented)
materials: {bronze: {density: 8800, E: 1.1e11}}
segments: [{length: 3, diameter: 0.2, liner: {thickness: 0.015, material: bronze}}]
bearings: [{at: 0.5}, {at: 3}]

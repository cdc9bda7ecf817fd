title: A line on an elastic hull (invented)
segments: [{length: 9, diameter: 0.3}]
bearings: [{name: aft, at: 0.5}, {name: mid, at: 4.5}, {name: fore, at: 8.5}]
hull_flexibility: {bearings: [aft, mid], unit: 1e-8 m/N, rows: [[1, 0.5], [0.5, 2]]}

title: Offsets to be found (invented)
segments: [{length: 10, diameter: 0.3}]
bearings:
  - {at: 0.5, length: 0.6, adjust: {slope: {min: -1e-3, max: 1e-3}}}
  - {at: 3, adjust: {min: -0.02, max: 0.02, slope: {min: -5e-4, max: 5e-4}}}
  - {at: 6, adjust: {min: -0.02, max: 0.02, group: engine}}
  - {at: 9, adjust: {group: engine}}
criteria: {aft_bearing_pressure: 1e7, aft_bearing_slope: 1e-2, aft_bearing_length: 0.5}

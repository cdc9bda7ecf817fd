# Format 1, frozen: never edit this folder. The values are rounded results of deck.yaml.
shaftvib: 1
source: Frozen reference
tolerance: [1%, 20 kgf]
units: {force: kN}
lateral: {H1: 19.55 Hz, 2: {value: 123.7 rad/s, tolerance: 0.1%}}
axtor: {1-T: 692 cpm, 0-A: 2070 cpm}
align:
  reactions: {NO: 59.3, 010: 18.9, line: 1886 kgf}
  slopes: {NO: 0.219 mrad}
  conditions: {hot: {gear aft: 32.3}}
  influence:
    step: 1 mm
    bearings: [NO, 010]
    rows: [[3.36, -7.65], [-7.65, 19.65]]

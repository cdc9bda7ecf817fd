title: An overhung rotor with its references (invented)
segments: [{length: 1, diameter: 0.03}]
discs: [{at: 1, mass: 5, Id: 0.02, Ip: 0.04}]
bearings: [{at: 0}, {at: 0.7}]
modal_damping: 0.01
conditions: [{name: cold}, {name: hot}]
reference:
  speed: 100
  lateral: [150]
  axtor: [1000]
  overhung: [150]
  align: {condition: cold, conditions: {hot: {B1: 10}}}

# A small deck to start from. Every figure in it is INVENTED; it is no real ship.
#
#   shaftvib show deck.yaml            the deck as it was understood
#   shaftvib lateral deck.yaml         whirling
#   shaftvib align --influence 0.1mm   bearing loads and influence numbers
shaftvib: 1
title: Tail shaft (invented example)

# A quantity is a number with its unit. A bare number is SI, unless its kind is named here.
units: {length: mm}

speed: {rated: 180 rpm}

# From aft to fore, end to end. The material is steel unless one is named.
segments:
  - {name: propeller shaft, length: 5200, diameter: 340}
  - {name: flanges, length: 160, diameter: 620}
  - {name: intermediate shaft, length: 6400, diameter: 280}

# `at` is any position from the aft end; there is no mesh to make.
propeller:
  at: 0
  mass: 4.2 t
  Id: 1500 kg m^2        # diametral inertia
  Ip: 3000 kg m^2        # polar inertia
  blades: 4
  immersion: 100%        # buoyancy, in `align`
  entrained_water: {lateral: 0.2, diametral: 0.55, polar: 0.27}

# A plane with no stiffness is rigid. An offset is positive up.
bearings:
  - {name: aft stern tube, at: 900, length: 700, K_H: 1.5 GN/m, K_V: 2 GN/m}
  - {name: fore stern tube, at: 4500, length: 300, K_H: 1 GN/m, K_V: 1.5 GN/m}
  - {name: line shaft, at: 8300, offset: -0.5, K_H: 0.5 GN/m, K_V: 1 GN/m}
  - {name: gearbox, at: 11760, offset: -1.2}

thrust: {force: 320 kN}

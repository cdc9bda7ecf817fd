# Format 1, frozen: never edit this folder.
# Overhung flywheel rotor of Huh, Kim and Lee (1983), for a = 0.493 and N = 1.11985.
# Printed there: a, N, the ball bearing and the measured frequencies. The diameter is the bore of a
# UC 203 bearing. FITTED to the paper's Table 2(b): the length and the flywheel's Id.
shaftvib: 1
title: Overhung flywheel rotor (Huh, Kim and Lee, 1983)
units: {length: mm}
beam: euler-bernoulli

segments:
  - {length: 499.2, diameter: 17}

discs:
  - {name: flywheel, at: 499.2, mass: 0.9961 kg, Id: 8.117e-4 kg m^2}

bearings:
  - {name: A, at: 0, K_H: 1.54e7 N/m, K_V: 1.54e7 N/m}
  - {name: B, at: 246.1, K_H: 1.54e7 N/m, K_V: 1.54e7 N/m}

reference:
  source: measurement
  overhung: {f1: 40 Hz, f2: 407 Hz, f3: 616 Hz}

# The frame of Chen and Yang (2020). Story heights, Bouc-Wen
# constants and the distance are assumed: see docs/dpim.md.
version: 1
title: A 20-story frame 10 km from a fault, by DPIM
seed: 1
variables:
  strength: 1 # multiplies every story's yield force
motion: { model: near-fault, magnitude: 7.6, distance: 10 }
limitStates:
  - { name: slight, peakDrift: 0.04 }
  - { name: moderate, peakDrift: 0.06 }
  - { name: heavy, peakDrift: 0.08 }
  - { name: severe, peakDrift: 0.10 }
  - { name: extreme, peakDrift: 0.12 }
analysis:
  type: reliability
  method: dpim
  samples: 2048
  limitState: moderate
  monteCarlo: true # as many again, to compare with
  responses:
    - { response: drift, story: 3 }
structure:
  damping:
    rayleigh: { mass: 0.4602, stiffness: 0.0041 }
  stories:
    - count: 2
      mass: 4.5e5
      height: 3.6
      springs:
        - { law: bouc-wen, k: 3.5e8, alpha: 0.04, beta: 30 / $strength, gamma: 10 / $strength }
    - count: 10
      mass: 4.3e5
      height: 3.6
      springs:
        - { law: bouc-wen, k: 3.2e8, alpha: 0.04, beta: 30 / $strength, gamma: 10 / $strength }
    - count: 5
      mass: 4.1e5
      height: 3.6
      springs:
        - { law: bouc-wen, k: 3.0e8, alpha: 0.04, beta: 30 / $strength, gamma: 10 / $strength }
    - count: 3
      mass: 3.9e5
      height: 3.6
      springs:
        - { law: bouc-wen, k: 2.8e8, alpha: 0.04, beta: 30 / $strength, gamma: 10 / $strength }

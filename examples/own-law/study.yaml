# A made-up frame with friction dampers, whose law is the file
# beside this one. docs/laws.md says how to write your own.
version: 1
title: Friction dampers, by a law of your own
seed: 1
variables:
  friction: { distribution: lognormal, median: 1, sigma: 0.2 }
structure:
  damping: { ratio: 0.03 }
  pDelta: true
  stories:
    - count: 4
      mass: 3.0e5
      height: 3.6
      springs:
        - { law: bilinear, k: 1.2e8, fy: 3.6e6, b: 0.03 }
        - law: custom
          name: damper
          file: slotted-friction.wgsl
          parameters: { k: 2.0e8, slip: 1.2e6 * $friction, slot: 0.04 }
motion: { model: near-fault, magnitude: 7.6, distance: 10 }
limitStates:
  - { name: frame yields, peakDrift: 0.03 }
  - { name: bolts bear, peakDrift: 0.046 }
analysis: { type: reliability, method: sobol, samples: 1024 }

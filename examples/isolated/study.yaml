# A made-up four-story frame on lead-rubber bearings near a fault,
# and the same on friction pendulums. See docs/systems.md.
version: 1
title: An isolated building, on two kinds of bearing
seed: 1
units: { force: kN, length: mm }
variables:
  strength: { distribution: lognormal, median: 1, sigma: 0.15 }
structure:
  damping: { ratio: 0.02 }
  isolation:
    weight: 3500
    collapseDisplacement: 800 # the moat
    springs:
      - { law: lead-rubber, bearings: 12, qd: 110 * $strength, kd: 0.8 }
  building:
    stories: 4
    height: 3600
    weight: 3000
    period: 0.45 # on a fixed base
    baseShearCoefficient: 0.35
    spring: { law: bilinear, b: 0.03 }
motion: { model: near-fault, magnitude: 7, distance: 10 }
limitStates:
  - { name: services break, peakIsolatorDisplacement: 400 }
  - { name: contents, peakFloorAcceleration: 0.4 }
  - { name: collapse, collapse: true }
analysis: { type: reliability, method: sobol, samples: 512 }
caseName: lead-rubber
variants:
  - name: pendulums
    set:
      structure.isolation.springs:
        - { law: friction-pendulum, radius: 2200, friction: 0.08 * $strength }

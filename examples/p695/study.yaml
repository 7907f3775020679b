# The collapse check of FEMA P695 for one archetype: a three-story steel frame with deteriorating IMK springs.
#
#   shakeframe run study.yaml                   synthetic motions
#   shakeframe run study.yaml --records FOLDER  your own records; P695 requires its far-field set
#
# The frame is illustrative. Its first story yields at 0.33 of the weight, about three times a design base shear for R = 8.
# Each spring's drifts are story rotations times the height of 3.5 m: 0.025 from yield to the cap, 0.15 from there to no
# strength and 0.2 at failure. So are the energy capacities, which are 1.0 rad times the yield force.
version: 1
title: A FEMA P695 collapse check of a steel frame with IMK springs
structure:
  damping: { ratio: 0.025, modes: [1, 3] }
  pDelta: true
  collapseDriftRatio: 0.15
  stories:
    - mass: 3.0e5
      height: 3.5
      springs:
        - { law: imk-bilinear, k: 1.2e8, fy: 2.7e6, fmaxFy: 1.15, fresFy: 0.4, up: 0.0875, upc: 0.525, uu: 0.7,
            lambdaS: 3.5, lambdaC: 3.5, lambdaK: 3.5 }
    - mass: 3.0e5
      height: 3.5
      springs:
        - { law: imk-bilinear, k: 1.0e8, fy: 2.3e6, fmaxFy: 1.15, fresFy: 0.4, up: 0.0875, upc: 0.525, uu: 0.7,
            lambdaS: 3.5, lambdaC: 3.5, lambdaK: 3.5 }
    - mass: 2.4e5
      height: 3.5
      springs:
        - { law: imk-bilinear, k: 6.0e7, fy: 1.4e6, fmaxFy: 1.15, fresFy: 0.4, up: 0.0875, upc: 0.525, uu: 0.7,
            lambdaS: 3.5, lambdaC: 3.5, lambdaK: 3.5 }
motion: { model: point-source, magnitude: 7, distance: 25 }
limitStates:
  - { name: collapse, collapse: true }
analysis:
  type: ida
  scaling: p695
  intensity: { measure: sa, period: 0.66 } # the code period, Cu Ta
  epistemic: { design: good, testData: good, modelling: fair }
  p695: { category: Dmax }

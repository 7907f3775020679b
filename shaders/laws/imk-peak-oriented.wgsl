// The peak-oriented IMK spring, as for reinforced concrete. OpenSees: IMKPeakOriented.
// Its rules are in parts/imk-reloading.wgsl, and its backbone, deterioration and citations in parts/imk.wgsl.

struct Parameters {
  k: f32, positive: GivenSide, negative: GivenSide,
  lambdaS: f32, lambdaC: f32, lambdaA: f32, lambdaK: f32, c: f32,
}

alias Spring = Reloading;
alias State = Loop;

const PINCHES = false;

fn derive(given: Parameters) -> Spring { return reloadingOf(given, 1.0, 1.0); }

fn initialStiffness(spring: Spring) -> f32 { return spring.imk.k; }

fn yieldDrift(spring: Spring) -> f32 { return min(spring.imk.positive.uy, spring.imk.negative.uy); }

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 { return loopForce(spring, state, stroke); }

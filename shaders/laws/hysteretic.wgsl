// The peak-oriented spring of parts/peak-oriented.wgsl, given by its backbones. OpenSees: Hysteretic.

struct Parameters { positive: array<Point, 3>, negative: array<Point, 3>, pinchX: f32, pinchY: f32, unloading: f32 }

alias Spring = PeakOriented;
alias State = Loop;

fn derive(given: Parameters) -> Spring {
  let p = given.positive;
  let n = given.negative;
  return Spring(backboneThrough(p[0], p[1], p[2]), backboneThrough(n[0], n[1], n[2]), given.pinchX, given.pinchY, given.unloading);
}

fn initialStiffness(spring: Spring) -> f32 { return spring.positive.k1; }

fn steepestSlope(spring: Spring) -> f32 { return steepestOf(spring); }

fn yieldDrift(spring: Spring) -> f32 { return min(spring.positive.u1, spring.negative.u1); }

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  return peakOrientedForce(spring, state, stroke);
}

// A pair of buckling braces, as in an X or in a chevron whose beam is strong. Each is a peak-oriented spring that yields in
// tension and softens in compression. Low-cycle fatigue is judged on the range of a brace's whole elongation, since a shear
// model has no local strain at the buckle.
// AISC 360, "Specification for Structural Steel Buildings", section E3.
// Tremblay (2002), "Inelastic seismic response of steel bracing members", J. Constructional Steel Research 58, 665–701.
//
//   λ = (K L / (π r)) √(Fy / E)                                                                                   (1)
//   Fcr / Fy = 0.658^(λ²) up to λ = 1.5, and 0.877 / λ² beyond                          AISC E3-2 and E3-3        (2)
//   range of ductility at fracture = 2.4 + 8.3 λ                                        Tremblay; unverified      (3)

struct Parameters {
  area: f32, radiusOfGyration: f32, effectiveLengthFactor: f32, pairs: f32,
  width: f32, height: f32, yieldStress: f32, modulus: f32,
  b: f32, postBucklingStrength: f32, postBucklingDuctility: f32, pinchX: f32, pinchY: f32,
  fractureDuctility: f32,  // 0 for Eq. 3
}

struct Spring { brace: PeakOriented, uy: f32, fractureRange: f32 }

struct Brace { response: Loop, torn: bool }

struct State {
  first: Brace,  // in tension when the drift is positive
  second: Brace,
  highest: f32,  // drift so far, m
  lowest: f32,
}

fn derive(given: Parameters) -> Spring {
  let length = sqrt(given.width * given.width + given.height * given.height);
  let cosine = given.width / length;
  let yieldStrain = given.yieldStress / given.modulus;
  let lambda = given.effectiveLengthFactor * length / (3.141592653589793 * given.radiusOfGyration) * sqrt(yieldStrain); // Eq. 1
  let buckling = select(0.877 / (lambda * lambda), pow(0.658, lambda * lambda), lambda <= 1.5); // Eq. 2
  let uy = yieldStrain * length / cosine;
  let fy = given.pairs * given.area * given.yieldStress * cosine;
  let softened = Point(given.postBucklingDuctility * buckling * uy, given.postBucklingStrength * buckling * fy);
  let tension = backboneThrough(Point(uy, fy), Point(2.0 * uy, (1.0 + given.b) * fy), Point(3.0 * uy, (1.0 + 2.0 * given.b) * fy));
  let compression = backboneThrough(Point(buckling * uy, buckling * fy), softened, Point(2.0 * softened.drift, softened.force));
  let ductility = select(2.4 + 8.3 * lambda, given.fractureDuctility, given.fractureDuctility > 0.0); // Eq. 3
  return Spring(PeakOriented(tension, compression, given.pinchX, given.pinchY, 0.0), uy, ductility * uy);
}

fn initialStiffness(spring: Spring) -> f32 { return 2.0 * spring.brace.positive.k1; }

fn steepestSlope(spring: Spring) -> f32 { return 2.0 * steepestOf(spring.brace); }

fn yieldDrift(spring: Spring) -> f32 { return spring.uy; }

// Once its range of ductility passes Eq. 3, a brace fractures when it is next in tension.
fn braceForce(spring: Spring, brace: ptr<function, Brace>, stroke: Stroke, spent: bool) -> f32 {
  let tension = peakOrientedForce(spring.brace, &brace.response, stroke);
  brace.torn = brace.torn || (spent && tension > 0.0);
  return select(tension, 0.0, brace.torn);
}

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  state.highest = max(state.highest, stroke.drift);
  state.lowest = min(state.lowest, stroke.drift);
  let spent = state.highest - state.lowest >= spring.fractureRange;
  let opposite = Stroke(-stroke.drift, -stroke.increment, -stroke.rate);
  return braceForce(spring, &state.first, stroke, spent) - braceForce(spring, &state.second, opposite, spent);
}

fn fractureRatio(spring: Spring, state: State) -> f32 {
  return (state.highest - state.lowest) / spring.fractureRange;
}

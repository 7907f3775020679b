// A viscous damper in series with its brace: Maxwell's model with a power law. OpenSees: ViscousDamper.
// Akcelyan, Lignos and Hikino (2018), "Adaptive numerical method algorithms for nonlinear viscous and bilinear oil damper
// models subjected to dynamic loading", Soil Dynamics and Earthquake Engineering 113, 488–502, give the model.
//
//   df/dt = k (du/dt − w),    w = sgn(f) (|f| / c)^(1/exponent) being the dashpot's own velocity                  (1)
//
// The dashpot's travel is integrated by the backward difference of second order. That is implicit, so it is stable and
// does not ring however short the relaxation time is. With v the dashpot's mean velocity over a step of length h:
//
//   v = (2 w + v_last) / 3,    f = f_last + k (Δu − h v)                                                          (2)
//   f + g w(f) = f_last + k (Δu − h v_last / 3),    g = 2 k h / 3                                                 (3)

struct Parameters { k: f32, c: f32, exponent: f32 }

struct State { force: f32, velocity: f32 }

// s. A damper that relaxes faster than this acts on the step as a dashpot, and any other as its brace.
const BRIEF = 0.005;
// The story velocity, m/s, up to which that holds for an exponent over 1.
const FASTEST = 4.0;

fn initialStiffness(spring: Parameters) -> f32 { return 0.0; }

fn dashpotSlope(spring: Parameters) -> f32 { return spring.exponent * spring.c * pow(FASTEST, spring.exponent - 1.0); }

// The pair is softer than either of its parts, so either bounds the step. With an exponent under 1 the dashpot is rigid
// at rest, and only the brace does.
fn relaxesAtOnce(spring: Parameters) -> bool { return spring.exponent >= 1.0 && dashpotSlope(spring) < BRIEF * spring.k; }

fn steepestSlope(spring: Parameters) -> f32 { return select(spring.k, 0.0, relaxesAtOnce(spring)); }

fn dampingSlope(spring: Parameters) -> f32 { return select(0.0, dashpotSlope(spring), relaxesAtOnce(spring)); }

// f over the right side of Eq. 3, whose size is `trial`. That share s solves s + b s^p = 1, with p = 1 / exponent. The
// logarithm of the left side is convex and nearly straight in log s, so Newton's method needs three turns from above.
fn shareKept(spring: Parameters, g: f32, trial: f32) -> f32 {
  if (spring.exponent == 1.0) { return spring.c / (spring.c + g); }
  let p = 1.0 / spring.exponent;
  let logB = log2(g) - p * log2(max(spring.c, 1e-30)) + (p - 1.0) * log2(max(trial, 1e-20));
  var logS = min(-logB * spring.exponent, 0.0);
  for (var turn = 0; turn < 3; turn++) {
    let s = exp2(max(logS, -100.0));
    let flow = exp2(max(logB + p * logS, -100.0));
    logS -= log2(s + flow) * (s + flow) / (s + p * flow);
  }
  return exp2(max(logS, -100.0));
}

fn force(spring: Parameters, state: ptr<function, State>, stroke: Stroke, pace: f32) -> f32 {
  if (pace == 0.0) { return 0.0; }
  let g = 2.0 / 3.0 * spring.k / pace;
  let trial = state.force + spring.k * stroke.increment - 0.5 * g * state.velocity;
  state.force = trial * shareKept(spring, g, abs(trial)); // Eq. 3
  state.velocity = (2.0 * (trial - state.force) / g + state.velocity) / 3.0; // Eq. 2
  return state.force;
}

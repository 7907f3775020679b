// Bouc-Wen spring, with degradation and pinching. OpenSees: BoucWen, BWBN.
// Wen (1976), "Method for random vibration of hysteretic systems", J. Engineering Mechanics Division 102(2), 249–263.
// Baber and Noori (1985), "Random vibration of degrading, pinching systems", J. Engineering Mechanics 111(8), 1010–1026.
// Foliente (1995), "Hysteresis modeling of wood joints and structural systems", J. Structural Engineering 121(6), 1013–1022.
//
//   f = k (α u + (1 − α) z)                                                                                       (1)
//   dz/du = h [A − ν |z|ⁿ (β sgn(z du) + γ)] / η                                                                  (2)
//   dE = z du,   ν = 1 + δν E,   η = 1 + δη E                                                                     (3)
//   zu = (A / (ν (β + γ)))^(1/n)                                                                                  (4)
//   h = 1 − ζ1 exp(−((z sgn du − q zu) / ζ2)²),   ζ1 = ζs (1 − exp(−p E)),   ζ2 = (ψ + δψ E) (λ + ζ1)             (5)
//
// z is held as w = z / zu at ν = 1, and β and γ as shares of their sum, which keeps |z|ⁿ within f32 for any n. Eq. 2 is
// integrated by the midpoint rule. OpenSees takes γ before β, and measures E in joules, (1 − α) k times ours.

struct Pinching { zetaS: f32, p: f32, q: f32, psi: f32, deltaPsi: f32, lambda: f32 }

struct Parameters {
  k: f32, alpha: f32, beta: f32, gamma: f32, n: f32, A: f32, deltaNu: f32, deltaEta: f32, pinching: Pinching,
  fy: f32,          // 0 where β and γ set the strength
}

struct Spring {
  linear: f32,      // α k, N/m
  hysteretic: f32,  // (1 − α) k A, N/m
  strength: f32,    // (1 − α) k zu, N
  zu: f32,          // m, before degradation
  gain: f32,        // A / zu, 1/m
  beta: f32,
  gamma: f32,
  n: f32,
  longest: f32,     // the largest gain × du that the midpoint rule follows without overshooting
  deltaNu: f32,
  deltaEta: f32,
  pinching: Pinching,
  retraces: bool,   // β is so small that the spring unloads almost along its loading curve
}

// When a spring unloads along its loading curve, its drift is encoded in 1 − |w|, which may be below f32's resolution.
// So there the gap 1 − |w| is integrated as a state of its own.
struct Point { w: f32, gap: f32 }

struct State {
  point: Point,
  energy: f32,      // E, m²
  edge: f32,        // m: while the gap is too small to follow, the drift at which it became so; otherwise 0
}

const SMOOTH = true;
const NEAR_ULTIMATE = 0.75;
const LEAST_GAP = 1e-20;

fn derive(given: Parameters) -> Spring {
  let sum = given.beta + given.gamma;
  let zu = select(pow(given.A / sum, 1.0 / given.n), given.fy / given.k, given.fy > 0.0); // Eq. 4
  let beta = given.beta / sum;
  let gamma = given.gamma / sum;
  let share = (1.0 - given.alpha) * given.k;
  let longest = 1.0 / (max(given.n, 1.0) * max(1.0, beta - gamma));
  return Spring(given.alpha * given.k, share * given.A, share * zu, zu, given.A / zu, beta, gamma, given.n, longest,
    given.deltaNu, given.deltaEta, given.pinching, beta < 1e-3);
}

fn initialStiffness(spring: Spring) -> f32 { return spring.linear + spring.hysteretic; }

fn steepestSlope(spring: Spring) -> f32 { return spring.linear + spring.hysteretic * max(1.0, 2.0 * spring.beta); }

fn yieldDrift(spring: Spring) -> f32 { return 1.0 / spring.gain; }

// Yielding wipes out the error of earlier increments. A spring that retraces its curve keeps it, so it takes shorter ones.
fn longestIncrement(spring: Spring) -> f32 { return select(1.0, 0.2, spring.retraces) * spring.longest / spring.gain; }

// The ultimate w, by Eq. 4.
fn ultimate(spring: Spring, energy: f32) -> f32 {
  return pow(1.0 + spring.deltaNu * energy, -1.0 / spring.n);
}

// h of Eq. 5.
fn pinch(spring: Spring, w: f32, energy: f32, push: f32) -> f32 {
  let given = spring.pinching;
  if (given.zetaS == 0.0) { return 1.0; }
  let zeta1 = given.zetaS * (1.0 - exp(-given.p * energy));
  let zeta2 = (given.psi + given.deltaPsi * energy) * (given.lambda + zeta1);
  let distance = spring.zu * (sign(push) * w - given.q * ultimate(spring, energy)) / zeta2;
  return 1.0 - zeta1 * exp(-min(distance * distance, 60.0));
}

// The change of w over `push` = gain × du, at the slope that Eq. 2 gives at this point.
fn change(spring: Spring, point: Point, energy: f32, push: f32) -> f32 {
  let w = point.w;
  let nu = 1.0 + spring.deltaNu * energy; // Eq. 3
  let eta = 1.0 + spring.deltaEta * energy;
  let power = pow(max(abs(w), 1e-9), spring.n - 1.0);
  var bracket = push - nu * power * (spring.beta * abs(push) * w + spring.gamma * push * abs(w));
  if (spring.retraces && abs(w) > NEAR_ULTIMATE && spring.n * abs(point.gap) < 0.02) {
    // The same, with γ = 1 − β, and 1 − |w|ⁿ as a series in the gap.
    let g = point.gap;
    let reserve = spring.n * g * (1.0 - 0.5 * (spring.n - 1.0) * g * (1.0 - (spring.n - 2.0) * g / 3.0));
    let unloading = nu * spring.beta * power * (push * abs(w) - abs(push) * w);
    bracket = push * (reserve - spring.deltaNu * energy * power * abs(w)) + unloading;
  }
  return pinch(spring, w, energy, push) * bracket / eta;
}

fn moved(spring: Spring, point: Point, by: f32) -> Point {
  if (spring.retraces && abs(point.w) > NEAR_ULTIMATE) {
    let gap = point.gap - sign(point.w) * by;
    return Point(sign(point.w) * (1.0 - gap), gap);
  }
  return Point(point.w + by, 1.0 - abs(point.w + by));
}

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let start = state.point;
  var longest = spring.longest;
  if (spring.deltaNu != 0.0) { longest *= ultimate(spring, state.energy) * (1.0 + spring.deltaEta * state.energy); }
  var push = clamp(spring.gain * stroke.increment, -longest, longest);
  if (spring.retraces && spring.beta == 0.0 && abs(start.w) > NEAR_ULTIMATE && abs(start.gap) < LEAST_GAP) {
    let edge = select(state.edge, stroke.drift - stroke.increment, state.edge == 0.0);
    let beyond = sign(start.w) * spring.gain * (stroke.drift - edge);
    state.edge = select(0.0, edge, beyond >= 0.0);
    push = sign(start.w) * clamp(beyond, -longest, 0.0);
  }
  let middle = moved(spring, start, 0.5 * change(spring, start, state.energy, push));
  let work = spring.zu * stroke.increment;
  state.point = moved(spring, start, change(spring, middle, state.energy + 0.5 * work * start.w, push));
  state.energy += work * middle.w; // Eq. 3
  return spring.linear * stroke.drift + spring.strength * state.point.w; // Eq. 1
}

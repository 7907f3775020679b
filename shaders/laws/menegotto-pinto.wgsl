// Menegotto-Pinto spring, with isotropic hardening. OpenSees: Steel02.
// Menegotto and Pinto (1973), "Method of analysis for cyclically loaded R.C. plane frames including changes in geometry and
// non-elastic behaviour of elements under combined normal force and bending", IABSE Symposium, Lisbon, 15–22.
// Filippou, Popov and Bertero (1983), "Effects of bond deterioration on hysteretic behavior of reinforced concrete joints",
// Report EERC 83-19, University of California, Berkeley.
//
// A branch starts at each reversal (ur, fr), and bends from the slope k to b k about its corner (u0, f0):
//
//   f = fr + (f0 − fr) (b x + (1 − b) x / (1 + xᴿ)^(1/R)),   x = (u − ur) / (u0 − ur)                             (1)
//   f0 = fr + k (u0 − ur) = b k u0 ± (1 − b) fy s                                                                 (2)
//   s = 1 + a ((umax − umin) / (2 c uy))^0.8,   with (a, c) = (a3, a4) going up and (a1, a2) going down           (3)
//   R = R0 (1 − cR1 ξ / (cR2 + ξ)),   ξ = |u0 − (umax going up, umin going down)| / uy                            (4)

struct Parameters { k: f32, fy: f32, b: f32, R0: f32, cR1: f32, cR2: f32, a1: f32, a2: f32, a3: f32, a4: f32 }

// Distances are counted from the reversal, so that a short branch at a large drift keeps its digits in f32.
struct Branch {
  direction: f32,  // 1 or −1, and 0 before the first move
  fr: f32,         // N
  span: f32,       // |u0 − ur|, m
  R: f32,
}

struct State {
  branch: Branch,
  travel: f32,     // |u − ur|, m
  force: f32,
  umax: f32,       // the extreme reversal drifts, m
  umin: f32,
}

fn initialStiffness(spring: Parameters) -> f32 { return spring.k; }

fn yieldDrift(spring: Parameters) -> f32 { return spring.fy / spring.k; }

fn reverse(spring: Parameters, state: ptr<function, State>, ur: f32, direction: f32) {
  let uy = yieldDrift(spring);
  let up = direction > 0.0;
  state.umax = max(state.umax, max(uy, ur));
  state.umin = min(state.umin, min(-uy, ur));
  let excursion = (state.umax - state.umin) / (2.0 * uy * select(spring.a2, spring.a4, up));
  // Eq. 3, but s = 1 on the first branch.
  let s = 1.0 + abs(state.branch.direction) * select(spring.a1, spring.a3, up) * pow(excursion, 0.8);
  let toCorner = direction * uy * s - (state.force / spring.k - spring.b * ur) / (1.0 - spring.b); // Eq. 2
  let xi = abs(select(state.umin, state.umax, up) - ur - toCorner) / uy;
  let R = spring.R0 * (1.0 - spring.cR1 * xi / (spring.cR2 + xi)); // Eq. 4
  state.branch = Branch(direction, state.force, max(abs(toCorner), 1e-9 * uy), R);
  state.travel = 0.0;
}

// span × x / (1 + xᴿ)^(1/R), for x = travel / span. The expression is symmetric in travel and span, so the smaller is
// divided by the larger. That power cannot overflow, as xᴿ would from x = 140 at R = 18.
fn smoothMinimum(travel: f32, span: f32, R: f32) -> f32 {
  let smaller = min(travel, span);
  let ratio = max(smaller / max(max(travel, span), 1e-30), 1e-9);
  let power = exp2(max(R * log2(ratio), -60.0));
  return smaller * exp2(-log2(1.0 + power) / R);
}

fn force(spring: Parameters, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let direction = select(-1.0, 1.0, stroke.increment > 0.0);
  if (stroke.increment != 0.0 && direction != state.branch.direction) {
    reverse(spring, state, stroke.drift - stroke.increment, direction);
  }
  state.travel += abs(stroke.increment);
  let branch = state.branch;
  let bent = smoothMinimum(state.travel, branch.span, max(branch.R, 1e-3));
  state.force = branch.fr + branch.direction * (spring.k * spring.b * state.travel + spring.k * (1.0 - spring.b) * bent); // Eq. 1
  return state.force;
}

// Flag-shaped, self-centering spring. OpenSees: SelfCentering.
// Christopoulos, Filiatrault and Folz (2002), "Seismic response of self-centring hysteretic SDOF systems", Earthquake
// Engineering and Structural Dynamics 31(5), 1131–1150.
//
//   df = k du,   while   B(|u|, (1 − β) fy) ≤ |f| ≤ B(|u|, fy),   with f of the sign of u                         (1)
//   B(x, y) = min(k x, b k x + (1 − b) y)                                                                         (2)

struct Parameters { k: f32, fy: f32, b: f32, beta: f32 }

struct Spring {
  k: f32,
  uy: f32,
  hardening: f32,  // b k
  upper: f32,      // (1 − b) fy: where the loading line meets the force axis
  lower: f32,      // (1 − b) (1 − β) fy: the same for the return line
}

struct State { force: f32 }

fn derive(given: Parameters) -> Spring {
  let upper = (1.0 - given.b) * given.fy;
  return Spring(given.k, given.fy / given.k, given.b * given.k, upper, (1.0 - given.beta) * upper);
}

fn initialStiffness(spring: Spring) -> f32 { return spring.k; }

fn yieldDrift(spring: Spring) -> f32 { return spring.uy; }

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let elastic = spring.k * stroke.drift;
  let line = spring.hardening * stroke.drift;
  let highest = clamp(elastic, line - spring.lower, line + spring.upper); // Eq. 2, for either sign of u
  let lowest = clamp(elastic, line - spring.upper, line + spring.lower);
  state.force = min(max(state.force + spring.k * stroke.increment, lowest), highest); // Eq. 1
  return state.force;
}

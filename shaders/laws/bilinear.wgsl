// Bilinear spring with kinematic hardening. OpenSees: Steel01.
//
//   df = k du,   while   b k u − (1 − b) fy ≤ f ≤ b k u + (1 − b) fy                                              (1)

struct Parameters { k: f32, fy: f32, b: f32 }

struct Spring {
  k: f32,
  uy: f32,
  hardening: f32,  // b k
  halfBand: f32,   // (1 − b) fy
}

struct State { offset: f32 } // f − b k u

fn derive(given: Parameters) -> Spring {
  return Spring(given.k, given.fy / given.k, given.b * given.k, (1.0 - given.b) * given.fy);
}

fn initialStiffness(spring: Spring) -> f32 { return spring.k; }

fn yieldDrift(spring: Spring) -> f32 { return spring.uy; }

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let trial = state.offset + (spring.k - spring.hardening) * stroke.increment;
  state.offset = clamp(trial, -spring.halfBand, spring.halfBand); // Eq. 1
  return spring.hardening * stroke.drift + state.offset;
}

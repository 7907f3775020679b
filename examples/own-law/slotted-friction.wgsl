// A slotted bolted friction damper on its brace. It sticks at the brace's stiffness k, and slips at the force `slip`.
// After slipping by `slot` either way, the bolts bear on the end of their slots and the brace is elastic again.
//
//   f = k (u − s),   where the slip s changes only to keep |f| ≤ slip, and |s| ≤ slot

struct Parameters {
  k: f32,     // N/m
  slip: f32,  // N
  slot: f32,  // m
}

// What the spring remembers. It is all zeros at rest.
struct State { s: f32 }

fn initialStiffness(damper: Parameters) -> f32 { return damper.k; }

fn yieldDrift(damper: Parameters) -> f32 { return damper.slip / damper.k; }

// The force, N, at the end of a step. `stroke` has the story's drift, its increment over the step, and its rate.
fn force(damper: Parameters, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let stretch = yieldDrift(damper);
  let slipped = clamp(state.s, stroke.drift - stretch, stroke.drift + stretch);
  state.s = clamp(slipped, -damper.slot, damper.slot);
  return damper.k * (stroke.drift - state.s);
}

// One step of a story, as its springs see it. Every law has this file; docs/laws.md says what else a law declares.
struct Stroke {
  drift: f32,     // m, at the end of the step
  increment: f32, // m, over the step
  rate: f32,      // m/s, at the end of the step
}

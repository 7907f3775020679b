// Linear spring, f = k u. OpenSees: Elastic.

struct Parameters { k: f32 }

const SMOOTH = true;

fn initialStiffness(spring: Parameters) -> f32 { return spring.k; }

fn force(spring: Parameters, stroke: Stroke) -> f32 {
  return spring.k * stroke.drift;
}

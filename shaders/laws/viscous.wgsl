// Viscous damper. OpenSees: Viscous.
//
//   f = c sgn(v) |v|^exponent                                                                                     (1)
//
// With an exponent under 1 the slope at rest is infinite, which no explicit step can follow. So the force is linear below
// the speed `linearBelow`.

struct Parameters { c: f32, exponent: f32, linearBelow: f32 }

const SMOOTH = true;

// The story velocity, m/s, up to which the step stays stable for an exponent over 1.
const FASTEST = 4.0;

fn initialStiffness(spring: Parameters) -> f32 { return 0.0; }

fn dampingSlope(spring: Parameters) -> f32 {
  if (spring.exponent > 1.0) { return spring.exponent * spring.c * pow(FASTEST, spring.exponent - 1.0); }
  return spring.c * pow(spring.linearBelow, spring.exponent - 1.0);
}

fn force(spring: Parameters, stroke: Stroke) -> f32 {
  return spring.c * stroke.rate * pow(max(abs(stroke.rate), spring.linearBelow), spring.exponent - 1.0); // Eq. 1
}

// Isolation bearings, from their makers' numbers to the parameters of a bilinear spring.
//
//   f = kd u + qd z,   where z goes from −1 to 1 over twice the yield displacement

struct Bilinear { k: f32, fy: f32, b: f32 }

fn bilinearOf(qd: f32, kd: f32, ku: f32) -> Bilinear {
  return Bilinear(ku, qd * (ku / (ku - kd)), kd / ku);
}

fn leadRubber(bearings: f32, qd: f32, kd: f32, ku: f32) -> Bilinear {
  return bilinearOf(bearings * qd, bearings * kd, bearings * ku);
}

// `mass` is all that rests on the isolation, kg, of which these bearings carry a share.
fn frictionPendulum(mass: f32, weightShare: f32, radius: f32, friction: f32, yieldDisplacement: f32) -> Bilinear {
  let weight = 9.80665 * weightShare * mass;
  return bilinearOf(friction * weight, weight / radius, weight / radius + friction * weight / yieldDisplacement);
}

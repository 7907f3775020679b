// The velocity pulse of Mavroeidis and Papageorgiou (2003), "A mathematical representation of near-fault ground motions",
// Bulletin of the Seismological Society of America 93(3), 1099–1131. It is Eq. 1 of Chen and Yang (2020), and Eq. A2 of
// Sonwani et al. (2021):
//
//   v = (amplitude / 2) (1 + cos(ω τ / cycles)) cos(ω τ − phase),   |τ| ≤ cycles × period / 2,   τ = t − centre

struct PulseShape {
  amplitude: f32,  // g s; 0 for none
  period: f32,     // s
  cycles: f32,
  phase: f32,      // rad
  centre: f32,     // s
}

// The same, with time counted in points.
struct Pulse {
  size: f32,       // g
  centre: f32,
  reach: f32,      // from the centre to either end; negative when there is no pulse
  phase: f32,      // turns
  perCycles: f32,
  rate: f32,       // turns of the wave from one point to the next
  waveStep: vec2f,
  bellStep: vec2f,
}

fn pulseOf(shape: PulseShape, dt: f32) -> Pulse {
  let rate = dt / shape.period;
  return Pulse(
    -PI * shape.amplitude / shape.period,
    shape.centre / dt,
    select(0.5 * shape.cycles / rate, -4.0, shape.amplitude == 0.0),
    shape.phase / (2.0 * PI),
    1.0 / shape.cycles,
    rate,
    phasorOfTurns(rate),
    phasorOfTurns(rate / shape.cycles),
  );
}

struct Waves { cosine: vec4f, sine: vec4f }

fn wavesFrom(turns: f32, step: vec2f) -> Waves {
  let a = phasorOfTurns(turns);
  let b = times(a, step);
  let c = times(b, step);
  let d = times(c, step);
  return Waves(vec4f(a.x, b.x, c.x, d.x), vec4f(a.y, b.y, c.y, d.y));
}

// g, at four points counted from the centre.
fn pulseAcceleration(pulse: Pulse, time: vec4f) -> vec4f {
  let turns = time.x * pulse.rate;
  let bell = wavesFrom(turns * pulse.perCycles, pulse.bellStep);
  let wave = wavesFrom(turns - pulse.phase, pulse.waveStep);
  let slope = bell.sine * wave.cosine * pulse.perCycles + (1.0 + bell.cosine) * wave.sine;
  return select(vec4f(), pulse.size * slope, abs(time) <= vec4f(pulse.reach));
}

// g, at the four points from `first` on.
fn pulseFrom(shape: PulseShape, dt: f32, first: f32) -> vec4f {
  let pulse = pulseOf(shape, dt);
  return pulseAcceleration(pulse, first - pulse.centre + vec4f(0.0, 1.0, 2.0, 3.0));
}

// A complex number is a vec2f, and a vec4f is two of them. WGSL's own sin and cos may be off by 5e-4, so angles go
// through `phasor`.

const PI = 3.141592653589793;
const TURN = 4294967296.0;

fn times(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

fn bothTimes(a: vec4f, b: vec2f) -> vec4f {
  return vec4f(times(a.xy, b), times(a.zw, b));
}

fn bothTimesI(a: vec4f) -> vec4f {
  return vec4f(-a.y, a.x, -a.w, a.z);
}

fn bothConjugate(a: vec4f) -> vec4f {
  return vec4f(a.x, -a.y, a.z, -a.w);
}

// The cosine and sine of an angle in 2³² steps to the turn: Taylor series about the nearest quarter turn.
fn phasor(angle: u32) -> vec2f {
  let quarter = (angle + 0x20000000u) >> 30u;
  let x = f32(bitcast<i32>(angle - (quarter << 30u))) * (2.0 * PI / TURN);
  let s = x * x;
  let cosine = 1.0 + s * (-1.0 / 2.0 + s * (1.0 / 24.0 + s * (-1.0 / 720.0 + s * (1.0 / 40320.0))));
  let sine = x + x * s * (-1.0 / 6.0 + s * (1.0 / 120.0 + s * (-1.0 / 5040.0 + s * (1.0 / 362880.0))));
  let turned = select(vec2f(cosine, sine), vec2f(-sine, cosine), (quarter & 1u) != 0u);
  return select(turned, -turned, quarter >= 2u);
}

fn phasorOfTurns(turns: f32) -> vec2f {
  return phasor(bitcast<u32>(i32((turns - round(turns)) * (TURN / 2.0))) << 1u);
}

// The angle of one part in `parts`, a power of two above 1.
fn partOfTurn(parts: u32) -> u32 {
  return 0xffffffffu / parts + 1u;
}

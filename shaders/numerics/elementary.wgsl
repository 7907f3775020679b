// The elementary functions that WebAssembly SIMD lacks, in f32. test/kernel/elementary.test.js holds each to the
// accuracy stated here, which is about what WGSL asks of an adapter.

const LN2 = 0.6931471805599453;
const PI = 3.141592653589793;
// Adding 1.5 × 2²³ rounds a float to a whole number, and leaves that number in its last bits.
const ROUNDER = 12582912.0;

// 2ˣ = 2ⁿ exp(f ln 2), with n whole and |f| ≤ 1/2, by Taylor's series. Relative error under 3e-7. It is 0
// below 2⁻¹²⁶·⁵, and infinite from 2¹²⁷·⁵.
fn exp2Of(power: f32) -> f32 {
  let x = clamp(power, -127.0, 128.0);
  let rounded = x + ROUNDER;
  let f = x - (rounded - ROUNDER);
  let f2 = f * f;
  let low = 1.0 + LN2 * f;
  let middle = pow(LN2, 2.0) / 2.0 + pow(LN2, 3.0) / 6.0 * f;
  let high = pow(LN2, 4.0) / 24.0 + pow(LN2, 5.0) / 120.0 * f + pow(LN2, 6.0) / 720.0 * f2;
  return (low + f2 * (middle + f2 * high)) * bitcast<f32>((bitcast<u32>(rounded) + 127u) << 23u);
}

// x = 2ⁿ m, with m between 1/√2 and √2, and ln m = 2 artanh s for s = (m − 1) / (m + 1). Relative error under 3e-7 for a
// normal float. Zero gives −1e30, infinity 128, and a negative number or NaN gives NaN.
fn log2Of(x: f32) -> f32 {
  let n = (bitcast<i32>(x) - 0x3f3504f3) >> 23u;
  let m = bitcast<f32>(bitcast<i32>(x) - (n << 23u));
  let s = (m - 1.0) / (m + 1.0);
  let s2 = s * s;
  let series = (2.0 / LN2 + 2.0 / (3.0 * LN2) * s2) + s2 * s2 * (2.0 / (5.0 * LN2) + 2.0 / (7.0 * LN2) * s2);
  let logarithm = f32(n) + s * series - select(0.0, 1e30, x == 0.0);
  return select(bitcast<f32>(bitcast<i32>(logarithm) | 0x7fc00000), logarithm, x >= 0.0);
}

// Relative error under (3 + |x|) × 1e-7.
fn expOf(x: f32) -> f32 {
  return exp2Of(x / LN2);
}

// Relative error under 4e-7.
fn logOf(x: f32) -> f32 {
  return LN2 * log2Of(x);
}

// Relative error under (3 + 4 |y ln x|) × 1e-7.
fn powOf(x: f32, y: f32) -> f32 {
  return exp2Of(y * log2Of(x));
}

// Taylor's series about the nearest multiple of π. Absolute error under (3 + |x|) × 2e-7.
fn sinOf(x: f32) -> f32 {
  let halfTurns = round(x / PI);
  let r = x - PI * halfTurns;
  let s = r * r;
  let sine = r + r * s * (-1.0 / 6.0 + s * (1.0 / 120.0 + s * (-1.0 / 5040.0 + s * (1.0 / 362880.0 - s / 39916800.0))));
  return select(sine, -sine, (i32(halfTurns) & 1) != 0);
}

fn cosOf(x: f32) -> f32 {
  return sinOf(x + PI / 2.0);
}

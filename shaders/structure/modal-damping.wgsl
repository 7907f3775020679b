// The damping that is critical in every mode of a shear frame on a fixed base, without finding those modes.
//
// In drifts, let K be the stories' stiffnesses and T = D M⁻¹ Dᵀ, which is tridiagonal. Then M Φ diag(2 ω) Φᵀ M becomes
//
//   C = (4 / π) ∫ (t² K⁻¹ + T)⁻¹ dt,   over t from 0 to ∞,
//
// since ∫ ω² / (t² + ω²) dt = π ω / 2 in each mode. The trapezoidal rule in ln t, an octave a step, is right to 10⁻⁵.

const OCTAVES = 48u;
const LN_2 = 0.6931471805599453;

// Row i is filled from column i on, for the levels that are not held. `lowest` is the first frequency, rad/s.
fn criticalDamping(chain: Chain, lowest: f32) -> array<array<f32, LEVELS>, LEVELS> {
  var total: array<array<f32, LEVELS>, LEVELS>;
  var t = 1e-5 * lowest;
  var octave = 0u;
  while (octave < OCTAVES) {
    // The elimination's multipliers, in a form that subtracts nothing.
    var passed: array<f32, LEVELS>;
    var below = 0.0;
    for (var i = BASE; i < LEVELS; i++) {
      let flexibility = below + t * t / chain[i].stiffness;
      passed[i] = 1.0 / (1.0 + chain[i].mass * flexibility);
      below = flexibility * passed[i];
    }
    var diagonal = 0.0;
    for (var j = i32(LEVELS) - 1; j >= i32(BASE); j--) {
      diagonal = passed[j] * (chain[j].mass + passed[j] * diagonal);
      var entry = 8.0 / TURN * LN_2 * t * diagonal;
      for (var i = j; i >= i32(BASE); i--) {
        if (i < j) { entry *= passed[i]; }
        total[i][j] += entry;
      }
    }
    t *= 2.0;
    octave++;
  }
  return total;
}

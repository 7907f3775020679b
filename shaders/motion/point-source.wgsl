// Windowed white noise shaped by the spectrum of Atkinson and Silva (2000).
// In order: excite, the rest of its transform, shape, a whole transform, normalise, assemble.
// `table` holds the site's amplification, as the logarithms of frequency and factor.

struct Prepared {
  padding: u32,       // elements
  window: u32,        // elements
  frequencyStep: f32, // Hz
  logFmax: f32,
}

fn prepare(row: Row, now: Chunk) -> Prepared {
  let padding = u32(row.padding) / 4u;
  return Prepared(padding, u32(row.residualPoints) / 4u - 2u * padding, 1.0 / (f32(now.points) * now.dt), log(row.fmax));
}

// x^b exp(−b x / λ) over its peak, which lies at x = λ.
fn envelope(row: Row, points: vec4f) -> vec4f {
  let ratio = points / row.peakPoint;
  let exponent = row.envelopeExponent * (log(max(ratio, vec4f(1e-30))) + (1.0 - ratio));
  return select(vec4f(), exp(max(exponent, vec4f(-30.0))), points > vec4f());
}

// Two standard normal numbers, by the Box-Muller transform.
fn normalPair(key: vec2u, counter: vec2u) -> vec2f {
  let words = threefry(key, counter);
  return sqrt(max(0.0, -2.0 * log((f32(words.x) + 0.5) / TURN))) * phasor(words.y);
}

fn source(motion: Motion, element: u32) -> vec4f {
  let at = element - motion.prepared.padding; // wraps around in the leading zeros
  if (at >= motion.prepared.window) { return vec4f(); }
  let key = noiseKey(motion, at);
  let noise = vec4f(normalPair(key, vec2u(at, 0u)), normalPair(key, vec2u(at, 1u)));
  return noise * envelope(motion.row, pointsOf(at));
}

// Linear between the site's points and level beyond them.
fn logAmplification(points: u32, logFrequency: vec4f) -> vec4f {
  var below = table[0];
  var total = vec4f(below.y);
  for (var i = 1u; i < points; i++) {
    let above = table[i];
    total += (above.y - below.y) * saturate((logFrequency - below.x) * (1.0 / max(1e-9, above.x - below.x)));
    below = above;
  }
  return total;
}

// Of acceleration, g s, at four frequencies in Hz.
fn fourierAmplitude(motion: Motion, frequency: vec4f) -> vec4f {
  let row = motion.row;
  let logFrequency = log(max(frequency, vec4f(1e-10)));
  let squared = frequency * frequency;
  let lower = (1.0 - row.epsilon) / (1.0 + squared / (row.fa * row.fa));
  let upper = row.epsilon / (1.0 + squared / (row.fb * row.fb));
  let path = row.attenuation * exp(min(vec4f(60.0), row.attenuationExponent * logFrequency));
  let gain = exp(logAmplification(motion.chunk.entries, logFrequency) - path - PI * row.kappa * frequency);
  let cutOff = 1.0 + exp(min(vec4f(60.0), row.fmaxExponent * (logFrequency - motion.prepared.logFmax)));
  return row.level * squared * (lower + upper) * gain * inverseSqrt(cutOff);
}

// Undoes `fold`, but for a factor of 8. `w` is exp(−2πi k / N).
fn unfold(folded: Folded, w: vec2f) -> Aliases {
  let squared = times(w, w);
  let even = folded.own + bothConjugate(folded.mirror);
  let odd = bothTimes(bothTimesI(bothConjugate(folded.mirror) - folded.own), w);
  let second = times(even.zw, squared);
  let third = times(odd.zw, squared);
  let sum = vec4f(even.xy + second, even.xy - second);
  let difference = vec4f(odd.xy + third, bothTimesI(vec4f(third - odd.xy, 0.0, 0.0)).xy);
  return Aliases(sum + difference, sum - difference);
}

// Filters elements k and N/4 − k, which hold four frequencies between them, and returns their sum of squares.
fn shapeMirrored(motion: Motion, k: u32) -> f32 {
  let quarter = motion.elements;
  let own = motion.firstElement + k;
  let mirror = motion.firstElement + ((quarter - k) & (quarter - 1u));
  // The transform has the sign of an inverse one, so the element of frequency k is at the index of −k.
  let noise = Folded(values[mirror], values[own]);
  let w = phasor(k * partOfTurn(4u * quarter));
  let bins = unfold(noise, vec2f(w.x, -w.y));
  let harmonics = vec4f(vec4i(vec4u(k, k + quarter, 2u * quarter - k, quarter - k)));
  let gains = fourierAmplitude(motion, harmonics * motion.prepared.frequencyStep);
  let shaped = fold(Aliases(bins.low * gains.xxyy, bins.high * gains.zzww), w);
  values[mirror] = shaped.mirror;
  values[own] = shaped.own;
  return dot(noise.own, noise.own) + select(dot(noise.mirror, noise.mirror), 0.0, own == mirror);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn shape(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
  let motion = motionAt(group.y);
  if (id.x >= motion.shares) { return; }
  var squares = 0.0;
  for (var k = id.x; k <= motion.elements / 2u; k += motion.shares) { squares += shapeMirrored(motion, k); }
  summaries[motion.firstShare + id.x].x = squares;
}

// Divides by the noise's rms modulus, by dt, and by the 2 N that unfolding and two transforms have multiplied in.
@compute @workgroup_size(WORKGROUP_SIZE)
fn normalise(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= chunk.count) { return; }
  let motion = motionAt(id.x);
  var squares = 1e-30;
  for (var share = 0u; share < motion.shares; share++) { squares += summaries[motion.firstShare + share].x; }
  let modulus = sqrt(squares / f32(motion.elements));
  summaries[motion.firstShare].x = 1.0 / (modulus * motion.chunk.dt * 2.0 * f32(motion.chunk.points));
}

fn residualGain(motion: Motion, element: u32) -> vec4f {
  return vec4f(1.0);
}

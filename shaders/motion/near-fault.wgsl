// The residual of Chen and Yang (2020), Eq. 3 to 7.
// In order: excite, the rest of its transform, integrate, normalise, assemble.
// `table` holds each term's index in its lower half-word, and is itself the term's fixed phase.

// What follows from the row, for terms counted by k and time counted in points.
struct Prepared {
  gamma: u32,       // in 2³² steps to the turn
  groundTerm: f32,
  damping: f32,     // 4 ξ²
  cornerTerm: f32,  // of the high-pass filter
  passedTerm: f32,  // above which that filter is 1 in f32
  start: f32,
  peak: f32,        // from the start
  decay: f32,       // the envelope's logarithmic fall from one point to the next
  decayed: vec4f,   // over the points of an element
}

fn prepare(row: Row, now: Chunk) -> Prepared {
  let perOmega = f32(now.points) * now.dt / (2.0 * PI);
  let corner = row.highPassFrequency * perOmega;
  let decay = row.envelopeDecay * now.dt;
  return Prepared(
    u32(row.gammaSteps) << 8u,
    row.groundFrequency * perOmega,
    4.0 * row.groundDamping * row.groundDamping,
    corner,
    corner * exp2(12.0 / row.highPassOrder),
    row.envelopeStart / now.dt,
    row.envelopeTime / now.dt,
    decay,
    exp(-decay * vec4f(0.0, 1.0, 2.0, 3.0)),
  );
}

// Eq. 6, with S0 = 1.
fn spectralDensity(motion: Motion, k: f32) -> f32 {
  let own = motion.prepared;
  let ratio = (k / own.groundTerm) * (k / own.groundTerm);
  var below = (1.0 - ratio) * (1.0 - ratio) + own.damping * ratio;
  if (k < own.passedTerm) { below *= 1.0 + exp2(min(60.0, 2.0 * motion.row.highPassOrder * log2(own.cornerTerm / k))); }
  return (1.0 + own.damping * ratio) / below;
}

// The coefficient of exp(−i ω t) in term k of Eq. 3.
fn term(motion: Motion, k: u32) -> vec2f {
  var coefficient = vec2f();
  if (k - 1u < motion.chunk.entries) {
    var phase: u32;
    if (motion.chunk.independent == 1u) {
      phase = threefry(noiseKey(motion, k), vec2u(k, 0u)).x;
    } else {
      let shuffled = table[k - 1u];
      phase = (shuffled & 0xffffu) * motion.prepared.gamma + shuffled;
    }
    coefficient = sqrt(spectralDensity(motion, f32(i32(k)))) * phasor(phase);
  }
  return coefficient;
}

fn source(motion: Motion, k: u32) -> vec4f {
  let quarter = motion.elements;
  let low = bothConjugate(vec4f(term(motion, k), term(motion, k + quarter)));
  let high = vec4f(term(motion, 2u * quarter - k), term(motion, quarter - k));
  return fold(Aliases(low, high), phasor(k * partOfTurn(4u * quarter))).own;
}

// Past the envelope's peak, one exponential serves all four points.
fn residualGain(motion: Motion, element: u32) -> vec4f {
  let own = motion.prepared;
  let time = pointsOf(element) - own.start;
  if (time.x >= own.peak) { return exp(max(-40.0, own.decay * (own.peak - time.x))) * own.decayed; }
  return envelope(time, own.peak, motion.row.envelopeRise, own.decay);
}

// Sums a segment of the acceleration, and finds the least and the greatest trapezoidal integral within it.
@compute @workgroup_size(WORKGROUP_SIZE)
fn integrate(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
  let motion = motionAt(group.y);
  if (id.x >= motion.shares) { return; }
  var sum = 0.0;
  var least = 1e30;
  var greatest = -1e30;
  for (var element = id.x * SHARE; element < (id.x + 1u) * SHARE; element++) {
    let a = values[motion.firstElement + element] * residualGain(motion, element);
    let running = sum + vec4f(a.x, a.x + a.y, a.x + a.y + a.z, a.x + a.y + a.z + a.w);
    let v = running - 0.5 * a;
    least = min(least, min(min(v.x, v.y), min(v.z, v.w)));
    greatest = max(greatest, max(max(v.x, v.y), max(v.z, v.w)));
    sum = running.w;
  }
  summaries[motion.firstShare + id.x] = vec4f(sum, least, greatest, 0.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn normalise(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= chunk.count) { return; }
  let motion = motionAt(id.x);
  var sum = 0.0;
  var peak = 1e-30;
  for (var share = 0u; share < motion.shares; share++) {
    let segment = summaries[motion.firstShare + share];
    peak = max(peak, max(-(sum + segment.y), sum + segment.z));
    sum += segment.x;
  }
  summaries[motion.firstShare].x = motion.row.peakVelocity / (peak * motion.chunk.dt);
}

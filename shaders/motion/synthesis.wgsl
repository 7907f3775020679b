// What both stochastic models share. A model's own file defines `prepare`, `source`, `residualGain` and `normalise`.
//
// Workgroups along y are the motions of a chunk. A motion's N real points lie in `values` four to an element, and are
// transformed as two complex series of N / 4. An invocation that sweeps over a motion handles SHARE elements, and may
// leave a summary of them in `summaries`; `normalise` then puts the motion's scale in its first summary.

// All that a kernel reads about a motion. It is read once, as software adapters do not lift reads out of loops.
struct Motion {
  row: Row,
  prepared: Prepared,
  chunk: Chunk,
  index: u32,
  elements: u32,
  firstElement: u32,
  shares: u32,
  firstShare: u32,
}

fn motionAt(inChunk: u32) -> Motion {
  let now = chunk;
  let elements = now.points / 4u;
  let shares = elements / SHARE;
  let index = now.first + inChunk;
  let row = rows[index];
  return Motion(row, prepare(row, now), now, index, elements, inChunk * elements, shares, inChunk * shares);
}

fn noiseKey(motion: Motion, counter: u32) -> vec2u {
  return vec2u(keys[motion.index * NOISE_KEYS + counter % NOISE_KEYS], 0u);
}

// The spectrum of a real series at the bins k and k + N/4, and at the two that lie N/2 above them.
struct Aliases { low: vec4f, high: vec4f }

// Elements k and N/4 − k of the spectrum whose transform is the real series, four points to an element.
struct Folded { own: vec4f, mirror: vec4f }

// `w` is exp(2πi k / N).
fn fold(bins: Aliases, w: vec2f) -> Folded {
  let squared = times(w, w);
  let sum = bins.low + bins.high;
  let difference = bins.low - bins.high;
  let turned = bothTimesI(difference).zw;
  let even = vec4f(sum.xy + sum.zw, times(sum.xy - sum.zw, squared));
  let odd = bothTimesI(bothTimes(vec4f(difference.xy + turned, times(difference.xy - turned, squared)), w));
  return Folded(even + odd, bothConjugate(even - odd));
}

// The first pass of a transform, of radix 8, which makes its own input and so saves writing and reading it.
@compute @workgroup_size(WORKGROUP_SIZE)
fn excite(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
  let motion = motionAt(group.y);
  let stride = motion.elements / 8u;
  if (id.x >= stride) { return; }
  var low = Four();
  var high = Four();
  for (var element = id.x; element < motion.elements; element += stride) {
    // Shifting keeps all eight in registers, which an index would not.
    low = Four(low[1], low[2], low[3], high[0]);
    high = Four(high[1], high[2], high[3], source(motion, element));
  }
  storeEight(motion.firstElement + 8u * id.x, 1u, transformEight(low, high, vec2f(1.0, 0.0)));
}

fn pointsOf(element: u32) -> vec4f {
  return f32(i32(4u * element)) + vec4f(0.0, 1.0, 2.0, 3.0);
}

// The last step: motion = scale × gain × residual + pulse.
@compute @workgroup_size(WORKGROUP_SIZE)
fn assemble(@builtin(local_invocation_index) lane: u32, @builtin(workgroup_id) group: vec3u) {
  let motion = motionAt(group.y);
  let row = motion.row;
  let shape = PulseShape(row.pulseAmplitude, row.pulsePeriod, row.pulseCycles, row.pulsePhase, row.pulseCentre);
  let pulse = pulseOf(shape, motion.chunk.dt);
  let place = places[motion.index];
  let scale = summaries[motion.firstShare].x;
  let lead = u32(row.lead) / 4u;
  let length = u32(row.residualPoints) / 4u;
  let first = group.x * WORKGROUP_SIZE * SHARE;
  let end = min(first + WORKGROUP_SIZE * SHARE, place.points / 4u);
  for (var element = first + lane; element < end; element += WORKGROUP_SIZE) {
    var acceleration = vec4f();
    let at = element - lead; // wraps around before the residual begins
    if (at < length) { acceleration = scale * residualGain(motion, at) * values[motion.firstElement + at]; }
    let time = pointsOf(element) - pulse.centre;
    if (max(time.x, -time.w) <= pulse.reach) { acceleration += pulseAcceleration(pulse, time); }
    ground[place.offset / 4u + element] = acceleration;
  }
}

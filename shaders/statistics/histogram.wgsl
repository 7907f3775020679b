// Weighted histograms and moments of one channel of traces. An invocation takes one instant of one slice: a few lanes
// of the same group. Weights are whole numbers, so the masses do not depend on the order of the additions.

// The number of edges at or below a value, by bisection from the largest power of two in their count.
fn binOf(value: f32) -> u32 {
  var bin = 0u;
  for (var step = channel.firstStep; step > 0u; step >>= 1u) {
    let next = bin + step;
    bin = select(bin, next, (next <= channel.edges) & (edges[min(next, channel.edges) - 1u] <= value));
  }
  return bin;
}

fn valueOf(lane: u32, instant: u32) -> f32 {
  return values[(channel.index * channel.instants + min(instant, written[lane] - 1u)) * channel.lanes + lane];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let instant = id.x;
  if (instant >= channel.instants) { return; }
  let slice = slices[id.y];
  let row = (slice.x * channel.instants + instant) * (channel.edges + 1u);
  // Moments are taken about the first value, so that a small scatter about a large mean survives f32.
  let origin = valueOf(members[slice.y].x, instant);
  var sum = 0.0;
  var squares = 0.0;
  for (var i = slice.y; i < slice.z; i++) {
    let member = members[i];
    let value = valueOf(member.x, instant);
    atomicAdd(&mass[row + binOf(value)], member.y);
    sum += f32(member.y) * (value - origin);
    squares += f32(member.y) * (value - origin) * (value - origin);
  }
  moments[id.y * channel.instants + instant] = vec4f(origin, sum, squares, 0.0);
}

// A track is a motion as the integrator reads it: every `stride`th point, each the triangular mean of its neighbours, so
// that a long step receives the same impulse as the short steps that it replaces and nothing is aliased. The integrator
// gives half weight to a track's two ends, as to those of the motion, which is why they are doubled here.

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) local: u32) {
  let track = recipes[job.first + group.y];
  let stride = i32(track.stride);
  let last = i32(track.motionPoints) - 1;
  let end = min((group.x + 1u) * POINTS_EACH * WORKGROUP_SIZE, track.points);
  for (var point = group.x * POINTS_EACH * WORKGROUP_SIZE + local; point < end; point += WORKGROUP_SIZE) {
    let centre = i32(point) * stride;
    var total = 0.0;
    for (var i = max(0, centre - stride + 1); i <= min(last, centre + stride - 1); i++) {
      total += f32(stride - abs(i - centre)) * select(1.0, 0.5, i == 0 || i == last) * motions[track.motionOffset + u32(i)];
    }
    tracks[track.offset + point] = select(1.0, 2.0, point == 0u || point == track.points - 1u) * total / f32(stride * stride);
  }
}

// PGA, PGV and the response of one linear oscillator to one motion, a segment of the motion at a time. The step and its
// state (x = ω² u and y = ω u̇, in g) are explained in src/engine/kernels/oscillator.ts.

// The cubic that rises by dx with these slopes at its ends, at the share s of the step.
fn turningPoint(dx: f32, first: f32, last: f32, s: f32) -> f32 {
  return s * (first + s * (3.0 * dx - 2.0 * first - last + s * (first + last - 2.0 * dx)));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= segment.lanes) { return; }
  let lane = lanes[id.x];
  let step = steps[lane.step];
  let substeps = u32(step.substeps);
  let share = 1.0 / step.substeps;
  let samples = segment.turns / substeps;
  let first = min(segment.index * samples, lane.points - 1u);
  let last = min(first + samples, lane.points - 1u);

  var state = states[id.x];
  var before = ground[lane.offset + first];
  state.pga = max(state.pga, abs(before));
  for (var i = first; i < last; i++) {
    let after = ground[lane.offset + i + 1u];
    state.pga = max(state.pga, abs(after));
    state.velocity += 0.5 * (before + after);
    state.pgv = max(state.pgv, abs(state.velocity));

    let rise = (after - before) * share;
    for (var j = 0u; j < substeps; j++) {
      let causes = vec3f(state.x + before + f32(j) * rise, state.y, rise);
      let dx = dot(step.x, causes);
      let next = state.y + dot(step.y, causes);
      // Where y keeps its sign s is 0, the start of the step, which has been counted already.
      let turns = state.y * next < 0.0;
      let s = select(0.0, state.y, turns) / select(1.0, state.y - next, turns);
      let inside = state.x + turningPoint(dx, step.angle * state.y, step.angle * next, s);
      state.x += dx;
      state.y = next;
      state.peak = max(state.peak, max(abs(inside), abs(state.x)));
    }
    before = after;
  }
  states[id.x] = state;
}

// Takes parallel springs slowly along some legs of a drift path, on one invocation.

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(local_invocation_index) lane: u32) {
  if (lane > 0u) { return; }
  slots = 1u;
  loadSystem();
  var elements: Elements;
  recall(&elements, 0u);
  for (var index = job.first; index < job.end; index++) {
    let leg = path[index];
    forces[index] = moveSlowly(&elements, Leg(leg.drift, leg.increment, leg.strokes));
  }
  keep(elements, 0u);
}

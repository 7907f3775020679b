// One invocation works out one sampled building: its springs' constants, its modes, its damping and its step. They follow
// from the laws and from shear-frame.wgsl, through `describeSample`, which src/engine/kernels/sampled-system.ts provides.

var<private> slot: u32;

// One of the study's numbers that a variable touches.
fn quantityOf(column: u32) -> f32 {
  return quantities[column * job.slots + slot];
}

fn storeConstant(column: u32, value: f32) {
  constants[column * job.slots + slot] = value;
}

// For the host: whether the sample is sound, which kernel it needs, and its timing if that varies.
fn storeFact(word: u32, value: f32) {
  facts[slot * FACTS + word] = value;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  slot = id.x;
  if (slot < job.slots) { describeSample(); }
}

// The envelope of Chen and Yang (2020), Eq. 7, at four times from its start. Erratum: its τ is t_pk.
//
//   e(t) = (t / t_pk)^rise up to t_pk, and exp(−decay (t − t_pk)) after it
fn envelope(time: vec4f, peak: f32, rise: f32, decay: f32) -> vec4f {
  let rising = rise * log(max(vec4f(1e-30), time / peak));
  let exponent = select(decay * (peak - time), rising, time < vec4f(peak));
  return select(vec4f(), exp(max(vec4f(-40.0), exponent)), time > vec4f());
}

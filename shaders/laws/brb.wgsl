// Buckling-restrained braces: a yielding core in series with an elastic brace, as in Fig. 2 of
// Gutiérrez-Urzúa, Freddi and Tubaldi (2025), whose full citation is in parts/fatigue.wgsl. The core has a true elastic
// range, so small earthquakes add no plastic strain.
//
// With stresses s over the yield stress, and deformations over the core's at yield (e of the whole, p plastic):
//
//   s = c (e − p),   c being the core's share of the flexibility                                                  (1)
//   |s − H p| ≤ 1 + Q (1 − exp(−δ ∫|dp|)),   H = b / (1 − b)        kinematic, and Voce's isotropic hardening     (2)
//
// A step is an elastic trial and a return to Eq. 2, whose right side is taken along its tangent.

struct Parameters {
  coreArea: f32, coreLength: f32, braces: f32, width: f32, height: f32, yieldStress: f32, modulus: f32, b: f32,
  braceArea: f32,         // infinite for a rigid brace
  supportStiffness: f32,  // and for a rigid support
  isotropic: Isotropic,
  fatigue: FatigueParameters,
}

struct Isotropic { ratio: f32, ductility: f32 }

struct Spring {
  yieldShear: f32,       // N
  stretchPerDrift: f32,  // e over the story's drift, 1/m
  coreShare: f32,        // c
  kinematic: f32,        // H
  isotropic: f32,        // Q
  isotropicRate: f32,    // δ
  yieldStrain: f32,
  fatigue: Fatigue,
}

struct State { plastic: f32, cumulative: f32, ductility: f32, peak: f32, rainflow: Rainflow }

fn derive(given: Parameters) -> Spring {
  let length = sqrt(given.width * given.width + given.height * given.height);
  let cosine = given.width / length;
  let yieldStrain = given.yieldStress / given.modulus;
  // Axial flexibilities of one brace, m/N.
  let core = given.coreLength / (given.modulus * given.coreArea);
  let brace = max(length - given.coreLength, 0.0) / given.modulus * (1.0 / given.braceArea);
  let support = given.braces * cosine * cosine * (1.0 / given.supportStiffness);
  return Spring(
    given.braces * given.coreArea * given.yieldStress * cosine,
    cosine / (yieldStrain * given.coreLength),
    core / (core + brace + support),
    given.b / (1.0 - given.b),
    given.isotropic.ratio - 1.0,
    1.0 / given.isotropic.ductility,
    yieldStrain,
    fatigueOf(given.fatigue),
  );
}

fn initialStiffness(spring: Spring) -> f32 { return spring.yieldShear * spring.coreShare * spring.stretchPerDrift; }

fn yieldDrift(spring: Spring) -> f32 { return 1.0 / (spring.coreShare * spring.stretchPerDrift); }

// In a chain of earthquakes, each has its own peak.
fn begin(state: ptr<function, State>) {
  state.peak = abs(state.ductility);
}

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  let stretch = spring.stretchPerDrift * stroke.drift;
  let trial = spring.coreShare * (stretch - state.plastic) - spring.kinematic * state.plastic;
  let toCome = spring.isotropic * exp(-spring.isotropicRate * state.cumulative);
  let excess = max(abs(trial) - (1.0 + spring.isotropic - toCome), 0.0); // over Eq. 2
  let flow = excess / (spring.coreShare + spring.kinematic + spring.isotropicRate * toCome);
  state.plastic += select(flow, -flow, trial < 0.0);
  state.cumulative += flow;
  let stress = spring.coreShare * (stretch - state.plastic); // Eq. 1
  state.ductility = state.plastic + stress;
  state.peak = max(state.peak, abs(state.ductility));
  if (KEEPS_MEMORY) { followStrain(spring.fatigue, &state.rainflow, spring.yieldStrain * state.ductility); }
  return spring.yieldShear * stress;
}

fn peakDuctility(spring: Spring, state: State) -> f32 { return state.peak; }

fn residualDuctility(spring: Spring, state: State) -> f32 { return state.ductility; }

fn cumulativePlasticDuctility(spring: Spring, state: State) -> f32 { return state.cumulative; }

fn peakCoreStrain(spring: Spring, state: State) -> f32 { return spring.yieldStrain * state.peak; }

fn fatigueDamage(spring: Spring, state: State) -> f32 { return minersIndex(spring.fatigue, state.rainflow); }

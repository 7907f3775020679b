// What follows from a frame's stories: P-delta, modes, damping, and the longest step that the frame allows under any
// motion. src/engine/run-step.ts shortens that to suit each one.
//
// Its levels are the base slab on its bearings, where BASE is 1, and then the floors. src/structure/shear-chain.ts
// provides the counts, and `eigenvalue`, which is `chainEigenvalue` unless the frame is known.

const GRAVITY = 9.80665;
const TURN = 6.283185307179586;

// Steps in each period of the first three modes. `npm run bench -- accuracy` measures the error that the rule leaves.
const STEPS_PER_PERIOD = array(120.0, 60.0, 40.0);
// Steps in the period of the highest mode, which a sudden change of slope or a fracture sets ringing.
const STEPS_PER_SHORTEST_PERIOD = select(20.0, 9.0, SMOOTH);
// The same for floor accelerations, in which that mode weighs more.
const STEPS_FOR_ACCELERATION = select(20.0, 16.0, SMOOTH);
const STABILITY_MARGIN = 0.8;
// The story velocity, m/s, up to which a law that is integrated follows its increments, at the least.
const FAST_DRIFT = 1.0;
// A column is stable at any step, and its modes above this frequency, rad/s, follow the motion almost statically. They
// ask for no more than a step that resolves the motion, s.
const MOTION_BAND = 100.0;
const STATIC_STEP = 0.0025;
// s. Bearings that have yielded swing at about such a period, however stiff they are at first.
const ISOLATED_PERIOD = 3.0;

// As its law gives them. What it does not give is 0. It is `damped` if it counts in the stiffness-proportional damping.
struct Spring {
  initialStiffness: f32, steepestSlope: f32, dampingSlope: f32, yieldDrift: f32, longestIncrement: f32, damped: bool,
}

// A mass on the springs from `first` up to but not including `end`.
struct Body { mass: f32, first: u32, end: u32 }

// A level without a tuned mass has one with no springs. The slab's height is 1 m.
struct Level { own: Body, tuned: Body, height: f32, collapseDriftRatio: f32, bends: bool, clamped: bool, bending: f32 }

// A damping ratio in two modes, counted from 0; or else Rayleigh's own coefficients, or the ratio of every mode.
struct Damping { byRatio: bool, ratio: f32, modes: vec2u, mass: f32, stiffness: f32, modal: f32, tangent: bool }

struct Frame { levels: array<Level, LEVELS>, springs: array<Spring, SPRINGS>, pDelta: bool, damping: Damping }

// The coefficients of one level's equation of motion.
struct Floor {
  inverseMass: f32,  // 1/kg
  collapse: f32,     // m
  geometric: f32,    // −P / h, N/m
  dashpot: f32,      // a1 K0, N s/m
  flexibility: f32,  // h / 6 EI of its column, 1/(N m)
}

struct Mode { frequency: f32, dampingRatio: f32 }

// All that the choice of a run's steps needs to know of a frame. `Timing` in src/structure/timing.ts has the meanings.
struct Timing {
  period: f32, accurateStep: f32, stableStep: f32, accelerationStep: f32, dashpotRate: f32, lag: f32, leastHeight: f32,
  leastStiffness: f32, modes: array<Mode, min(LEVELS, 4u)>,
}

struct Dynamics {
  floors: array<Floor, LEVELS>,
  massDamping: f32,
  stiffnessDamping: f32,
  timing: Timing,
  // For modal damping: the stories alone, and their first frequency.
  fixedBase: Chain,
  fixedBaseFrequency: f32,
}

// Of springs side by side.
struct Totals {
  stiffness: f32,
  steepest: f32,
  dashpot: f32,
  damped: f32,       // the most of their stiffness that a1 multiplies
  longestStep: f32,
}

fn steepestOf(spring: Spring) -> f32 {
  return max(spring.steepestSlope, spring.initialStiffness);
}

fn totalsOf(springs: array<Spring, SPRINGS>, body: Body, tangent: bool) -> Totals {
  var totals = Totals(0.0, 0.0, 0.0, 0.0, 1e30);
  for (var s = body.first; s < body.end; s++) {
    totals.stiffness += springs[s].initialStiffness;
    totals.steepest += steepestOf(springs[s]);
    totals.dashpot += springs[s].dampingSlope;
    if (springs[s].damped) { totals.damped += select(springs[s].initialStiffness, steepestOf(springs[s]), tangent); }
  }
  for (var s = body.first; s < body.end; s++) {
    // A strong story springs back from yield at ω uy, and the ground may add as much again.
    let rebound = 2.0 * sqrt(totals.stiffness / body.mass) * springs[s].yieldDrift;
    let increment = springs[s].longestIncrement;
    if (increment > 0.0) { totals.longestStep = min(totals.longestStep, increment / max(FAST_DRIFT, rebound)); }
  }
  return totals;
}

// A level with its column, and without its tuned mass.
fn bareLink(level: Level, stiffness: f32) -> Link {
  let height = select(0.0, level.height, level.bends);
  return Link(level.own.mass, stiffness, false, level.bends, level.clamped, height, level.bending, false, 0.0, 0.0);
}

// A level with its tuned mass, and without its column: what is integrated explicitly.
fn explicitLink(level: Level, own: f32, tuned: f32) -> Link {
  return Link(level.own.mass, own, false, false, false, 0.0, 0.0, level.tuned.end > level.tuned.first, level.tuned.mass, tuned);
}

// rad/s
fn frequencyOf(chain: Chain, mode: u32) -> f32 {
  return sqrt(eigenvalue(chain, mode, 1e-9));
}

// The share of a mode's strain energy that lies in the damped springs and the column, from the effect of stiffening them.
fn dampedShare(chain: Chain, totals: array<Totals, LEVELS>, mode: u32) -> f32 {
  if (!PARTLY_DAMPED) { return 1.0; }
  var stiffer = chain;
  for (var i = 0u; i < LEVELS; i++) {
    stiffer[i].stiffness += 0.02 * min(totals[i].damped, totals[i].stiffness);
    stiffer[i].bending *= 1.02;
  }
  return clamp((eigenvalue(stiffer, mode, 1e-9) / eigenvalue(chain, mode, 1e-9) - 1.0) / 0.02, 0.0, 1.0);
}

fn dynamicsOf(frame: Frame) -> Dynamics {
  var dynamics: Dynamics;
  var own: array<Totals, LEVELS>;
  var tuned: array<Totals, LEVELS>;
  var bare: Chain;    // with P-delta, as if there were no tuned masses
  var loaded: Chain;  // with their weight
  var accurate = 1e30;
  var weight = 0.0;
  var tunedWeight = 0.0;
  for (var i = i32(LEVELS) - 1; i >= 0; i--) {
    let level = frame.levels[i];
    own[i] = totalsOf(frame.springs, level.own, frame.damping.tangent);
    tuned[i] = totalsOf(frame.springs, level.tuned, false);
    accurate = min(accurate, min(own[i].longestStep, tuned[i].longestStep));
    weight += level.own.mass * GRAVITY;
    tunedWeight += level.tuned.mass * GRAVITY;
    let leans = frame.pDelta && i >= i32(BASE);
    let geometric = select(0.0, -(weight + tunedWeight) / level.height, leans);
    dynamics.floors[i] = Floor(1.0 / level.own.mass, level.collapseDriftRatio * level.height, geometric, 0.0, 0.0);
    if (level.bends) { dynamics.floors[i].flexibility = level.height / (6.0 * level.bending); }
    bare[i] = bareLink(level, own[i].stiffness + select(0.0, -weight / level.height, leans));
    loaded[i] = bareLink(level, own[i].stiffness + geometric);
  }

  let timing = &dynamics.timing;
  for (var mode = 0u; mode < min(LEVELS, 3u); mode++) {
    let omega = frequencyOf(bare, mode);
    var step = TURN / omega / STEPS_PER_PERIOD[mode];
    if (COLUMN && omega > MOTION_BAND) { step = min(step * (omega / MOTION_BAND) * (omega / MOTION_BAND), STATIC_STEP); }
    timing.modes[mode].frequency = omega;
    accurate = min(accurate, step);
  }
  let lowest = timing.modes[0].frequency;
  timing.period = TURN / lowest;
  dynamics.fixedBase = bare;
  dynamics.fixedBaseFrequency = lowest;
  if (BASE == 1u) {
    timing.period = max(timing.period, ISOLATED_PERIOD);
    dynamics.fixedBase[0] = Link(1.0, 0.0, true, false, false, 0.0, 0.0, false, 0.0, 0.0);
    dynamics.fixedBaseFrequency = frequencyOf(dynamics.fixedBase, 0u);
  }

  // C = a0 M + a1 K0 has the ratio ζ in the modes i and j when a1 = 2 ζ / (ωi + ωj) and a0 = ωi ωj a1.
  var a0 = frame.damping.mass;
  var a1 = frame.damping.stiffness;
  if (frame.damping.byRatio && BASE == 1u) {
    a1 = 2.0 * frame.damping.ratio / dynamics.fixedBaseFrequency;
  } else if (frame.damping.byRatio) {
    var omega: vec2f;
    for (var i = 0; i < 2; i++) {
      let mode = frame.damping.modes[i];
      if (mode < 3u) { omega[i] = timing.modes[mode].frequency; } else { omega[i] = frequencyOf(bare, mode); }
    }
    a1 = 2.0 * frame.damping.ratio / (omega.x + omega.y);
    a0 = omega.x * omega.y * a1;
  }
  dynamics.massDamping = a0;
  dynamics.stiffnessDamping = a1;

  // A story that moves at a speed v has about v × lag still to go, whether it swings or creeps.
  timing.lag = 1.0 / lowest;
  timing.leastHeight = frame.levels[BASE].height;
  var steepest: Chain;
  var dashpots: Chain;
  for (var i = 0u; i < LEVELS; i++) {
    let level = frame.levels[i];
    if (!frame.damping.tangent) { dynamics.floors[i].dashpot = a1 * own[i].damped; }
    steepest[i] = explicitLink(level, own[i].steepest, tuned[i].steepest);
    dashpots[i] = explicitLink(level, own[i].dashpot + a1 * own[i].damped, tuned[i].dashpot);
    // A column may be all that holds a story, and gives it at least m ω².
    let stiffness = select(own[i].stiffness, max(own[i].stiffness, level.own.mass * lowest * lowest), level.bends);
    let least = select(loaded[i].stiffness, stiffness, level.bends);
    timing.lag = max(timing.lag, dashpots[i].stiffness / stiffness);
    timing.leastStiffness = select(min(timing.leastStiffness, least), least, i == 0u);
    if (i >= BASE) { timing.leastHeight = min(timing.leastHeight, level.height); }
    if (steepest[i].tuned) {
      let period = TURN * sqrt(level.tuned.mass / tuned[i].stiffness);
      accurate = min(accurate, period / STEPS_PER_PERIOD[0]);
      timing.period = max(timing.period, period);
      timing.lag = max(timing.lag, max(period / TURN, tuned[i].dashpot / tuned[i].stiffness));
    }
  }
  timing.dashpotRate = a0 + dashpots[0].stiffness / dashpots[0].mass;

  // Leapfrog with damping from the extrapolated velocity is stable while ω² h² + 4 (c / m) h < 4.
  var squared = eigenvalue(steepest, LEVELS + TUNED_MASSES - 1u, 1e-3);
  var decay = eigenvalue(dashpots, LEVELS + TUNED_MASSES - 1u, 1e-3);
  if (COLUMN) {
    squared = max(squared, min(lowest * lowest, MOTION_BAND * MOTION_BAND));
    if (countBelow(loaded, 0.0) > 0u) { timing.leastStiffness = 0.0; }
  }
  if (MODAL) {
    let highest = 2.0 * frame.damping.modal * sqrt(eigenvalue(dynamics.fixedBase, LEVELS - BASE - 1u, 1e-3));
    decay += highest;
    if (BASE == 1u) {
      // The slab takes the first story's damping force, whose coefficient is at most 2 ζ √(k Σm).
      let carried = weight / GRAVITY - bare[0].mass;
      decay += 2.0 * frame.damping.modal * sqrt(swayStiffness(bare[BASE]) * carried) / bare[0].mass;
    } else {
      timing.dashpotRate += highest;
    }
  }
  timing.stableStep = 2.0 / (decay + sqrt(decay * decay + squared));
  let shortestPeriod = TURN / sqrt(squared);
  timing.accurateStep = min(accurate, min(STABILITY_MARGIN * timing.stableStep, shortestPeriod / STEPS_PER_SHORTEST_PERIOD));
  timing.accelerationStep = shortestPeriod / STEPS_FOR_ACCELERATION;
  if (COLUMN) {
    let withColumn = TURN / sqrt(eigenvalue(bare, LEVELS - 1u, 1e-3)) / STEPS_FOR_ACCELERATION;
    timing.accelerationStep = min(timing.accelerationStep, max(withColumn, STATIC_STEP));
  }
  if (LEVELS > 3u) { timing.modes[3].frequency = sqrt(squared); }
  for (var mode = 0u; mode < min(LEVELS, 4u); mode++) {
    let omega = timing.modes[mode].frequency;
    let share = dampedShare(bare, own, select(mode, LEVELS - 1u, mode == 3u));
    timing.modes[mode].dampingRatio = 0.5 * (a0 / omega + share * a1 * omega) + share * frame.damping.modal;
  }
  return dynamics;
}

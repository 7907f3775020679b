// What follows from a shear frame's stories: P-delta, modes, Rayleigh damping, and the longest step that the frame allows
// under any motion. src/engine/run-step.ts shortens that to suit each one.
//
// src/structure/shear-chain.ts provides the counts, and `eigenvalue`, which is `chainEigenvalue` unless the frame is known.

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

// As its law gives them. What it does not give is 0.
struct Spring { initialStiffness: f32, steepestSlope: f32, dampingSlope: f32, yieldDrift: f32, longestIncrement: f32 }

// Its springs are those from `first` up to but not including `end`.
struct Story { mass: f32, height: f32, first: u32, end: u32 }

// A damping ratio in two modes, counted from 0, or else Rayleigh's own coefficients.
struct Damping { byRatio: bool, ratio: f32, modes: vec2u, mass: f32, stiffness: f32 }

struct Frame {
  stories: array<Story, STORIES>,
  springs: array<Spring, SPRINGS>,
  pDelta: bool,
  collapseDriftRatio: f32,
  damping: Damping,
}

alias ByStory = array<f32, STORIES>;

// The coefficients of one story's equation of motion.
struct Floor {
  inverseMass: f32,  // 1/kg
  collapse: f32,     // m
  geometric: f32,    // −P / h, N/m
  dashpot: f32,      // a1 K0, N s/m
}

struct Mode { frequency: f32, dampingRatio: f32 }

// All that the choice of a run's steps needs to know of a frame. `Timing` in src/structure/timing.ts has the meanings.
struct Timing {
  period: f32, accurateStep: f32, stableStep: f32, accelerationStep: f32, dashpotRate: f32, lag: f32, leastHeight: f32,
  leastStiffness: f32, modes: array<Mode, min(STORIES, 4u)>,
}

struct Dynamics { floors: array<Floor, STORIES>, massDamping: f32, stiffnessDamping: f32, timing: Timing }

// How many eigenvalues of K x = λ M x lie below λ, by the signs of the pivots as the frame is condensed from the top down.
fn countBelow(masses: ByStory, links: ByStory, lambda: f32) -> u32 {
  var count = 0u;
  var carried = 0.0; // the dynamic stiffness of all that stands on a story
  for (var i = i32(STORIES) - 1; i >= 0; i--) {
    let load = carried - lambda * masses[i];
    let pivot = select(links[i] + load, -1e-7 * links[i], links[i] + load == 0.0);
    count += u32(pivot < 0.0);
    carried = links[i] * (load / pivot);
  }
  return count;
}

// Eigenvalue number `index`, from above and within a relative tolerance, by Sturm bisection.
fn chainEigenvalue(masses: ByStory, links: ByStory, index: u32, tolerance: f32) -> f32 {
  if (STORIES == 1u) { return links[0] / masses[0]; }
  var low = 0.0;
  var high = 2.0 * links[STORIES - 1u] / masses[STORIES - 1u];
  for (var i = 0u; i + 1u < STORIES; i++) { high = max(high, 2.0 * (links[i] + links[i + 1u]) / masses[i]); }
  var turn = 0u;
  while (turn < 200u && high - low > tolerance * high) {
    let middle = select(0.5 * (low + high), high / 16.0, low == 0.0);
    if (countBelow(masses, links, middle) > index) { high = middle; } else { low = middle; }
    turn++;
  }
  return high;
}

// rad/s
fn frequencyOf(masses: ByStory, links: ByStory, mode: u32) -> f32 {
  return sqrt(eigenvalue(masses, links, mode, 1e-9));
}

fn dynamicsOf(frame: Frame) -> Dynamics {
  var dynamics: Dynamics;
  var masses: ByStory;
  var stiffness: ByStory;
  var links: ByStory;     // with P-delta
  var steepest: ByStory;
  var dashpots: ByStory;
  var accurate = 1e30;
  var weight = 0.0;
  for (var i = i32(STORIES) - 1; i >= 0; i--) {
    let story = frame.stories[i];
    masses[i] = story.mass;
    for (var s = story.first; s < story.end; s++) {
      stiffness[i] += frame.springs[s].initialStiffness;
      steepest[i] += max(frame.springs[s].steepestSlope, frame.springs[s].initialStiffness);
      dashpots[i] += frame.springs[s].dampingSlope;
    }
    for (var s = story.first; s < story.end; s++) {
      // A strong story springs back from yield at ω uy, and the ground may add as much again.
      let spring = frame.springs[s];
      let rebound = 2.0 * sqrt(stiffness[i] / story.mass) * spring.yieldDrift;
      if (spring.longestIncrement > 0.0) { accurate = min(accurate, spring.longestIncrement / max(FAST_DRIFT, rebound)); }
    }
    weight += story.mass * GRAVITY;
    dynamics.floors[i] = Floor(1.0 / story.mass, frame.collapseDriftRatio * story.height, select(0.0, -weight / story.height, frame.pDelta), 0.0);
    links[i] = stiffness[i] + dynamics.floors[i].geometric;
  }

  let timing = &dynamics.timing;
  for (var mode = 0u; mode < min(STORIES, 3u); mode++) {
    timing.modes[mode].frequency = frequencyOf(masses, links, mode);
    accurate = min(accurate, TURN / timing.modes[mode].frequency / STEPS_PER_PERIOD[mode]);
  }
  timing.period = TURN / timing.modes[0].frequency;

  // C = a0 M + a1 K0 has the ratio ζ in the modes i and j when a1 = 2 ζ / (ωi + ωj) and a0 = ωi ωj a1.
  var a0 = frame.damping.mass;
  var a1 = frame.damping.stiffness;
  if (frame.damping.byRatio) {
    var omega: vec2f;
    for (var i = 0; i < 2; i++) {
      let mode = frame.damping.modes[i];
      if (mode < 3u) { omega[i] = timing.modes[mode].frequency; } else { omega[i] = frequencyOf(masses, links, mode); }
    }
    a1 = 2.0 * frame.damping.ratio / (omega.x + omega.y);
    a0 = omega.x * omega.y * a1;
  }
  dynamics.massDamping = a0;
  dynamics.stiffnessDamping = a1;

  // A story at the speed v is about v × lag from rest, whether it oscillates or is overdamped.
  timing.lag = 1.0 / timing.modes[0].frequency;
  timing.leastHeight = frame.stories[0].height;
  timing.leastStiffness = links[0];
  for (var i = 0u; i < STORIES; i++) {
    dynamics.floors[i].dashpot = a1 * stiffness[i];
    dashpots[i] += dynamics.floors[i].dashpot;
    timing.lag = max(timing.lag, dashpots[i] / stiffness[i]);
    timing.leastHeight = min(timing.leastHeight, frame.stories[i].height);
    timing.leastStiffness = min(timing.leastStiffness, links[i]);
  }
  timing.dashpotRate = a0 + dashpots[0] / masses[0];

  // Leapfrog with damping from the extrapolated velocity is stable while ω² h² + 4 (c / m) h < 4.
  let squared = eigenvalue(masses, steepest, STORIES - 1u, 1e-3);
  let decay = eigenvalue(masses, dashpots, STORIES - 1u, 1e-3);
  timing.stableStep = 2.0 / (decay + sqrt(decay * decay + squared));
  let shortestPeriod = TURN / sqrt(squared);
  timing.accurateStep = min(accurate, min(STABILITY_MARGIN * timing.stableStep, shortestPeriod / STEPS_PER_SHORTEST_PERIOD));
  timing.accelerationStep = shortestPeriod / STEPS_FOR_ACCELERATION;
  if (STORIES > 3u) { timing.modes[3].frequency = sqrt(squared); }
  for (var mode = 0u; mode < min(STORIES, 4u); mode++) {
    let omega = timing.modes[mode].frequency;
    timing.modes[mode].dampingRatio = 0.5 * (a0 / omega + a1 * omega);
  }
  return dynamics;
}

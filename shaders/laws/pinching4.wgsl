// A pinched spring with a four-point backbone on each side and three kinds of damage. OpenSees: Pinching4.
// Lowes, Mitra and Altoontash (2003), "A beam-column joint model for simulating the earthquake response of reinforced
// concrete frames", Report PEER 2003/10, University of California, Berkeley. Parameters are calibrated in OpenSees, so
// where version 3.8 departs from the report, this law goes with it.
//
// From each reversal A, a path of three lines leads to the point D of the backbone ahead, whose largest drift is umax:
//
//   D   uD = (1 + δD) umax,   on the backbone, whose forces are all multiplied by 1 − δF                          (1)
//   B   unloading at (1 − δK) k ends at uForce × the backbone's third force, or its fourth if umax is past that   (2)
//   C   reloading starts at (rDisp uD, rForce fD), or earlier if it would be steeper than (1 − δK) k              (3)
//
// Each damage index has four factors and a limit, and takes effect at the next reversal:
//
//   δ = min(g1 (umax / u4)^g3 + g2 x^g4, limit),   with the larger umax and u4 of the two sides                   (4)
//   x = the energy dissipated over gE times the larger area under a backbone, or the cycles ∫|du| / (4 umax)      (5)
//
// Drifts and forces are taken as positive in the direction of travel.

struct Index { g1: f32, g2: f32, g3: f32, g4: f32, limit: f32 }

alias Backbone = array<Point, 4>;

struct Parameters {
  positive: Backbone, negative: Backbone, rDisp: f32, rForce: f32, uForce: f32, gK: Index, gD: Index, gF: Index, gE: f32,
  byCycles: f32,  // 1, or 0 for damage by energy
}

struct Damage { K: f32, D: f32, F: f32 }

struct State {
  direction: f32,         // 1 or −1, and 0 before the first move
  path: array<Point, 4>,  // A to D
  largestAhead: f32,      // umax, m, as of the last reversal on the backbone
  largestBehind: f32,
  force: f32,
  work: f32,              // J
  cycles: f32,
  damage: Damage,         // in effect
  pending: Damage,        // for the next reversal
  beyond: bool,           // past u4, where damage stands still
}

fn backboneOn(spring: Parameters, side: f32) -> Backbone {
  var backbone = spring.positive;
  if (side < 0.0) { backbone = spring.negative; }
  return backbone;
}

// That of the line which ends at point i.
fn slopeTo(backbone: Backbone, i: i32) -> f32 {
  if (i == 0) { return backbone[0].force / backbone[0].drift; }
  return (backbone[i].force - backbone[i - 1].force) / (backbone[i].drift - backbone[i - 1].drift);
}

// On the side with this sign. Beyond the last point it keeps its slope if that rises, and is level otherwise.
fn backboneForce(spring: Parameters, side: f32, u: f32) -> f32 {
  let points = backboneOn(spring, side);
  var force = 0.0;
  var start = 0.0;
  var slope = 0.0;
  for (var i = 0; i < 4; i++) {
    slope = select(slopeTo(spring.positive, i), slopeTo(spring.negative, i), side < 0.0);
    force += slope * (clamp(u, start, points[i].drift) - start);
    start = points[i].drift;
  }
  return force + max(slope, 0.0) * max(u - start, 0.0);
}

fn areaUnder(backbone: Backbone) -> f32 {
  var twice = backbone[0].force * backbone[0].drift;
  for (var i = 1; i < 4; i++) { twice += (backbone[i].force + backbone[i - 1].force) * (backbone[i].drift - backbone[i - 1].drift); }
  return 0.5 * twice;
}

fn stiffnessOn(spring: Parameters, side: f32) -> f32 {
  return select(slopeTo(spring.positive, 0), slopeTo(spring.negative, 0), side < 0.0);
}

fn initialStiffness(spring: Parameters) -> f32 { return max(stiffnessOn(spring, 1.0), stiffnessOn(spring, -1.0)); }

fn steepestSlope(spring: Parameters) -> f32 {
  var steepest = 0.0;
  for (var i = 0; i < 4; i++) { steepest = max(steepest, max(slopeTo(spring.positive, i), slopeTo(spring.negative, i))); }
  return steepest;
}

fn yieldDrift(spring: Parameters) -> f32 { return min(spring.positive[0].drift, spring.negative[0].drift); }

fn lastDrift(spring: Parameters) -> f32 { return max(spring.positive[3].drift, spring.negative[3].drift); }

// An index whose limit is 0 is known to be 0, so nothing that leads to it is compiled.
fn known(index: Index, value: f32) -> f32 { return select(0.0, value, index.limit > 0.0); }

// 1 − δ
fn kept(index: Index, value: f32) -> f32 { return max(1.0 - known(index, value), 1e-6); }

// Eq. 4. Once the work has reached the capacity for energy, an index is at its limit.
fn indexOf(index: Index, reach: f32, x: f32, counts: bool, exhausted: bool) -> f32 {
  let sum = index.g1 * pow(reach, index.g3) + select(0.0, index.g2 * pow(max(x, 1e-30), index.g4), counts);
  return select(min(sum, index.limit), index.limit, exhausted);
}

// As it stands at the drift u.
fn damageOf(spring: Parameters, state: State, u: f32) -> Damage {
  let capacity = spring.gE * max(areaUnder(spring.positive), areaUnder(spring.negative));
  let stored = 0.5 * state.force * state.force / (kept(spring.gK, state.damage.K) * stiffnessOn(spring, u));
  let byCycles = spring.byCycles > 0.0;
  let x = select((state.work - stored) / capacity, state.cycles, byCycles); // Eq. 5
  // Energy counts unless it is negative. The margin keeps rounding from deciding that while the spring is elastic.
  let counts = byCycles || state.work - stored > -1e-5 * spring.positive[0].force * spring.positive[0].drift;
  let reach = max(state.largestAhead, state.largestBehind) / lastDrift(spring);
  let exhausted = state.work >= capacity;
  // Unloading is never softer than the stiffer of the secants to the two largest points.
  let ahead = backboneForce(spring, state.direction, state.largestAhead) / (state.largestAhead * stiffnessOn(spring, state.direction));
  let behind = backboneForce(spring, -state.direction, state.largestBehind) / (state.largestBehind * stiffnessOn(spring, -state.direction));
  let softest = max(1.0 - kept(spring.gF, state.damage.F) * max(ahead, behind), 0.0);
  return Damage(
    min(indexOf(spring.gK, reach, x, counts, exhausted), softest),
    indexOf(spring.gD, reach, x, counts, exhausted),
    indexOf(spring.gF, reach, x, counts, exhausted),
  );
}

fn rises(start: Point, end: Point) -> bool { return end.drift >= start.drift && end.force >= start.force; }

// The path from a reversal. Where Eq. 2 and 3 do not give three rising lines, it drops a corner or both.
fn pathFrom(spring: Parameters, state: State, a: Point) -> array<Point, 4> {
  let backbone = backboneOn(spring, state.direction);
  let strength = kept(spring.gF, state.damage.F);
  let kAhead = kept(spring.gK, state.damage.K) * stiffnessOn(spring, state.direction);
  let kBehind = kept(spring.gK, state.damage.K) * stiffnessOn(spring, -state.direction);
  let uD = (1.0 + known(spring.gD, state.damage.D)) * state.largestAhead;
  let d = Point(uD, strength * backboneForce(spring, state.direction, uD)); // Eq. 1
  let isPast = state.largestAhead > backbone[2].drift;
  let fB = spring.uForce * strength * select(backbone[2].force, backbone[3].force, isPast);
  var b = Point(a.drift + (fB - a.force) / kBehind, fB); // Eq. 2
  // An rForce that is no more than uForce is set aside, for a force just above both B and the backbone's last.
  let aboveB = 1.000001 * max(select(fB, spring.uForce * d.force, isPast), strength * backbone[3].force);
  let fC = select(aboveB, spring.rForce * d.force, spring.rForce - spring.uForce > 1e-8);
  var c = Point(min(spring.rDisp * uD, uD - (d.force - fC) / kAhead), fC); // Eq. 3

  let run = c.drift - b.drift;
  let unloads = b.drift >= a.drift;
  let tooSteep = (c.force - b.force - max(kAhead, kBehind) * run) * run > 0.0;
  let isStraight = a.drift >= 0.0 || c.drift < a.drift || (unloads && tooSteep);
  let disordered = !rises(b, c);
  let dropsB = !unloads || (disordered && b.drift > 0.0);
  let dropsC = disordered && !dropsB && c.drift < 0.0;
  // With B and C on either side of the origin, each slides along its own line to within 1% of their mean force.
  let slides = disordered && !dropsB && !dropsC;
  let mean = 0.5 * (fB + fC);
  let low = mean - 0.01 * abs(mean);
  let high = mean + 0.01 * abs(mean);
  let share = (d.force - high) / select(d.force - fC, 1e-9, d.force == fC);
  b = either(either(b, Point(a.drift + (low - a.force) / kBehind, low), slides), a, dropsB);
  c = either(either(c, Point(mix(uD, c.drift, share), high), slides), d, dropsC);

  // What still does not rise gives way to the chord, or to two lines through the origin if the chord is softer than a
  // secant. OpenSees takes that secant at the path's negative end, whichever way it runs.
  let isBent = !isStraight && rises(a, b) && rises(b, c) && rises(c, d);
  let chord = (d.force - a.force) / max(uD - a.drift, 1e-9);
  let softer = select(chord * uD < d.force, chord * a.drift > a.force, state.direction > 0.0);
  let corner = either(a, Point(0.0, 0.0), !isStraight && chord > 0.0 && softer);
  return array(a, either(corner, b, isBent), either(corner, c, isBent), d);
}

fn reverse(spring: Parameters, state: ptr<function, State>, u: f32) {
  let reached = state.direction * u;
  let left = state.largestAhead;
  state.damage = state.pending;
  state.largestAhead = state.largestBehind;
  state.largestBehind = select(left, max(reached, (1.0 + known(spring.gD, state.damage.D)) * left), reached > state.path[3].drift);
  state.direction = -state.direction;
  state.path = pathFrom(spring, *state, Point(-reached, state.direction * state.force));
}

fn force(spring: Parameters, state: ptr<function, State>, stroke: Stroke) -> f32 {
  if (state.direction == 0.0) {
    state.direction = sign(stroke.increment);
    state.largestAhead = backboneOn(spring, state.direction)[0].drift;
    state.largestBehind = backboneOn(spring, -state.direction)[0].drift;
  }
  let last = stroke.drift - stroke.increment;
  let reverses = state.direction * stroke.increment < 0.0;
  let beyond = abs(stroke.drift) >= lastDrift(spring);
  if (!state.beyond && (reverses || beyond)) { state.pending = damageOf(spring, *state, last); }
  state.beyond = beyond;
  if (reverses) { reverse(spring, state, last); }

  let u = state.direction * stroke.drift;
  let onBackbone = kept(spring.gF, state.damage.F) * backboneForce(spring, state.direction, u);
  let force = state.direction * select(forceAlong(state.path, u), onBackbone, u > state.path[3].drift);
  state.work += 0.5 * (force + state.force) * stroke.increment;
  state.cycles += abs(stroke.increment) / (4.0 * max(state.largestAhead, state.largestBehind));
  state.force = force;
  return force;
}

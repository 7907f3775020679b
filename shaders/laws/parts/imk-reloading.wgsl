// The loops of the peak-oriented and pinching IMK laws. Eq. 1 to 4 and the citations are in imk.wgsl.
//
// When the force passes zero at u0, the side that it enters deteriorates, and its largest drift ut moves out:
//
//   fy, kp ← (1 − βS) × each,    fref ← (1 − βC) fref,    ut ← (1 + βA) ut                                        (5)
//
// Reloading then aims at the backbone's point (ut, ft). It goes by way of the side's last turning point, if that lies
// above its line. If the law PINCHES, it first goes to the point
//
//   uP = (1 − kappaD) (ut − ft / ku),    fP = kappaF ft (uP − u0) / (ut − u0)                                     (6)
//
// Drifts and forces are taken as positive on the side that the force is on.

struct Reloading { imk: Imk, capacityA: f32, kappaF: f32, kappaD: f32 }

struct Side {
  strength: f32,  // what is left of fy and kp, as a share
  cap: f32,       // and of fref
  largest: f32,   // ut, m
  turn: Point,    // where it last began to unload
}

struct Loop {
  side: f32,      // 1 or −1, and 0 before the first yield
  loaded: Side,
  other: Side,
  anchor: Point,  // where the line of unloading meets the path of loading
  pinch: Point,
  aim: f32,       // ft, N
  ku: f32,        // N/m
  force: f32,
  work: Work,
  loading: bool,  // beyond the anchor
  failed: bool,
}

fn reloadingOf(given: Parameters, kappaF: f32, kappaD: f32) -> Reloading {
  return Reloading(imkOf(given), given.lambdaA * given.positive.fy, kappaF, kappaD);
}

// Eq. 1 and 2, as they have deteriorated. Only the falling line stops at the residual force.
fn backboneForce(backbone: Backbone, side: Side, u: f32) -> f32 {
  let hardening = side.strength * (backbone.fy + backbone.kp * (u - side.strength * backbone.uy));
  let falling = side.cap * backbone.fref - backbone.kpc * u;
  return select(max(falling, backbone.fres), hardening, hardening <= falling);
}

fn unharmed(backbone: Backbone) -> Side { return Side(1.0, 1.0, backbone.uy, Point(backbone.uy, backbone.fy)); }

fn firstYield(imk: Imk, state: ptr<function, Loop>, side: f32) {
  state.side = side;
  state.loaded = unharmed(backboneOn(imk, side));
  state.other = unharmed(backboneOn(imk, -side));
  state.ku = imk.k;
}

fn beginUnloading(imk: Imk, state: ptr<function, Loop>, turn: Point) {
  state.anchor = turn;
  state.loaded.turn = turn;
  state.aim = select(state.aim, turn.force, turn.drift > state.loaded.largest);
  state.loaded.largest = max(state.loaded.largest, turn.drift);
  let betaK = beta(imk, imk.capacityK, dissipationOf(state.work, turn.force, state.ku));
  state.ku *= kept(betaK); // Eq. 4
  state.failed = betaK > 1.0;
}

fn changeSides(spring: Reloading, state: ptr<function, Loop>) {
  let imk = spring.imk;
  let dissipated = dissipationOf(state.work, state.force, state.ku);
  let betaS = beta(imk, imk.capacityS, dissipated);
  let betaC = beta(imk, imk.capacityC, dissipated);
  let betaA = beta(imk, spring.capacityA, dissipated);
  let old = state.other;
  state.other = state.loaded;
  state.loaded = Side(kept(betaS) * old.strength, kept(betaC) * old.cap, (1.0 + min(betaA, 1.0)) * old.largest, old.turn); // Eq. 5
  state.side = -state.side;
  state.work = Work(dissipated.total, 0.0);

  let backbone = backboneOn(imk, state.side);
  let u0 = state.anchor.force / state.ku - state.anchor.drift;
  let ut = state.loaded.largest;
  let ft = max(backboneForce(backbone, state.loaded, ut), backbone.fres);
  let uP = (1.0 - spring.kappaD) * (ut - ft / state.ku);
  state.pinch = Point(uP, spring.kappaF * ft * (uP - u0) / max(ut - u0, 1e-9)); // Eq. 6
  state.anchor = Point(u0, 0.0);
  state.aim = ft;
  state.failed = state.failed || max(max(betaS, betaC), betaA) > 1.0 || ft <= 0.0;
}

// Between the anchor and the largest drift.
fn reloadingForce(state: Loop, u: f32) -> f32 {
  let pinch = either(state.anchor, state.pinch, PINCHES && state.anchor.drift < state.pinch.drift);
  let turn = state.loaded.turn;
  let peak = Point(state.loaded.largest, state.aim);
  let isAbove = (turn.force - pinch.force) * (peak.drift - pinch.drift) > (peak.force - pinch.force) * (turn.drift - pinch.drift);
  let isOnTheWay = pinch.drift < turn.drift && turn.force < peak.force && isAbove;
  return forceAlong(array(state.anchor, pinch, either(pinch, turn, isOnTheWay), peak), u);
}

fn unloadingForce(state: Loop, u: f32) -> f32 { return state.anchor.force + state.ku * (u - state.anchor.drift); }

// No branch holds another, which would cost SwiftShader minutes of compiling for a tall frame.
fn loopForce(spring: Reloading, state: ptr<function, Loop>, stroke: Stroke) -> f32 {
  let imk = spring.imk;
  if (state.side == 0.0 && (stroke.drift > imk.positive.uy || -stroke.drift > imk.negative.uy)) {
    firstYield(imk, state, sign(stroke.drift));
  }
  if (!state.failed && state.loading && state.side * stroke.increment < 0.0) {
    beginUnloading(imk, state, Point(state.side * (stroke.drift - stroke.increment), state.side * state.force));
  }
  let changes = !state.failed && unloadingForce(*state, state.side * stroke.drift) < 0.0;
  if (changes) { changeSides(spring, state); }

  let u = state.side * stroke.drift;
  let isBeyond = u > state.loaded.largest;
  let loading = select(reloadingForce(*state, u), backboneForce(backboneOn(imk, state.side), state.loaded, u), isBeyond);
  state.loading = u > state.anchor.drift;
  state.failed = state.failed || (isBeyond && loading <= 0.0) || stroke.drift >= imk.positive.uu || -stroke.drift >= imk.negative.uu;
  let yielded = state.side * select(unloadingForce(*state, u), loading, state.loading);
  let force = select(select(yielded, imk.k * stroke.drift, state.side == 0.0), 0.0, state.failed);
  state.work.excursion += 0.5 * select((force + state.force) * stroke.increment, state.side * force * (u - state.anchor.drift), changes);
  state.force = force;
  return force;
}

// The bilinear IMK spring, as for steel. OpenSees: IMKBilin. Eq. 1 to 4 and the citations are in parts/imk.wgsl.
//
// The force moves at the slope ku until it meets the backbone ahead. When it passes zero at u0, that backbone deteriorates:
//
//   fy, kp ← (1 − βS) × each,    fref ← (1 − βC) fref,    kpc = kpc₀ (fy − fres) / (fy₀ − fres)                   (5)
//
// The cap is where Eq. 1 and 2 now meet. The hardening line is turned about the cap, if need be, so that reloading meets
// it at the residual force or above:
//
//   kp ≤ (fcap − fres) / (ucap − u0 − fres / ku)                                                                  (6)
//
// Once either side has fallen to its residual force, ku is k / 2. A side that reaches `uu` or no force is lost, and the
// other keeps only its residual force. Drifts and forces are taken as positive in the direction of travel.

struct Parameters { k: f32, positive: GivenSide, negative: GivenSide, lambdaS: f32, lambdaC: f32, lambdaK: f32, c: f32 }

alias Spring = Imk;

// A backbone as it has deteriorated.
struct Side { fy: f32, kp: f32, kpc: f32, ucap: f32, fcap: f32, lost: bool }

struct State {
  direction: f32,  // 1 or −1, and 0 before the first step
  ahead: Side,
  behind: Side,
  ku: f32,         // N/m
  force: f32,
  work: Work,
  yielding: bool,  // it has met the backbone since it last turned
  yielded: bool,
  residual: bool,
  failed: bool,
}

fn derive(given: Parameters) -> Spring { return imkOf(given); }

fn initialStiffness(spring: Spring) -> f32 { return spring.k; }

fn yieldDrift(spring: Spring) -> f32 { return min(spring.positive.uy, spring.negative.uy); }

// With its cap where Eq. 1 and 2 meet.
fn sideOf(k: f32, fy: f32, kp: f32, fref: f32, kpc: f32) -> Side {
  let intercept = fy - kp * fy / k;
  let ucap = select(0.0, (fref - intercept) / max(kp + kpc, 1e-20), kp + kpc > 0.0);
  return Side(fy, kp, kpc, ucap, intercept + kp * ucap, false);
}

fn unharmed(k: f32, backbone: Backbone) -> Side { return sideOf(k, backbone.fy, backbone.kp, backbone.fref, backbone.kpc); }

fn reverse(spring: Spring, state: ptr<function, State>) {
  let behind = state.ahead;
  state.ahead = state.behind;
  state.behind = behind;
  state.direction = -state.direction;
  let betaK = beta(spring, spring.capacityK, dissipationOf(state.work, state.force, state.ku));
  state.ku = select(state.ku, select(kept(betaK) * state.ku, 0.5 * spring.k, state.residual), state.yielding); // Eq. 4
  state.failed = state.yielding && betaK > 1.0;
  state.yielding = false;
}

fn passZero(spring: Spring, backbone: Backbone, state: ptr<function, State>, u0: f32) {
  let dissipated = dissipationOf(state.work, state.force, state.ku);
  let betaS = beta(spring, spring.capacityS, dissipated);
  let betaC = beta(spring, spring.capacityC, dissipated);
  state.work = Work(dissipated.total, 0.0);
  state.failed = state.failed || max(betaS, betaC) > 1.0;

  let old = state.ahead;
  let fres = backbone.fres;
  let fy = kept(betaS) * old.fy;
  let kpc = backbone.kpc * max(fy - fres, 0.0) / (backbone.fy - fres);
  var side = sideOf(spring.k, fy, kept(betaS) * old.kp, kept(betaC) * (old.fcap + old.kpc * old.ucap), kpc); // Eq. 5
  let reach = side.ucap - u0 - fres / state.ku;
  side.kp = select(side.kp, min(side.kp, (side.fcap - fres) / max(reach, 1e-9)), reach > 0.0); // Eq. 6
  if (side.fcap < fres) { side = Side(fres, 0.0, 0.0, 0.0, fres, false); }
  side.lost = old.lost;
  state.ahead = side;
}

fn force(spring: Spring, state: ptr<function, State>, stroke: Stroke) -> f32 {
  if (state.direction == 0.0) {
    state.direction = 1.0;
    state.ahead = unharmed(spring.k, spring.positive);
    state.behind = unharmed(spring.k, spring.negative);
    state.ku = spring.k;
  }
  if (!state.failed && state.direction * stroke.increment < 0.0) { reverse(spring, state); }
  let backbone = backboneOn(spring, state.direction);
  let u = state.direction * stroke.drift;
  let du = abs(stroke.increment);
  let last = state.direction * state.force;
  let trial = last + state.ku * du;
  let passesZero = !state.failed && state.yielded && !state.yielding && last <= 0.0 && trial > 0.0;
  if (passesZero) { passZero(spring, backbone, state, u - trial / state.ku); }

  let side = state.ahead;
  let falling = side.fcap - side.kpc * (u - side.ucap);
  let line = select(falling, side.fcap + side.kp * (u - side.ucap), u < side.ucap);
  let bound = select(select(max(line, backbone.fres), backbone.fres, state.behind.lost), 0.0, side.lost);
  state.yielding = state.yielding || trial > bound;
  state.yielded = state.yielded || state.yielding;
  let breaks = u >= backbone.uu || (state.yielding && bound <= 0.0);
  let atResidual = select(trial > bound && line <= backbone.fres, falling <= backbone.fres, side.kpc > 0.0);
  state.residual = state.residual || atResidual || breaks;
  state.ahead.lost = side.lost || breaks;
  state.failed = state.failed || (breaks && state.behind.lost);

  let force = select(min(trial, bound), 0.0, breaks || state.failed);
  state.work.excursion += 0.5 * select((force + last) * du, force * (trial / state.ku), passesZero);
  state.force = state.direction * force;
  return state.force;
}

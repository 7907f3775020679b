// A peak-oriented spring with a three-point backbone on each side, pinching, and unloading that softens with ductility.
// It is the Hysteretic material of OpenSees without its damage factors: Mazzoni, McKenna, Scott, Fenves and others (2007),
// "OpenSees Command Language Manual".
//
//   unloading slope   ku = k1 / max(1, largest drift / u1)^unloading                                              (1)
//   reloading runs from uz, where the force passed zero, to the largest earlier point (ut, ft), by way of
//   the pinch point   (uz + pinchX (ut − (1 − pinchY) ft / ku − uz),  pinchY ft)                                  (2)
//
// The rules are the same in both directions. So drifts and forces are taken as positive in the direction of travel, and
// the two sides are called the one ahead and the one behind.

struct Point { drift: f32, force: f32 }

// The slopes up to each of the three points and beyond the last, and their drifts.
struct Backbone { k1: f32, k2: f32, k3: f32, k4: f32, u1: f32, u2: f32, u3: f32 }

struct PeakOriented { positive: Backbone, negative: Backbone, pinchX: f32, pinchY: f32, unloading: f32 }

struct Side {
  largest: f32,    // ut, m
  zero: f32,       // uz, m
}

struct Loop {
  force: f32,
  direction: f32,  // 1 or −1, and 0 before the first move
  ahead: Side,
  behind: Side,
}

// Beyond the last point it keeps its slope if that rises, and is level otherwise.
fn backboneThrough(a: Point, b: Point, c: Point) -> Backbone {
  let k3 = (c.force - b.force) / (c.drift - b.drift);
  return Backbone(a.force / a.drift, (b.force - a.force) / (b.drift - a.drift), k3, max(k3, 0.0), a.drift, b.drift, c.drift);
}

fn backboneForce(side: Backbone, u: f32) -> f32 {
  return side.k1 * min(u, side.u1) + side.k2 * (clamp(u, side.u1, side.u2) - side.u1)
    + side.k3 * (clamp(u, side.u2, side.u3) - side.u2) + side.k4 * max(u - side.u3, 0.0);
}

fn steepestOf(spring: PeakOriented) -> f32 {
  let p = spring.positive;
  let n = spring.negative;
  return max(max(max(p.k1, p.k2), p.k3), max(max(n.k1, n.k2), n.k3));
}

// Eq. 1
fn unloadingSlope(spring: PeakOriented, backbone: Backbone, side: Side) -> f32 {
  return backbone.k1 * pow(max(side.largest / backbone.u1, 1.0), -spring.unloading);
}

fn peakOrientedForce(spring: PeakOriented, state: ptr<function, Loop>, stroke: Stroke) -> f32 {
  let up = select(state.direction >= 0.0, stroke.increment > 0.0, stroke.increment != 0.0);
  let direction = select(-1.0, 1.0, up);
  let reversed = direction != state.direction;
  if (reversed) { *state = Loop(state.force, direction, state.behind, state.ahead); }
  var ahead = spring.negative;
  var behind = spring.positive;
  if (up) {
    ahead = spring.positive;
    behind = spring.negative;
  }
  let u = direction * stroke.drift;
  let du = abs(stroke.increment);
  let last = direction * state.force;
  let kBehind = unloadingSlope(spring, behind, state.behind);
  let kAhead = unloadingSlope(spring, ahead, state.ahead);
  if (reversed && last <= 0.0) { state.ahead.zero = u - du - last / kBehind; }
  state.ahead.largest = max(max(state.ahead.largest, ahead.u1), u);

  let uz = state.ahead.zero;
  let ut = state.ahead.largest;
  let ft = backboneForce(ahead, ut);
  let pinch = uz + spring.pinchX * (ut - (1.0 - spring.pinchY) * ft / kAhead - uz); // Eq. 2
  let beforePinch = u < pinch;
  let share = select(u - pinch, u - uz, beforePinch) / max(select(ut - pinch, pinch - uz, beforePinch), 1e-20);
  let reloading = ft * select(spring.pinchY + (1.0 - spring.pinchY) * share, spring.pinchY * share, beforePinch);
  // Reloading is never steeper than unloading would be on that side.
  let steepest = select(last + kAhead * du, kAhead * (u - uz), last < 0.0);
  let unloading = min(last + kBehind * du, 0.0);
  let inside = select(min(steepest, reloading), unloading, u < uz);
  state.force = direction * select(inside, ft, u >= ut);
  return state.force;
}

// What the three Ibarra-Medina-Krawinkler laws share: the backbone, and deterioration by dissipated energy.
// Ibarra, Medina and Krawinkler (2005), "Hysteretic models that incorporate strength and stiffness deterioration",
// Earthquake Engineering and Structural Dynamics 34(12), 1489–1511.
// Lignos and Krawinkler (2011), "Deterioration modeling of steel components in support of collapse prediction of steel
// moment frames under earthquake loading", Journal of Structural Engineering 137(11), 1291–1302.
// Parameters are calibrated in OpenSees, so where version 3.8 departs from the papers, these laws go with it.
//
// Each side is elastic up to (uy, fy), hardens over the drift `up` to its cap, and falls along a line that would reach no
// force `upc` later. It keeps the residual force fres until the drift `uu`.
//
//   hardening   f = fy + kp (u − uy),        kp = (fmaxFy − 1) fy / up                                            (1)
//   falling     f = fref − kpc u,            kpc = fmaxFy fy / upc                                                (2)
//
// An excursion lasts from one passage of the force through zero to the next. One that dissipates Ei, making ΣE in all,
// takes the share β from a property whose capacity is λ fy, fy being that of the positive side:
//
//   β = (Ei / (λ fy − ΣE))^c,   and the spring fails if β > 1                                                     (3)
//   ku ← (1 − βK) ku,   as unloading begins, with what the excursion has dissipated so far                        (4)

struct GivenSide { fy: f32, fmaxFy: f32, fresFy: f32, up: f32, upc: f32, uu: f32 }

// One side before any deterioration, in positive numbers.
struct Backbone { uy: f32, fy: f32, kp: f32, fref: f32, kpc: f32, fres: f32, uu: f32 }

struct Imk {
  k: f32,
  positive: Backbone,
  negative: Backbone,
  // λ fy, J, for the strength, the cap and the unloading slope
  capacityS: f32,
  capacityC: f32,
  capacityK: f32,
  c: f32,
}

// The work done on a spring, J.
struct Work { earlier: f32, excursion: f32 }

// What Eq. 3 needs, J: Ei and ΣE.
struct Dissipation { latest: f32, total: f32 }

fn backboneOf(k: f32, side: GivenSide) -> Backbone {
  let uy = side.fy / k;
  let cap = side.fmaxFy * side.fy;
  let kpc = cap / side.upc;
  return Backbone(uy, side.fy, (cap - side.fy) / side.up, cap + kpc * (uy + side.up), kpc, side.fresFy * side.fy, side.uu);
}

fn imkOf(given: Parameters) -> Imk {
  let fy = given.positive.fy;
  let positive = backboneOf(given.k, given.positive);
  let negative = backboneOf(given.k, given.negative);
  return Imk(given.k, positive, negative, given.lambdaS * fy, given.lambdaC * fy, given.lambdaK * fy, given.c);
}

// That of the side with this sign.
fn backboneOn(imk: Imk, side: f32) -> Backbone {
  var backbone = imk.positive;
  if (side < 0.0) { backbone = imk.negative; }
  return backbone;
}

// The work, less what unloading from this force at the slope ku would give back.
fn dissipationOf(work: Work, force: f32, ku: f32) -> Dissipation {
  let latest = work.excursion - 0.5 * force * (force / ku);
  return Dissipation(latest, work.earlier + latest);
}

// Eq. 3. A capacity of 0 means no deterioration. One excursion may overdraw a capacity, which makes the ratio negative.
// For c = 1 OpenSees then takes β as 0. For another c it fails or has no answer, and this spring fails.
fn beta(imk: Imk, capacity: f32, dissipated: Dissipation) -> f32 {
  let left = capacity - dissipated.total;
  let ratio = clamp(dissipated.latest / max(left, 1e-20), 1e-30, 2.0);
  let overdrawn = select(2.0, 0.0, imk.c == 1.0);
  return select(0.0, select(overdrawn, pow(ratio, imk.c), left > 0.0), capacity > 0.0);
}

// 1 − β. A spring that has failed is still stepped, so this stays positive.
fn kept(share: f32) -> f32 { return max(1.0 - share, 1e-6); }

// Eigenvalues of K x = λ M x for a chain of masses, with its continuous column and tuned masses, by Sturm bisection.
// Each trial costs one pass down the chain. src/structure/eigenvalues.ts provides LEVELS.

// A mass, and what joins it to the one below.
struct Link {
  mass: f32,
  stiffness: f32,
  held: bool,        // fixed to the ground, as the base slab is for the fixed-base modes
  bends: bool,       // whether the column passes through
  clamped: bool,     // whether its foot is here, and cannot turn
  height: f32,
  bending: f32,      // EI, N m²
  tuned: bool,
  tunedMass: f32,
  tunedStiffness: f32,
}

alias Chain = array<Link, LEVELS>;

// The dynamic stiffness of all that stands on a floor, against its sway and the column's turn there; and how many
// pivots were negative as that was condensed.
struct Carried { sway: f32, coupling: f32, turn: f32, count: u32 }

fn pivotOf(carried: ptr<function, Carried>, value: f32, scale: f32) -> f32 {
  let pivot = select(value, -1e-7 * scale, value == 0.0);
  carried.count += u32(pivot < 0.0);
  return pivot;
}

// Condenses the drift d and the top's turn t out of a story with a column, which leaves its foot's sway u and turn r.
// Under a stiff column d and t are measured from the rigid turn of the story, so that f32 loses nothing either way.
fn condenseColumn(carried: ptr<function, Carried>, link: Link) {
  let above = *carried;
  let h = link.height;
  let e = link.bending / h;
  let sway = above.sway + link.stiffness;
  let stiff = e > h * h * abs(link.stiffness);
  let ur = select(0.0, h * above.sway + above.coupling, stiff);
  let rr = select(4.0 * e, h * (h * sway + 2.0 * above.coupling) + above.turn, stiff);
  let rt = select(2.0 * e, h * above.coupling + above.turn, stiff);
  let dt = above.coupling - 6.0 * e / h;
  let tt = pivotOf(carried, above.turn + 4.0 * e, e);
  let ud = above.sway - above.coupling * (dt / tt);
  let rd = select(-6.0 * e / h, h * sway + above.coupling, stiff) - rt * (dt / tt);
  let dd = pivotOf(carried, sway + 12.0 * e / (h * h) - dt * (dt / tt), e / (h * h));
  carried.sway = above.sway - above.coupling * (above.coupling / tt) - ud * (ud / dd);
  carried.coupling = ur - above.coupling * (rt / tt) - ud * (rd / dd);
  carried.turn = rr - rt * (rt / tt) - rd * (rd / dd);
}

// How many eigenvalues lie below λ, by the signs of the pivots as the frame is condensed from the top down.
fn countBelow(chain: Chain, lambda: f32) -> u32 {
  var carried: Carried;
  for (var i = i32(LEVELS) - 1; i >= 0; i--) {
    let link = chain[i];
    carried.sway -= lambda * link.mass;
    if (link.tuned) {
      let inertia = -lambda * link.tunedMass;
      let pivot = pivotOf(&carried, link.tunedStiffness + inertia, link.tunedStiffness);
      carried.sway += link.tunedStiffness * (inertia / pivot);
    }
    if (link.bends) {
      condenseColumn(&carried, link);
      if (i == 0 || !chain[max(i - 1, 0)].bends) {
        if (!link.clamped) {
          let pivot = pivotOf(&carried, carried.turn, link.bending / link.height);
          carried.sway -= carried.coupling * (carried.coupling / pivot);
        }
        carried.coupling = 0.0;
        carried.turn = 0.0;
      }
    } else if (!link.held) {
      let pivot = pivotOf(&carried, link.stiffness + carried.sway, link.stiffness);
      carried.sway = link.stiffness * (carried.sway / pivot);
    }
  }
  return carried.count;
}

// N/m, against a drift of this link alone with the column's turns prevented.
fn swayStiffness(link: Link) -> f32 {
  if (link.bends) { return abs(link.stiffness) + 12.0 * link.bending / (link.height * link.height * link.height); }
  return link.stiffness;
}

// Eigenvalue number `index`, from above and within a relative tolerance.
fn chainEigenvalue(chain: Chain, index: u32, tolerance: f32) -> f32 {
  if (LEVELS == 1u && !chain[0].bends && !chain[0].tuned) { return chain[0].stiffness / chain[0].mass; }
  var low = 0.0;
  var high = 0.0;
  for (var i = 0u; i < LEVELS; i++) {
    var around = swayStiffness(chain[i]) + chain[i].tunedStiffness;
    if (i + 1u < LEVELS) { around += swayStiffness(chain[i + 1u]); }
    high = max(high, 2.0 * around / chain[i].mass);
    if (chain[i].tuned) { high = max(high, 2.0 * chain[i].tunedStiffness / chain[i].tunedMass); }
  }
  var turn = 0u;
  while (turn < 200u && high - low > tolerance * high) {
    let middle = select(0.5 * (low + high), high / 16.0, low == 0.0);
    if (countBelow(chain, middle) > index) { high = middle; } else { low = middle; }
    turn++;
  }
  return high;
}

// Streaming rainflow count with Miner's sum, by the three-point rule of ASTM E1049-85, "Standard Practices for Cycle
// Counting in Fatigue Analysis". Only the reversals that have not yet closed a cycle are kept. They are a stack in the
// spring's memory, whose first word is the strain at rest.

const MEMORY = 64u;

struct Rainflow {
  strain: f32,    // the latest strain
  heading: f32,   // the sign of its latest change
  top: f32,       // the index of the latest reversal in the stack
  damage: Damage, // of the cycles closed so far
}

fn followStrain(fatigue: Fatigue, count: ptr<function, Rainflow>, strain: f32) {
  let change = strain - count.strain;
  if (change * count.heading < 0.0) {
    pushReversal(fatigue, count);
  }
  count.heading = select(sign(change), count.heading, change == 0.0);
  count.strain = strain;
}

fn pushReversal(fatigue: Fatigue, count: ptr<function, Rainflow>) {
  var reversal = count.strain;
  var top = u32(count.top);
  while (top > 0u) {
    let latest = loadMemory(top);
    let before = loadMemory(top - 1u);
    let range = abs(latest - before);
    if (abs(reversal - latest) < range) {
      if (top < MEMORY - 1u) { break; }
      // The stack is full, of ever smaller ranges. Extend this reversal until it closes the smallest of them: the count
      // is then exact for a history with one peak a little higher, which cannot do less damage.
      reversal = before;
    }
    let holdsStart = top == 1u;
    count.damage = addCycles(fatigue, count.damage, range, select(1.0, 0.5, holdsStart));
    if (holdsStart) { storeMemory(0u, latest); }
    top -= select(2u, 1u, holdsStart);
  }
  storeMemory(top + 1u, reversal);
  count.top = f32(top + 1u);
}

// Miner's index on the worst curve, were the history to end now. The cycles that are open stay open.
fn minersIndex(fatigue: Fatigue, count: Rainflow) -> f32 {
  var damage = count.damage;
  var end = count.strain;
  var top = i32(count.top);
  while (top >= 0) {
    let latest = loadMemory(u32(top));
    let lastRange = abs(end - latest);
    let range = abs(latest - loadMemory(u32(max(top - 1, 0))));
    let closes = top > 1 && lastRange >= range;
    if (lastRange > 0.0) {
      damage = addCycles(fatigue, damage, select(lastRange, range, closes), select(0.5, 1.0, closes));
    }
    end = select(latest, end, closes);
    top -= select(1, 2, closes);
  }
  var worst = damage[0];
  for (var i = 1; i < MODELS; i++) { worst = max(worst, select(0.0, damage[i], i < fatigue.count)); }
  return worst;
}

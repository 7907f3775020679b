// The equation of motion, M ü + a0 M u̇ + Dᵀ (f(q) + K q + C q̇) = −M 1 a_g, by the leapfrog method.
//
// u are the masses' displacements from the ground, and q = D u those from the masses that carry them. The state is q, each
// story's drift, so that f32 loses nothing to cancellation. For a shear frame, K is the P-delta term −P/h and C is a1 K0.
//
// A step moves q by its increment, finds the forces there, and changes the increment by the accelerations that they give.
// Mass damping is taken at the centre of the step. C and dampers see the velocity extrapolated to its end, which keeps the
// scheme explicit and of second order. A continuous column's forces, from column.wgsl, then correct the increments.

struct Movement {
  drift: f32,         // q, m
  increment: f32,     // m, over the next step
  change: f32,        // m, that increment less the last
}

const STANDING = 0u;
const COLLAPSED = 1u;
const DIVERGED = 2u;

// The state that carries over from one earthquake of a chain to the next.
struct Building {
  status: u32,
  step: f32,          // s, over which the increments are taken
  movements: array<Movement, FREEDOMS>,
  elements: Elements,
}

// The coefficients of the equation of motion that depend on the time step.
struct Clock {
  loss: f32,          // what mass damping takes of an increment
  gain: f32,          // s²
  perStep: f32,       // 1/s
  perSquare: f32,     // 1/s²
  drag: f32,          // a0 h
  columnShare: f32,   // the column's μ
  joints: Joints,
}

fn clockOf(step: f32) -> Clock {
  let half = 0.5 * system.massDamping * step;
  let gain = step * step / (1.0 + half);
  let share = implicitShare(step);
  return Clock(2.0 * half / (1.0 + half), gain, 1.0 / step, 1.0 / (step * step), 2.0 * half, share, factorise(share * gain));
}

fn addChange(building: ptr<function, Building>, i: u32, change: f32) {
  building.movements[i].increment += change;
  building.movements[i].change += change;
}

// The central velocity times the step, m, once the step's change has been made.
fn centralIncrement(movement: Movement) -> f32 {
  return movement.increment - 0.5 * movement.change;
}

fn addColumnForces(building: ptr<function, Building>, clock: Clock, bent: ByJoint) {
  let accelerations = columnAccelerations(clock.joints, bent);
  for (var i = 0u; i < JOINTS; i++) {
    var relative = accelerations[i];
    if (system.freedoms[i].support >= 0) { relative -= accelerations[system.freedoms[i].support]; }
    addChange(building, i, clock.gain * relative);
  }
}

// Gives an undamped mass back what the damping a0 M has taken of its movement from the ground.
fn undoMassDamping(building: ptr<function, Building>, clock: Clock) {
  var fromGround: array<f32, FREEDOMS>;
  for (var i = 0u; i < FREEDOMS; i++) {
    let freedom = system.freedoms[i];
    fromGround[i] = centralIncrement(building.movements[i]);
    if (freedom.support >= 0) { fromGround[i] += fromGround[freedom.support]; }
    if (freedom.undamped) { addChange(building, i, clock.drag * fromGround[i]); }
  }
}

// a1 times an element's slope over a stroke, N s/m. A jump in its force, as at fracture, is no steeper than its law.
fn tangentDashpot(element: Element, rise: f32, increment: f32) -> f32 {
  let moves = abs(increment) > 1e-20;
  let slope = select(0.0, rise / select(1.0, increment, moves), moves);
  return system.stiffnessDamping * clamp(slope, -element.steepest, element.steepest);
}

// Readies a building for a run at this step, s.
fn beginRun(building: ptr<function, Building>, step: f32) {
  let factor = select(step / building.step, 1.0, building.step == 0.0 || building.step == step);
  building.step = step;
  for (var i = 0u; i < FREEDOMS; i++) {
    building.movements[i].increment *= factor;
    building.movements[i].change *= factor;
  }
  for (var e = 0u; e < ELEMENTS; e++) { lawBegin(e, &building.elements.laws); }
}

// Gives the masses on the ground the impulse of its acceleration, m/s², over one step.
fn jolt(building: ptr<function, Building>, clock: Clock, ground: f32) {
  for (var i = 0u; i < FREEDOMS; i++) {
    if (system.freedoms[i].support < 0) {
      building.movements[i].increment -= clock.gain * ground;
      building.movements[i].change -= clock.gain * ground;
    }
  }
  if (JOINTS > 0u) {
    var bent: ByJoint;
    bent[0] = -clock.columnShare * clock.gain * ground;
    addColumnForces(building, clock, bent);
  }
}

// One step, at whose end the ground's acceleration is `ground`, m/s².
fn advance(building: ptr<function, Building>, clock: Clock, ground: f32) {
  var strokes: array<Stroke, FREEDOMS>;
  for (var i = 0u; i < FREEDOMS; i++) {
    let old = building.movements[i];
    building.movements[i].drift += old.increment;
    strokes[i] = Stroke(building.movements[i].drift, old.increment, clock.perStep * (old.increment + 0.5 * old.change));
  }

  var resultants: array<f32, FREEDOMS>; // on each mass, N
  for (var i = 0u; i < FREEDOMS; i++) {
    let freedom = system.freedoms[i];
    var linear = 0.0;
    for (var e = freedom.elements.first; e < freedom.elements.end; e++) {
      let before = building.elements.force[e];
      deform(&building.elements, e, strokes[i], clock.perStep);
      if (system.elements[e].tangent) {
        linear += tangentDashpot(system.elements[e], building.elements.force[e] - before, strokes[i].increment) * strokes[i].rate;
      }
    }
    for (var t = freedom.damping.first; t < freedom.damping.end; t++) {
      linear += system.terms[t].value * strokes[system.terms[t].column].rate;
    }
    for (var t = freedom.stiffness.first; t < freedom.stiffness.end; t++) {
      linear += system.terms[t].value * strokes[system.terms[t].column].drift;
    }
    let shear = elementsForce(&building.elements, i) + linear;
    resultants[i] -= shear;
    if (freedom.support >= 0) { resultants[freedom.support] += shear; }
  }

  var accelerations: array<f32, FREEDOMS>; // absolute, mass damping aside
  for (var i = 0u; i < FREEDOMS; i++) {
    let freedom = system.freedoms[i];
    accelerations[i] = resultants[i] * freedom.inverseMass;
    var below = ground;
    if (freedom.support >= 0) { below = accelerations[freedom.support]; }
    let change = clock.gain * (accelerations[i] - below) - clock.loss * building.movements[i].increment;
    building.movements[i].change = change;
    building.movements[i].increment += change;
  }

  if (JOINTS > 0u) {
    var bent: ByJoint;
    for (var i = 0u; i < JOINTS; i++) {
      let own = building.movements[i];
      bent[i] = own.drift + BETA * own.change + system.stiffnessDamping * clock.perStep * centralIncrement(own);
    }
    addColumnForces(building, clock, bent);
  }
  if (ANY_UNDAMPED) { undoMassDamping(building, clock); }
}

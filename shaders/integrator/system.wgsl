// A structure as the kernel sees it: degrees of freedom, nonlinear elements and linear operators.
//
// src/structure/link.ts provides the counts, `systemOf()`, the type `LawStates`, and `lawForce` and `lawBegin`, which go to
// an element's own law. Whatever no variable touches is a constant, so the loops over a system are unrolled when it is
// compiled, and a term that is 0 costs nothing.

// The items of a list from `first` up to but not including `end`.
struct Span { first: u32, end: u32 }

// A degree of freedom is the displacement q of a mass from the mass that carries it: for a floor, the story's drift.
struct Freedom {
  support: i32,      // the earlier degree of freedom whose mass carries this one, or −1 for the ground
  inverseMass: f32,  // 1/kg
  height: f32,       // m, over which q is a drift ratio
  collapse: f32,     // m, the |q| at which the structure has collapsed
  elements: Span,    // those that q deforms
  stiffness: Span,   // its row of the linear stiffness K, as terms
  damping: Span,     // and of the damping C
  undamped: bool,    // whether its mass is spared the damping a0 M, as a tuned mass is
  bends: bool,       // whether a continuous column passes through it
  continuous: bool,  // and carries a moment at its foot
  flexibility: f32,  // h / 6 EI of that column, 1/(N m)
}

struct Element {
  fractures: bool,
  fracture: f32,     // m
  flexibility: f32,  // m/N, at first; 0 for a damper
  perYieldDrift: f32, // 1/m; 0 for one that does not yield
  tangent: bool,     // whether it is damped in proportion to its tangent stiffness
  steepest: f32,     // N/m, the most that this can be
}

struct Term { column: u32, value: f32 }

struct System {
  massDamping: f32,  // a0, 1/s
  stiffnessDamping: f32, // a1, s, of the column and the tangent stiffness. That of the initial stiffness is in C.
  freedoms: array<Freedom, FREEDOMS>,
  elements: array<Element, ELEMENTS>,
  terms: array<Term, TERMS>,
}

var<private> system: System;

fn loadSystem() {
  system = systemOf();
}

// The state of all the elements, which is all zeros at rest.
struct Elements {
  force: array<f32, ELEMENTS>,    // N
  broken: array<bool, ELEMENTS>,
  laws: LawStates,
}

// Takes an element through a stroke. From the first time that it reaches its fracture drift, it carries no force.
// `pace` is the strokes a second, and 0 in a slow move.
fn deform(elements: ptr<function, Elements>, e: u32, stroke: Stroke, pace: f32) {
  let element = system.elements[e];
  elements.force[e] = lawForce(e, &elements.laws, stroke, pace);
  if (element.fractures) {
    elements.broken[e] = elements.broken[e] || abs(stroke.drift) >= element.fracture;
    if (elements.broken[e]) { elements.force[e] = 0.0; }
  }
}

// The force, N, in the elements of a degree of freedom.
fn elementsForce(elements: ptr<function, Elements>, i: u32) -> f32 {
  let own = system.freedoms[i].elements;
  var total = 0.0;
  for (var e = own.first; e < own.end; e++) { total += elements.force[e]; }
  return total;
}

// A straight line to `drift` in equal strokes, so slow that dampers carry no force.
struct Leg { drift: f32, increment: f32, strokes: u32 }

// Takes every element along a leg, and returns their force.
fn moveSlowly(elements: ptr<function, Elements>, leg: Leg) -> f32 {
  for (var left = leg.strokes; left > 0u; left--) {
    let stroke = Stroke(leg.drift - f32(left - 1u) * leg.increment, leg.increment, 0.0);
    for (var e = 0u; e < ELEMENTS; e++) { deform(elements, e, stroke, 0.0); }
  }
  return elementsForce(elements, 0u);
}

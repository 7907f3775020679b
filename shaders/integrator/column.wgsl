// A continuous elastic column, by the three-moment equation. Joint i is at the foot of degree of freedom i.
//
//   F m = B x,   V = Bᵀ m
//
// m are the moments at the joints, F their flexibility, which is tridiagonal, B x the kinks between the stories' chords,
// and V the story shears. The column is implicit, so that no stiffness of its own limits the step: it is bent by
//
//   x = q + β Δ + a1 q̇,
//
// where Δ is the step's change of increment, which the column's own forces are part of, and q̇ the central velocity. With
// x taken before those forces act, and μ = β + a1 / 2h,
//
//   (F + μ h² B D M⁻¹ Dᵀ Bᵀ) m = B x.
//
// That matrix has five diagonals and is factorised once a run, so a step's cost is linear in the stories.

// Newmark's β. From 1/4 on the step is stable, and a little more keeps rounding from building up in the stiffest modes.
const BETA = 0.27;

// A row of L D Lᵀ. It is all zeros where the column has no moment.
struct Joint { inversePivot: f32, near: f32, far: f32 }

alias Joints = array<Joint, JOINTS>;
alias ByJoint = array<f32, JOINTS>;

// Of a degree of freedom, or 0 beyond either end: 1 / height where the column passes, h / 6 EI, and 1 / mass.
struct Segment { slope: f32, flexibility: f32, inverseMass: f32 }

fn segmentAt(i: i32) -> Segment {
  if (i < 0 || i >= i32(JOINTS)) { return Segment(); }
  let freedom = system.freedoms[i];
  return Segment(select(0.0, 1.0 / freedom.height, freedom.bends), freedom.flexibility, freedom.inverseMass);
}

// μ, at a step of this length.
fn implicitShare(step: f32) -> f32 {
  return BETA + 0.5 * system.stiffnessDamping / step;
}

// `reach` is μ h², s².
fn factorise(reach: f32) -> Joints {
  var joints: Joints;
  var last: Joint;
  var earlier: Joint;
  for (var i = 0; i < i32(JOINTS); i++) {
    if (system.freedoms[i].continuous) {
      let own = segmentAt(i);
      let below = segmentAt(i - 1);
      let lowest = segmentAt(i - 2);
      let both = own.slope + below.slope;
      let inertia = own.slope * own.slope * own.inverseMass + both * both * below.inverseMass + below.slope * below.slope * lowest.inverseMass;
      let far = reach * below.slope * lowest.slope * lowest.inverseMass;
      let near = below.flexibility - far * last.near
        - reach * below.slope * (both * below.inverseMass + (below.slope + lowest.slope) * lowest.inverseMass);
      joints[i].far = far * earlier.inversePivot;
      joints[i].near = near * last.inversePivot;
      joints[i].inversePivot = 1.0 / (2.0 * (own.flexibility + below.flexibility) + reach * inertia - near * joints[i].near - far * joints[i].far);
    }
    earlier = last;
    last = joints[i];
  }
  return joints;
}

// The acceleration, m/s², that the column gives each mass when it is bent by x.
fn columnAccelerations(joints: Joints, x: ByJoint) -> ByJoint {
  var moments: array<f32, JOINTS + 2u>;
  var chord = 0.0;
  for (var i = 0; i < i32(JOINTS); i++) {
    let own = segmentAt(i).slope * x[i];
    if (system.freedoms[i].continuous) {
      moments[i] = own - chord - joints[i].near * moments[max(i - 1, 0)] - joints[i].far * moments[max(i - 2, 0)];
    }
    chord = own;
  }
  var accelerations: ByJoint;
  var shearAbove = 0.0;
  for (var i = i32(JOINTS) - 1; i >= 0; i--) {
    moments[i] *= joints[i].inversePivot;
    if (i + 1 < i32(JOINTS)) { moments[i] -= joints[i + 1].near * moments[i + 1]; }
    if (i + 2 < i32(JOINTS)) { moments[i] -= joints[i + 2].far * moments[i + 2]; }
    let segment = segmentAt(i);
    let shear = segment.slope * (moments[i] - moments[i + 1]);
    accelerations[i] = (shearAbove - shear) * segment.inverseMass;
    shearAbove = shear;
  }
  return accelerations;
}

// Every response of a building, at an instant and at its peak. Only those that a study asks for are compiled.

const GRAVITY = 9.80665;

struct Peaks {
  drift: f32,          // m
  acceleration: f32,   // m/s²
  displacement: f32,   // m
  shear: f32,          // N
  energy: f32,         // J
}

alias AllPeaks = array<Peaks, FREEDOMS>;

// Of each mass: its displacement from the ground, m, and its absolute acceleration, m/s².
struct Floor { displacement: f32, acceleration: f32 }

fn floorsOf(building: ptr<function, Building>, clock: Clock, ground: f32) -> array<Floor, FREEDOMS> {
  var floors: array<Floor, FREEDOMS>;
  for (var i = 0u; i < FREEDOMS; i++) {
    let support = system.freedoms[i].support;
    let own = building.movements[i];
    var below = Floor(0.0, ground);
    if (support >= 0) { below = floors[support]; }
    floors[i] = Floor(below.displacement + own.drift, below.acceleration + own.change * clock.perSquare);
  }
  return floors;
}

// A run's peaks are its own, measured from the undeformed shape.
fn startingPeaks(building: ptr<function, Building>, clock: Clock) -> AllPeaks {
  let floors = floorsOf(building, clock, 0.0);
  var peaks: AllPeaks;
  for (var i = 0u; i < FREEDOMS; i++) {
    peaks[i].drift = abs(building.movements[i].drift);
    peaks[i].displacement = abs(floors[i].displacement);
  }
  return peaks;
}

// Takes a step, and follows the peaks through it.
fn advanceWithPeaks(building: ptr<function, Building>, peaks: ptr<function, AllPeaks>, clock: Clock, ground: f32) {
  let movements = building.movements;
  let forces = building.elements.force;
  advance(building, clock, ground);
  let floors = floorsOf(building, clock, ground);
  for (var i = 0u; i < FREEDOMS; i++) {
    let peak = &peaks[i];
    peak.drift = max(peak.drift, abs(building.movements[i].drift));
    peak.acceleration = max(peak.acceleration, abs(floors[i].acceleration));
    peak.displacement = max(peak.displacement, abs(floors[i].displacement));
    peak.shear = max(peak.shear, abs(elementsForce(&building.elements, i)));
    let own = system.freedoms[i].elements;
    for (var e = own.first; e < own.end; e++) {
      // Hysteretic energy is ∫ f du − f² / 2k: the work done, less what elastic unloading would return.
      let flexibility = system.elements[e].flexibility;
      let force = building.elements.force[e];
      let plastic = movements[i].increment - (force - forces[e]) * flexibility;
      if (flexibility > 0.0) { peak.energy += 0.5 * (force + forces[e]) * plastic; }
    }
  }
}

// A drift that passes the collapse limit while changing sign each step is numerical instability, and not collapse. WGSL
// may assume that NaN never occurs, so the drift is also tested against a finite bound.
fn statusOf(building: ptr<function, Building>, peaks: ptr<function, AllPeaks>) -> u32 {
  var stands = true;
  for (var i = 0u; i < FREEDOMS; i++) { stands &= peaks[i].drift < system.freedoms[i].collapse; }
  if (stands) { return STANDING; }
  var diverged = false;
  for (var i = 0u; i < FREEDOMS; i++) {
    let own = building.movements[i];
    let peak = peaks[i].drift;
    let flips = (own.increment * (own.increment - own.change) < 0.0) & (abs(own.change) > 0.5 * peak);
    diverged |= (flips & (peak >= system.freedoms[i].collapse)) | !(peak < 1e6);
  }
  return select(COLLAPSED, DIVERGED, diverged);
}

// The host picks its demands and the channels of its traces from these, by name. Accelerations are in g.
struct Response {
  drift: f32, driftRatio: f32, shear: f32, displacement: f32, acceleration: f32,
  peakDrift: f32, peakDriftRatio: f32, peakFloorAcceleration: f32, peakDisplacement: f32, peakStoryShear: f32,
  hystereticEnergy: f32,
}

struct Responses { ground: f32, each: array<Response, FREEDOMS> }

fn responsesOf(building: ptr<function, Building>, peaks: ptr<function, AllPeaks>, clock: Clock, ground: f32) -> Responses {
  let floors = floorsOf(building, clock, ground);
  var responses: Responses;
  responses.ground = ground / GRAVITY;
  for (var i = 0u; i < FREEDOMS; i++) {
    let drift = building.movements[i].drift;
    let height = system.freedoms[i].height;
    let peak = peaks[i];
    responses.each[i] = Response(
      drift, drift / height, elementsForce(&building.elements, i), floors[i].displacement, floors[i].acceleration / GRAVITY,
      peak.drift, peak.drift / height, peak.acceleration / GRAVITY, peak.displacement, peak.shear, peak.energy);
  }
  return responses;
}

// The demands on an element that follow from the drift of its story.
struct ElementResponse { peakDeformation: f32, peakDuctility: f32, residualDuctility: f32, fractureRatio: f32 }

fn elementResponse(e: u32, story: Response) -> ElementResponse {
  let element = system.elements[e];
  var fractureRatio = 0.0;
  if (element.fractures) {
    // A spring that has broken has used all its capacity, however the division rounds.
    fractureRatio = select(min(story.peakDrift / element.fracture, 0.99999994), max(story.peakDrift / element.fracture, 1.0), story.peakDrift >= element.fracture);
  }
  return ElementResponse(story.peakDrift, story.peakDrift * element.perYieldDrift, story.drift * element.perYieldDrift, fractureRatio);
}

// A story's demand is that of its worst spring, with its sign.
fn worse(worst: f32, value: f32) -> f32 {
  return select(value, worst, abs(value) <= abs(worst));
}

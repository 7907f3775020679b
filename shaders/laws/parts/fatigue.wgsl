// Coffin-Manson curves for the core of a buckling-restrained brace, and Miner's sum.
// Gutiérrez-Urzúa, Freddi and Tubaldi (2025), "Seismic risk and failure modes assessment of steel BRB frames under
// earthquake sequences", whose equation numbers these are.
//
//   ln N = β1 + β2 ln Δε + η,   where N cycles of the total strain range Δε break the core                        Eq. 8
//   D = Σ n / N                                                                                                   Eq. 9

struct Line { beta1: f32, beta2: f32 }

// ln N against ln Δε: a line whose slope changes by a bend at each of two knees.
struct FatigueCurve { intercept: f32, slope: f32, lowKnee: f32, lowBend: f32, highKnee: f32, highBend: f32 }

const MODELS = 6;

// Table 3, in three segments each. Erratum: the printed rows are shifted from Takeuchi's on. Shi's β1 is unverified: it is
// printed as −0.0036, which would not make this the most critical model, as the text says it is.
const LI = Line(-4.1942, -2.2695);
const CHEN = Line(-1.3315, -1.4025);
const XIE = Line(-3.8678, -2.1322);
const TAKEUCHI = array(Line(-37.8451, -7.1429), Line(-3.2362, -2.0408), Line(-0.8679, -1.4085));
const HUANG = Line(-3.9686, -1.9305);
const SHI = Line(-6.0036, -2.2573);
const PUBLISHED = array(
  array(LI, LI, LI), array(CHEN, CHEN, CHEN), array(XIE, XIE, XIE), TAKEUCHI, array(HUANG, HUANG, HUANG), array(SHI, SHI, SHI));

// `model` is a row of that table, or one of these.
const ENVELOPE = 6;
const OWN_LINE = 7;
const OWN_POINTS = 8;

struct TestPoint { range: f32, cycles: f32 }

struct FatigueParameters { model: i32, line: Line, points: array<TestPoint, 4>, pointCount: i32, error: f32 }

// The damage is the worst on the first `count` curves.
struct Fatigue { count: i32, curves: array<FatigueCurve, MODELS> }

alias Damage = array<f32, MODELS>;

fn lineThrough(a: TestPoint, b: TestPoint) -> Line {
  let slope = log(b.cycles / a.cycles) / log(b.range / a.range);
  return Line(log(a.cycles) - slope * log(a.range), slope);
}

fn kneeOf(below: Line, above: Line) -> f32 {
  let bend = above.beta2 - below.beta2;
  return select((below.beta1 - above.beta1) / bend, 0.0, abs(bend) < 1e-9);
}

fn curveOf(lines: array<Line, 3>, error: f32) -> FatigueCurve {
  let low = lines[0];
  let middle = lines[1];
  let high = lines[2];
  return FatigueCurve(low.beta1 + error, low.beta2, kneeOf(low, middle), middle.beta2 - low.beta2, kneeOf(middle, high), high.beta2 - middle.beta2);
}

// In the envelope, η goes to Li's curve alone.
fn fatigueOf(given: FatigueParameters) -> Fatigue {
  var fatigue = Fatigue(select(1, MODELS, given.model == ENVELOPE), array<FatigueCurve, MODELS>());
  var lines = array(given.line, given.line, given.line);
  if (given.model == OWN_POINTS) {
    for (var i = 0; i < 3; i++) {
      let first = min(i, given.pointCount - 2);
      lines[i] = lineThrough(given.points[first], given.points[first + 1]);
    }
  } else if (given.model != OWN_LINE) {
    lines = PUBLISHED[given.model % MODELS];
  }
  fatigue.curves[0] = curveOf(lines, given.error);
  for (var i = 1; i < MODELS; i++) { fatigue.curves[i] = curveOf(PUBLISHED[i], 0.0); }
  return fatigue;
}

// Keeps 1 / N within f32, whatever the range and however far into its tail η is drawn.
const LOG_LIFE_BOUND = 60.0;

// Adds `cycles`, a half or one, of a strain range.
fn addCycles(fatigue: Fatigue, before: Damage, range: f32, cycles: f32) -> Damage {
  let logRange = log(max(range, 1e-30));
  var damage = before;
  for (var i = 0; i < MODELS; i++) {
    if (i >= fatigue.count) { break; }
    let curve = fatigue.curves[i];
    let bends = curve.lowBend * max(logRange - curve.lowKnee, 0.0) + curve.highBend * max(logRange - curve.highKnee, 0.0);
    let logLife = curve.intercept + curve.slope * logRange + bends; // Eq. 8
    damage[i] += cycles * exp(-clamp(logLife, -LOG_LIFE_BOUND, LOG_LIFE_BOUND)); // Eq. 9
  }
  return damage;
}

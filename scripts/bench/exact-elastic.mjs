// The exact response of an elastic shear frame with Rayleigh damping, by modal superposition. Each mode is advanced by the
// exponential of its equation of motion, which is exact for a ground acceleration that is linear between samples: the
// method of Nigam and Jennings (1969), in a form that holds at and above critical damping too. It shares no code with
// the integrator.

import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

const GRAVITY = 9.80665;
/** Peaks are looked for this often: in each first period, and in each second. */
const LOOKS = { period: 150, second: 600 };

/** For each mode its circular frequency, and its shape times its participation factor. */
function modesOf(masses, stiffnesses) {
  const scaled = Matrix.zeros(masses.length, masses.length);
  for (const [i, mass] of masses.entries()) {
    scaled.set(i, i, (stiffnesses[i] + (stiffnesses[i + 1] ?? 0)) / mass);
    if (i === 0) continue;
    const coupling = -stiffnesses[i] / Math.sqrt(mass * masses[i - 1]);
    scaled.set(i, i - 1, coupling).set(i - 1, i, coupling);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return realEigenvalues.map((squared, mode) => {
    const column = eigenvectorMatrix.getColumn(mode);
    const participation = column.reduce((total, value, i) => total + value * Math.sqrt(masses[i]), 0);
    return {
      omega: Math.sqrt(squared),
      shape: column.map((value, i) => (participation * value) / Math.sqrt(masses[i])),
    };
  });
}

/** The two rows that take [x, ẋ, a, ȧ] over `seconds`, where ẍ + c ẋ + ω² x = −a. */
function propagator(omega, c, seconds) {
  const HALVINGS = 10;
  const rates = [
    [0, 1, 0, 0],
    [-omega * omega, -c, -1, 0],
    [0, 0, 0, 1],
    [0, 0, 0, 0],
  ];
  const small = new Matrix(rates).mul(seconds / 2 ** HALVINGS);
  let exponential = Matrix.eye(4);
  for (let order = 10; order > 0; order--) exponential = small.mmul(exponential).div(order).add(Matrix.eye(4));
  for (let i = 0; i < HALVINGS; i++) exponential = exponential.mmul(exponential);
  return [...exponential.getRow(0), ...exponential.getRow(1)];
}

/**
 * Each story's peak drift, m, and each floor's peak absolute acceleration, g.
 * @param frame `masses` in kg and `stiffnesses` in N/m from the ground up, and `rayleigh: { mass, stiffness }`
 * @param tail seconds of still ground after the record
 */
export function exactPeaks({ masses, stiffnesses, rayleigh }, { dt, acceleration }, tail) {
  const modes = modesOf(masses, stiffnesses);
  const count = modes.length;
  const looks = Math.ceil(dt * Math.max(LOOKS.second, (LOOKS.period * modes[0].omega) / (2 * Math.PI)));
  const squares = Float64Array.from(modes, ({ omega }) => omega * omega);
  const dashpots = squares.map((squared) => rayleigh.mass + rayleigh.stiffness * squared);
  const rows = Float64Array.from(modes.flatMap(({ omega }, j) => propagator(omega, dashpots[j], dt / looks)));
  const floors = Float64Array.from(masses.flatMap((_, i) => modes.map(({ shape }) => shape[i])));
  const stories = floors.map((value, at) => value - (floors[at - count] ?? 0));
  const [x, v, absolute, peakDrift, peakFloorAcceleration] = [0, 0, 0, 0, 0].map(() => new Float64Array(count));
  const last = acceleration.length - 1;
  for (let point = 0; point < last + Math.round(tail / dt); point++) {
    const first = point < last ? GRAVITY * acceleration[point] : 0;
    const slope = point < last ? (GRAVITY * acceleration[point + 1] - first) / dt : 0;
    for (let look = 0; look < looks; look++) {
      const ground = first + (slope * look * dt) / looks;
      for (let j = 0, r = 0; j < count; j++, r += 8) {
        const moved = rows[r] * x[j] + rows[r + 1] * v[j] + rows[r + 2] * ground + rows[r + 3] * slope;
        v[j] = rows[r + 4] * x[j] + rows[r + 5] * v[j] + rows[r + 6] * ground + rows[r + 7] * slope;
        x[j] = moved;
        absolute[j] = -(dashpots[j] * v[j] + squares[j] * moved) / GRAVITY;
      }
      for (let i = 0, at = 0; i < count; i++) {
        let drift = 0;
        let floor = 0;
        for (let j = 0; j < count; j++, at++) {
          drift += stories[at] * x[j];
          floor += floors[at] * absolute[j];
        }
        if (Math.abs(drift) > peakDrift[i]) peakDrift[i] = Math.abs(drift);
        if (Math.abs(floor) > peakFloorAcceleration[i]) peakFloorAcceleration[i] = Math.abs(floor);
      }
    }
  }
  return { peakDrift, peakFloorAcceleration };
}

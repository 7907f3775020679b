// With β = 0 a Bouc-Wen spring is elastic, and its force has a closed form: z / zu is 1 − exp(−u / zu) for n = 1, and
// tanh(u / zu) for n = 2. With a tiny β it remembers a long way back, by a gap that f32 cannot tell from 0.

import { describe, expect, test } from 'vitest';
import { springSchema } from '../../../src/structure/laws/table.ts';
import { BACKENDS, engineOf } from '../../support/engines.js';
import { gap, simulate, uniform } from '../../support/histories.js';
import { shaking } from '../../support/study.js';

const [MASS, K, ALPHA] = [1e5, 2e7, 0.04];
const RECORD = shaking({ seconds: 4, pga: 0.9 });

/** `share` is β / (β + γ). */
const lawOf = ({ share, n, zu }) => ({ beta: share / zu ** n, gamma: (1 - share) / zu ** n, n });

const CURVES = { 1: (x) => Math.sign(x) * (1 - Math.exp(-Math.abs(x))), 2: Math.tanh };

/** The peak drift of an oscillator with a damping of 1/s, by the midpoint rule in f64 at a very short step. */
function peakDriftOf({ share, n, zu }) {
  const h = 2e-5;
  const closed = share === 0 && CURVES[n];
  const { dt, acceleration } = RECORD;
  // z / zu = side × (1 − rest), so that `rest` can be followed down to 1e-300.
  const rates = (t, [u, v, rest], side) => {
    const point = Math.min(Math.floor(t / dt), acceleration.length - 2);
    const ground = acceleration[point] + (t / dt - point) * (acceleration[point + 1] - acceleration[point]);
    const w = closed ? closed(u / zu) : side * (1 - rest);
    const reserve = rest < 1 ? -Math.expm1(n * Math.log1p(-rest)) : 1 - Math.abs(w) ** n;
    const unloading = w * v < 0 ? 2 * share * Math.abs(w) ** n : 0;
    const force = K * (ALPHA * u + (1 - ALPHA) * zu * w);
    return [v, -9.80665 * ground - v - force / MASS, closed ? 0 : ((-side * v) / zu) * (reserve + unloading)];
  };
  let [state, side, peak] = [[0, 0, 1], 1, 0];
  for (let step = 0; step < ((acceleration.length - 1) * dt) / h; step++) {
    const middle = rates(step * h, state, side).map((rate, i) => state[i] + (h / 2) * rate);
    state = rates((step + 0.5) * h, middle, side).map((rate, i) => state[i] + h * rate);
    if (state[2] > 1) [state[2], side] = [2 - state[2], -side];
    peak = Math.max(peak, Math.abs(state[0]));
  }
  return peak;
}

const SAMPLES = [
  { share: 0, n: 1, zu: 0.005 },
  { share: 0.5, n: 1, zu: 0.005 },
  { share: 0, n: 1, zu: 0.001 },
  { share: 0, n: 2, zu: 0.005 },
  { share: 3, n: 1, zu: 0.005 },
  { share: 0, n: 0.5, zu: 0.005 },
  { share: 0, n: 5, zu: 0.01 },
  { share: 1e-9, n: 1, zu: 0.003 },
  { share: 1e-6, n: 2, zu: 0.005 },
  { share: 0.002, n: 1, zu: 0.005 },
];
const EXPECTED = SAMPLES.map(peakDriftOf);

function shake(backend, spring, options) {
  const springs = [{ law: 'bouc-wen', k: K, alpha: ALPHA, ...spring }];
  const structure = uniform(1, springs, { damping: { rayleigh: { mass: 1, stiffness: 0 } }, collapseDriftRatio: 0.9 });
  return simulate(backend, structure, [RECORD], { freeVibration: 0, ...options });
}

describe.each(BACKENDS)('%s', (backend) => {
  test.each([1, 2])('β = 0 and n = %i retrace the closed form from a ductility of 300', async (n) => {
    const zu = 0.002;
    const spring = springSchema.parse({ law: 'bouc-wen', k: K, alpha: 0, ...lawOf({ share: 0, n, zu }) });
    const path = [0.5, 20, 1, -0.5, -300, -2, 0, 60, 0.3];
    const drifts = path.map((ductility) => ductility * zu);
    const forces = await (await engineOf(backend)).cycle([spring], drifts);
    const exact = path.map((ductility) => K * zu * CURVES[n](ductility));
    expect(gap(forces, exact)).toBeLessThan(0.005);
  });

  test('β of 0, tiny, ordinary and with a negative γ share one batch', async () => {
    const column = (key) => Float64Array.from(SAMPLES, (sample) => lawOf(sample)[key]);
    const variables = { beta: column('beta'), gamma: column('gamma'), n: column('n') };
    const spring = { beta: '$beta', gamma: '$gamma', n: '$n' };
    const { peakDrift } = (await shake(backend, spring, { variables, motion: SAMPLES.map(() => 0) })).demands;
    for (const [run, sample] of SAMPLES.entries())
      expect(Math.abs(peakDrift[run] / EXPECTED[run] - 1), JSON.stringify(sample)).toBeLessThan(0.01);
    for (const run of [0, 1]) {
      const own = Object.fromEntries(
        Object.entries(variables).map(([key, values]) => [key, values.slice(run, run + 1)]),
      );
      expect((await shake(backend, spring, { variables: own })).demands.peakDrift[0]).toBe(peakDrift[run]);
    }
  });

  test('β = 0 as a constant', async () => {
    const { peakDrift } = (await shake(backend, lawOf(SAMPLES[2]))).demands;
    expect(EXPECTED[2] / SAMPLES[2].zu).toBeGreaterThan(50);
    expect(gap(peakDrift, [EXPECTED[2]])).toBeLessThan(0.01);
  });
});

test('a strong spring with a sharp corner is followed at well over 1 m/s', async () => {
  const sample = { share: 0.5, n: 40, zu: 0.15 };
  const [scale, exact] = [3, 3 * peakDriftOf({ ...sample, zu: sample.zu / 3 })];
  const { peakDrift } = (await shake('cpu', lawOf(sample), { scale: [scale] })).demands;
  expect(exact * Math.sqrt(K / MASS)).toBeGreaterThan(1.5);
  expect(gap(peakDrift, [exact])).toBeLessThan(0.01);
});

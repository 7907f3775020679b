import { describe, expect, test } from 'vitest';
import { intensitiesOf } from '../../src/motion/intensity.ts';
import { peak, range } from '../../src/numerics/arrays.ts';
import { BACKENDS, engineOf, SINGLE_PRECISION } from '../support/engines.js';
import { shaking } from '../support/study.js';

const G = 9.80665;
const motionOf = (points, dt, at) => ({ dt, acceleration: new Float64Array(points).map((_, i) => at(i * dt)) });
const measure = async (backend, records, periods, damping = 0.05) =>
  (await engineOf(backend)).measure({ kind: 'recorded', records }, { periods, damping });
const worstRatio = (found, expected) => peak(Array.from(found, (value, i) => value / expected[i] - 1));

/** Central differences at a step far finer than the record's, through two periods of still ground. */
function bruteForce({ dt, acceleration }, period, damping) {
  const omega = (2 * Math.PI) / period;
  const parts = Math.ceil(Math.max(20, (400 * dt) / period));
  const h = dt / parts;
  let [u, v, most] = [0, 0, 0];
  for (let step = 0; step * h < acceleration.length * dt + 2 * period; step++) {
    const [i, share] = [Math.floor(step / parts), (step % parts) / parts];
    const ground = i + 1 < acceleration.length ? acceleration[i] * (1 - share) + acceleration[i + 1] * share : 0;
    v = (v * (1 - damping * omega * h) - h * (ground + omega * omega * u)) / (1 + damping * omega * h);
    u += h * v;
    most = Math.max(most, Math.abs(u));
  }
  return omega * omega * most;
}

describe.each(BACKENDS)('on the %s', (backend) => {
  test.each([0, 0.05, 0.5])(
    'a step in acceleration overshoots as theory says at damping %d, also between samples',
    async (damping) => {
      const { sa } = await measure(backend, [motionOf(101, 0.02, () => 0.3)], [0.013, 0.05, 0.33, 1], damping);
      const overshoot = 1 + Math.exp((-Math.PI * damping) / Math.sqrt(1 - damping ** 2));
      expect(worstRatio(sa, Array(4).fill(0.3 * overshoot))).toBeLessThan(1e-3);
    },
  );

  test('a short pulse peaks after it has ended', async () => {
    const { sa, pgv } = await measure(backend, [motionOf(11, 0.01, () => 1)], [1, 5, 50], 0);
    expect(
      worstRatio(
        sa,
        [1, 5, 50].map((period) => 2 * Math.sin((0.1 * Math.PI) / period)),
      ),
    ).toBeLessThan(1e-5);
    expect(pgv[0]).toBeCloseTo(0.1 * G, 6);
  });

  test('agrees with a fine direct integration at every period', async () => {
    const motion = shaking({ dt: 0.02, seconds: 4 });
    const periods = [0.01, 0.03, 0.07, 0.15, 0.4, 1, 3, 10];
    const { sa } = await measure(backend, [motion], periods, 0.02);
    expect(
      worstRatio(
        sa,
        periods.map((period) => bruteForce(motion, period, 0.02)),
      ),
    ).toBeLessThan(1e-3);
  });

  test('tends to the PGA', async () => {
    const motion = shaking();
    const { sa, pga } = await measure(backend, [motion], [0, 1e-6, 1e-3, 0.005]);
    expect(pga[0]).toBeCloseTo(peak(motion.acceleration), 6);
    expect(worstRatio(sa, Array(4).fill(pga[0]))).toBeLessThan(3e-3);
  });

  test('keeps its digits over 150,000 small steps at resonance with a long period', async () => {
    const { sa } = await measure(
      backend,
      [motionOf(150_001, 0.001, (time) => 0.01 * Math.sin((2 * Math.PI * time) / 10))],
      [10],
      0.1,
    );
    expect(sa[0] / (0.01 / (2 * 0.1))).toBeCloseTo(1, 3);
  });
});

test.each(SINGLE_PRECISION)('%s equals f64 on thousands of motions that all differ', async (backend) => {
  const records = range(2100).map((k) =>
    motionOf(2 + (k % 61), [0.005, 0.01, 0.02][k % 3], (time) => Math.sin(k + (5 + k / 50) * time)),
  );
  for (const periods of [[0.04, 2], []]) {
    const [device, f64] = [await measure(backend, records, periods), await measure('cpu', records, periods)];
    for (const key of ['pga', 'pgv', 'sa']) expect(worstRatio(device[key], f64[key]), key).toBeLessThan(1e-3);
  }
});

test('the other measures of a cosine are those of calculus', () => {
  const omega = 2 * Math.PI;
  const { pgd, arias, cav, significantDuration } = intensitiesOf(
    motionOf(10_001, 0.001, (time) => 0.1 * Math.cos(omega * time)),
  );
  const found = [pgd, arias, cav, significantDuration.d5to75, significantDuration.d5to95];
  expect(worstRatio(found, [(0.2 * G) / omega ** 2, (Math.PI / 2) * G * 0.05, (2 / Math.PI) * G, 7, 9])).toBeLessThan(
    1e-4,
  );
});

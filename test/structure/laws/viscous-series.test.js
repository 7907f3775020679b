import { expect, test } from 'vitest';
import { peak } from '../../../src/numerics/arrays.ts';
import { springSchema } from '../../../src/structure/laws/table.ts';
import { dampingRatiosOf } from '../../../src/structure/modes.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { engineOf } from '../../support/engines.js';
import { gap, sampled, simulate, uniform } from '../../support/histories.js';
import { shaking } from '../../support/study.js';

const [MASS, K, C] = [1e5, 1e7, 1e6];
const OMEGA = Math.sqrt(K / MASS);
const frame = (damper, rest) =>
  uniform(
    1,
    [
      { law: 'elastic', k: K },
      { law: 'viscous', ...damper },
    ],
    { damping: { ratio: 0 }, ...rest },
  );

/** The storage and loss stiffness of Maxwell's model at the frame's frequency. */
function maxwell(k) {
  const lag = (OMEGA * C) / k;
  return [lag, 1].map((part) => (OMEGA * C * part) / (1 + lag * lag));
}

test.each([0.3, 3, 1e6])(
  'on a brace %s times as stiff as the frame, resonance has the amplitude of the closed form',
  async (ratio) => {
    const record = sampled((t) => 0.1 * Math.sin(OMEGA * t), 30, 0.002);
    const trace = { channels: [{ response: 'drift', story: 0 }], interval: 0.01, instants: 2900 };
    const { traces } = await simulate('wasm', frame({ k: ratio * K, c: C }), [record], { trace, freeVibration: 0 });
    const exact = (0.1 * 9.80665 * MASS) / Math.hypot(...maxwell(ratio * K));
    expect(gap([peak(traces[0].subarray(2500))], [exact])).toBeLessThan(0.005);
  },
);

test.each([0.15, 0.5, 2])('with an exponent of %s, a rigid brace gives the plain damper', async (exponent) => {
  const damper = { c: 1e5 / 0.3 ** exponent, exponent };
  const drift = async (more) => {
    const structure = frame({ ...damper, ...more }, { timeStep: 5e-5 });
    return (await simulate('wasm', structure, [shaking({ seconds: 3, pga: 0.6 })], { freeVibration: 0 })).demands
      .peakDrift;
  };
  expect(gap(await drift({ k: 3e3 * K }), await drift({}))).toBeLessThan(0.002);
});

test('the damping ratio is that of the loss stiffness', () => {
  const [ratio] = dampingRatiosOf(structureSchema.parse(frame({ k: K, c: C })));
  expect(ratio).toBeCloseTo(maxwell(K)[1] / (2 * K), 9);
});

test('a slow move leaves no force in the brace', async () => {
  const springs = springSchema.array().parse(frame({ k: K, c: C, exponent: 0.1 }).stories[0].springs);
  expect(gap(await (await engineOf('cpu')).cycle(springs, [0.01, -0.02]), [0.01 * K, -0.02 * K])).toBeLessThan(1e-12);
});

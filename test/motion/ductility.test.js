import { expect, test } from 'vitest';
import { describeRecords } from '../../src/analysis/records/describe.ts';
import { engineOf } from '../support/engines.js';
import { shaking } from '../support/study.js';

async function describe(motion, request) {
  const [described] = await describeRecords(
    await engineOf('cpu'),
    [{ ...motion, file: 'motion', component: '1' }],
    request,
  );
  return described;
}

test('after an impulse, an undamped oscillator obeys the equal-energy rule', async () => {
  const impulse = { dt: 0.002, acceleration: new Float64Array(2500).with(1, 50) };
  const { spectrum, ductilitySpectra } = await describe(impulse, {
    periods: [0.5, 1],
    damping: 0,
    ductilities: [1, 2, 5],
  });
  for (const { ductility, strength } of ductilitySpectra) {
    for (const [j, sa] of spectrum.sa.entries())
      expect((strength[j] * Math.sqrt(2 * ductility - 1)) / sa).toBeCloseTo(1, 2);
  }
});

test('an independent integration at the strength found has the ductility asked for', async () => {
  const motion = shaking();
  const { ductilitySpectra } = await describe(motion, { periods: [0.01, 0.4], ductilities: [4] });
  const [stiff, strength] = ductilitySpectra[0].strength;
  const [omega, h] = [(2 * Math.PI) / 0.4, motion.dt / 100];
  let [u, v, force, most] = [0, 0, 0, 0];
  for (let step = 0; step < 100 * (motion.acceleration.length - 1); step++) {
    const [before, after] = motion.acceleration.subarray(Math.floor(step / 100));
    v -= h * (before + ((after - before) * (step % 100)) / 100 + force + 0.1 * omega * v);
    u += h * v;
    force = Math.max(-strength, Math.min(strength, force + omega ** 2 * h * v));
    most = Math.max(most, Math.abs(u));
  }
  expect((most * omega ** 2) / strength / 4).toBeCloseTo(1, 1.7);
  expect(stiff).toBeNull();
});

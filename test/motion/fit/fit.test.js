import { expect, test } from 'vitest';
import { fitNearFault } from '../../../src/motion/fit/index.ts';
import { accelerogramsOf, drawFrom } from '../models/support.js';

const SCENARIO = { magnitude: 7, distance: 8 };
const KNOWN = {
  pulsePeriod: 4,
  pulseCycles: 2.2,
  pulseTime: 14,
  pulsePhase: 1,
  pgvError: 0.3,
  envelopeTime: 12,
  envelopeRise: 2,
  envelopeDecay: 0.15,
};
const MODEL = { model: 'near-fault', ...SCENARIO, ...KNOWN, points: 4096 };

const asRecords = (motions) =>
  motions.map((motion, i) => ({ ...motion, file: `${i}.AT2`, component: '1', recording: `${i}` }));

test('recovers the parameters of synthetic motions, and writes a block that the model takes', async () => {
  const { statistics, motion } = fitNearFault(asRecords(await accelerogramsOf(MODEL, 8)), SCENARIO);
  const within = {
    pulsePeriod: 0.08,
    pulseCycles: 0.1,
    pulseTime: 0.1,
    pulsePhase: 0.15,
    pgvError: 0.03,
    envelopeTime: 1.2,
    envelopeRise: 0.5,
    envelopeDecay: 0.025,
  };
  for (const [key, value] of Object.entries(KNOWN))
    expect(Math.abs(statistics[key].mean - value), key).toBeLessThan(within[key]);

  const { values } = drawFrom(motion, 50);
  expect(values['motion.pulsePeriod'].every((period) => Math.abs(period - 4) < 0.3)).toBe(true);
});

test.each([
  [0.8, 1.3, 5.5],
  [2.5, 4, 3],
  [9, 1.8, 0.2],
])(
  'a pulse of %d s, %d cycles and phase %d is found almost exactly under a faint residual',
  async (pulsePeriod, pulseCycles, pulsePhase) => {
    const known = { pulsePeriod, pulseCycles, pulsePhase };
    const { motion } = fitNearFault(
      asRecords(await accelerogramsOf({ ...MODEL, ...known, residualRatio: 0.005 }, 1)),
      SCENARIO,
    );
    for (const [key, value] of Object.entries({ ...known, pulseTime: 14, pgvError: 0.3 }))
      expect(Math.abs(motion[key] - value), key).toBeLessThan(0.03);
  },
);

test.each([35, -70])('finds the pulse %d° from the first of two components', async (degrees) => {
  const [[along], [, across]] = [
    await accelerogramsOf(MODEL, 1),
    await accelerogramsOf({ ...MODEL, pulse: 'never' }, 2),
  ];
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
  const pair = [
    [cos, -sin],
    [sin, cos],
  ].map(([p, q], j) => ({
    file: 'pair.txt',
    component: `${j + 1}`,
    dt: along.dt,
    acceleration: along.acceleration.map((value, i) => p * value + q * across.acceleration[i]),
  }));
  const [fit] = fitNearFault(pair, SCENARIO).recordings;
  expect(Math.abs(fit.rotate - degrees)).toBeLessThan(3);
  expect(Math.abs(fit.pulsePeriod - 4)).toBeLessThan(0.15);
});

// Where the residual shares the pulse's time and frequencies, least squares takes some of it for the pulse.
test('recovers the velocity ratio of a residual that lies above the frequencies of the pulse', async () => {
  const { statistics } = fitNearFault(
    asRecords(await accelerogramsOf({ ...MODEL, highPassFrequency: 8 }, 2)),
    SCENARIO,
  );
  expect(statistics.residualRatio.mean).toBeCloseTo(0.4, 1.7);
});

test('refuses still ground', () => {
  expect(() => fitNearFault(asRecords([{ dt: 0.01, acceleration: new Float64Array(500) }]), SCENARIO)).toThrow(
    /cannot be fitted/,
  );
});

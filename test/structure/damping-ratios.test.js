import { expect, test } from 'vitest';
import { modelTables } from '../../src/report/model.ts';
import { dampingRatiosOf } from '../../src/structure/modes.ts';
import { structureSchema } from '../../src/structure/schema.ts';
import { gap, uniform } from '../support/histories.js';
import { run } from '../support/study.js';

const K = 1e8;
const elastic = { law: 'elastic', k: K };
/** Of a uniform chain of five masses of 100 t, rad/s. */
const OMEGAS = [1, 2, 3, 4, 5].map((j) => 2 * Math.sqrt(K / 1e5) * Math.sin(((2 * j - 1) * Math.PI) / 22));

test('a response and its report give the Rayleigh ratio of each mode', async () => {
  const structure = uniform(5, [elastic]);
  const result = await run({ structure, motion: { records: ['motion.AT2'] }, analysis: { type: 'response' } });
  const [first, , third] = OMEGAS;
  const exact = OMEGAS.map((omega) => (0.05 * ((first * third) / omega + omega)) / (first + third));
  expect(gap(result.dampingRatios, exact)).toBeLessThan(1e-6);
  const { rows } = modelTables(result).find(({ title }) => title === 'Modes');
  const shown = rows.map((row) => Number(row[2]) / 100);
  expect(gap(shown, exact)).toBeLessThan(0.005);
});

test('linear dampers add c ω / 2k, and others add nothing', () => {
  const ratios = (exponent) =>
    dampingRatiosOf(
      structureSchema.parse(uniform(5, [elastic, { law: 'viscous', c: 2e6, exponent }], { damping: { ratio: 0 } })),
    );
  const exact = OMEGAS.map((omega) => (2e6 * omega) / (2 * K));
  expect(gap(ratios(1), exact)).toBeLessThan(1e-9);
  expect(ratios(0.5)).toEqual([0, 0, 0, 0, 0]);
});

test('P-delta lowers the frequency and leaves the dashpot', () => {
  const damping = { rayleigh: { mass: 0, stiffness: 0.01 } };
  const [ratio] = dampingRatiosOf(
    structureSchema.parse(uniform(1, [{ ...elastic, k: 1e6 }], { damping, pDelta: true })),
  );
  expect(ratio).toBeCloseTo(1e4 / (2 * Math.sqrt(1e5 * (1e6 - (1e5 * 9.80665) / 3))), 10);
});

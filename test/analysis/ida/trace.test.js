import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstCrossing, traceCurves } from '../../../src/analysis/ida/trace.ts';
import { expectWithin } from '../../risk/support.js';

const GRID = { maximumIntensity: 20, step: 0.05, tolerance: 0.01 };

/** The intensity at which the tracer finds `level` on a curve given as a function, for a limit state at 1. */
async function capacityOf(demandAt, level = 1) {
  const runAt = ({ intensity }) => {
    const demand = demandAt(intensity);
    return { intensity, demand, driftRatio: demand, utilisation: [demand] };
  };
  const [{ curve }] = await traceCurves([0], async (requests) => requests.map(runAt), GRID);
  return firstCrossing(curve, ({ demand }) => demand / level)?.intensity;
}

const between = (min, max) => fc.double({ min, max, noNaN: true });
const softening = (intensity) => 0.3 * intensity ** 0.4;
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 50 });

test('a jump to collapse is found to 1%, however low it lies', () =>
  check(between(-9, 2.9), async (log) => {
    const at = Math.exp(log);
    expectWithin(await capacityOf((intensity) => (intensity < at ? (0.1 * intensity) / at : Infinity)), at, 0.01);
  }));

test('a collapse above every limit state is found to 1% too', () =>
  check(between(0.1, 10), async (at) => {
    expectWithin(await capacityOf((intensity) => (intensity < at ? (4 * intensity) / at : Infinity), 5), at, 0.01);
  }));

test('an island of collapse a step wide is found, though the structure stands above it', () =>
  check(between(0.1, 10), async (at) => {
    const island = (intensity) => (intensity >= at && intensity <= 1.051 * at ? Infinity : softening(intensity));
    expectWithin(await capacityOf(island), at, 0.01);
  }));

test('a curve that crosses the limit between two grid points and turns back is caught', () =>
  check(between(0.1, 10), async (at) => {
    // Above the limit for 1% on either side of `at`.
    const weaving = (intensity) => Math.max(softening(intensity), 1.01 - Math.abs(Math.log(intensity / at)));
    expectWithin(await capacityOf(weaving), at * Math.exp(-0.01), 0.01);
  }));

test('a curve that never gets there has no capacity', async () => {
  expect(await capacityOf((intensity) => 0.04 * intensity)).toBeUndefined();
});

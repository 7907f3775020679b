import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/numerics/arrays.ts';
import { annualRate } from '../../src/risk/annual-rate.ts';
import { resampleGroups, withBootstrapRegion } from '../../src/risk/fragility/bootstrap.ts';
import { estimateFromStripes, fitCapacities, fitStripes, isExtrapolated } from '../../src/risk/fragility/fit.ts';
import { intervalOf } from '../../src/risk/fragility/fragility.ts';
import { powerLaw } from '../../src/risk/hazard/curve.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { expectWithin } from './support.js';

const medianOf = ({ median }) => median;
const stripesOf = (intensities, total, failed) =>
  intensities.map((intensity, i) => ({ intensity, total, failed: failed[i] }));
const SEEN = [0.62, 0.81, 0.95, 1.1, 1.24, 1.4];

describe('against SciPy', () => {
  test("moments have Student's and the chi-squared intervals", () => {
    const fit = fitCapacities({ capacities: SEEN, censoredAt: 20 });
    const ends = [...intervalOf(fit, medianOf), ...fit.dispersionInterval];
    for (const [i, end] of [0.720518, 1.345455, 0.185732, 0.729773].entries()) expectWithin(ends[i], end, 1e-3);
  });

  test('censored capacities, by maximum likelihood', () => {
    const fit = fitCapacities({ capacities: [...SEEN, null, null, null, null], censoredAt: 1.5 });
    expect(fit.method).toBe('maximum-likelihood');
    expectWithin(fit.median, 1.319832, 1e-5);
    expectWithin(fit.dispersion, 0.444008, 1e-5);
  });

  test('stripes, with a profile-likelihood interval', () => {
    const fit = fitStripes(stripesOf([0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 1], 40, [0, 0, 0, 4, 6, 13, 12, 16]));
    const found = [fit.median, fit.dispersion, ...intervalOf(fit, medianOf)];
    for (const [i, value] of [1.0761, 0.42924, 0.964246, 1.306991].entries()) expectWithin(found[i], value, 5e-4);
    expect(isExtrapolated(fit)).toBe(true);
  });
});

test.each([
  [[0, 0, 0], /no failures/],
  [[10, 10, 10], /every run fails/],
  [[0, 0, 10], /separation is perfect/],
  [[0, 4, 10], /separation is perfect/],
  [[10, 4, 0], /does not grow/],
  [[6, 5, 4], /does not grow/],
  [[5, 5, 5], /does not grow/],
])('failures of %j in ten identify no fragility', (failed, reason) => {
  expect(fitStripes(stripesOf([0.2, 0.4, 0.8], 10, failed)).reason).toMatch(reason);
});

test('capacities that are all censored, or all but one, identify no fragility', () => {
  expect(fitCapacities({ capacities: [null, null], censoredAt: 2 }).reason).toMatch(/no record reaches/);
  expect(fitCapacities({ capacities: [1, null], censoredAt: 2 }).reason).toMatch(/too few/);
});

test('counts that a flat curve also explains have no interval', () => {
  expect(intervalOf(fitStripes(stripesOf([0.5, 1], 10, [4, 6])), medianOf)).toBeNull();
});

test('a change of units moves the median and nothing else', () => {
  const failures = fc.tuple(
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 5, max: 15 }),
    fc.integer({ min: 13, max: 20 }),
  );
  const property = fc.property(failures, fc.double({ min: 1e-3, max: 1e3, noNaN: true }), (failed, unit) => {
    const [plain, scaled] = [1, unit].map((by) => estimateFromStripes(stripesOf([by, 2 * by, 4 * by], 20, failed)));
    expectWithin(scaled.median, unit * plain.median, 1e-4);
    expectWithin(scaled.dispersion, plain.dispersion, 1e-4);
  });
  fc.assert(property, { seed: 1 });
});

describe('the 95% interval of an annual rate covers the true one', () => {
  const truth = { median: 1, dispersion: 0.4 };
  const rateOf = (fragility) => annualRate(powerLaw(1e-4, 3), fragility);
  const stream = randomStream(1, 'coverage');
  const capacitiesOf = (trial, count) => range(count).map((i) => Math.exp(truth.dispersion * stream.normal(trial, i)));
  const coverageOf = (trials, fitOf) =>
    range(trials).filter((trial) => {
      const [low, high] = intervalOf(fitOf(trial), rateOf) ?? [0, Infinity];
      return low <= rateOf(truth) && rateOf(truth) <= high;
    }).length / trials;

  test.each([
    ['ten capacities', 10, 20],
    ['thirty capacities, half of them censored', 30, 1],
  ])('from %s', (_, count, censoredAt) => {
    const censor = (capacity) => (capacity < censoredAt ? capacity : null);
    const coverage = coverageOf(400, (trial) =>
      fitCapacities({ capacities: capacitiesOf(trial, count).map(censor), censoredAt }),
    );
    expect(Math.abs(coverage - 0.95)).toBeLessThan(0.035);
  });

  test('from stripes that share forty records', async () => {
    const fitOf = (trial) => {
      const resamples = resampleGroups(
        range(40).map((i) => [i]),
        trial,
      );
      const capacities = capacitiesOf(trial, 40);
      const levels = [0.5, 0.7, 0.9, 1.1, 1.4, 1.8];
      const estimate = (members) =>
        estimateFromStripes(
          stripesOf(
            levels,
            40,
            levels.map((level) => members.filter((i) => capacities[i] <= level).length),
          ),
        );
      return withBootstrapRegion(estimate(range(40)), () => resamples.map(estimate), 40);
    };
    const fits = await Promise.all(range(150).map(fitOf));
    const coverage = coverageOf(150, (trial) => fits[trial]);
    expect(Math.abs(coverage - 0.95)).toBeLessThan(0.05);
  });
});

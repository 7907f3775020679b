import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mean, range, sum } from '../../src/numerics/arrays.ts';
import { normalCdf } from '../../src/numerics/normal.ts';
import { discreteAxes, valueAt } from '../../src/sampling/discrete.ts';
import { randomPoints } from '../../src/sampling/points.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { checked, checksOf } from '../../src/statistics/importance-check.ts';
import { drawFromMixture, standardComponent } from '../../src/statistics/mixture.ts';
import { drawFromStratum, strataOf } from '../../src/statistics/strata.ts';
import { BATTERY, byImportance, bySubset, coverageOf, plane, stories } from './rare-problems.js';

// A few seeds of each problem, no seed twice, judged together.
// scripts/validate/rare-events.mjs runs 100 of each.
describe.each([
  ['importance sampling', byImportance, 2, 0.03, 1.5],
  ['subset simulation', bySubset, 5, 0.1, 3],
])('%s', (_, method, seeds, bias, factor) => {
  it('is unbiased over the battery, with intervals that hold and no estimate far out', async () => {
    const [coverages, ratios] = [[], []];
    for (const [name, problem] of Object.entries(BATTERY)) {
      const { coverage, runs } = await coverageOf(method, problem, 3000, seeds, 1 + coverages.length * seeds);
      coverages.push(coverage);
      // An estimate that comes with a warning answers only for its interval.
      const own = runs.filter(({ doubted }) => !doubted).map(({ probability }) => probability / problem.exact.at(-1));
      if (own.length === seeds) expect(Math.abs(Math.log(mean(own))), name).toBeLessThan(Math.log(factor));
      ratios.push(...own);
    }
    expect(ratios.length).toBeGreaterThan(0.85 * seeds * coverages.length);
    expect(mean(coverages)).toBeGreaterThanOrEqual(0.9);
    expect(Math.abs(mean(ratios) - 1)).toBeLessThan(bias);
  });
});

it.each([
  ['a plane', plane(2, 3.1)],
  ['strata', BATTERY['Two rare values at once']],
])('spends a budget on passes whose weights each add up to their size, on %s', async (_, problem) => {
  const { passes } = await bySubset(problem, 8000, 1);
  for (const { size, batches } of passes) expect(sum(batches.map(({ weight }) => sum(weight)))).toBeCloseTo(size, 8);
  expect(passes.at(-1).used).toBeGreaterThan(6000);
  expect(passes.at(-1).used).toBeLessThanOrEqual(8000);
});

describe('the check of an importance estimate', async () => {
  const { passes } = await bySubset(stories(3), 5000, 1);
  const towards = (j) => ({ ...standardComponent(3, 0.25), mean: range(3).map((i) => (i === j ? 4.2 : 0)) });
  const checkOf = (regions) => {
    const mixture = [standardComponent(3, 1 - 0.25 * regions), ...range(regions).map(towards)];
    const probability = regions * normalCdf(-4);
    const estimate = { probability, interval: [0.9 * probability, 1.1 * probability] };
    return { before: estimate, ...checked(estimate, checksOf(passes[0], mixture, [])[0], 3000) };
  };

  it('widens the interval to the truth when the density has dropped a region', () => {
    const { estimate, doubted } = checkOf(1);
    expect(doubted).toBe(true);
    expect(estimate.interval[1]).toBeGreaterThan(3 * normalCdf(-4));
  });

  it('leaves a sound estimate alone', () => {
    const { before, estimate, doubted } = checkOf(3);
    expect([estimate, doubted]).toEqual([before, false]);
  });
});

describe('discrete variables', () => {
  const chances = fc
    .array(fc.constantFrom(1, 0.3, 1e-2, 1e-4, 1e-9), { minLength: 2, maxLength: 4 })
    .map((weights) => weights.map((weight) => weight / sum(weights)));
  const variables = fc.array(chances, { minLength: 1, maxLength: 4 });
  const pointsOf = (atoms, count) =>
    randomPoints({ dimensions: atoms.length, noiseKeys: 0 }, randomStream(1, 'test'), 0, count);

  it('fall into strata that make up the whole space, and only the first is without rare values', () => {
    const property = fc.property(variables, fc.integer({ min: 1, max: 4 }), (atoms, most) => {
      const axes = discreteAxes(atoms);
      const strata = strataOf(axes, most);
      expect(strata.length).toBeLessThanOrEqual(most + 1);
      expect(sum(strata.map(({ probability }) => probability))).toBeCloseTo(1, 14);
      for (const [s, stratum] of strata.entries()) {
        const points = pointsOf(atoms, 10);
        drawFromStratum(axes, stratum, points, 0.5);
        const rare = (row) => axes.some((axis, a) => axis.rare[valueAt(axis, points.normal[row * axes.length + a])]);
        expect(range(10).map(rare)).toEqual(range(10).map(() => s > 0));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('keep their probabilities under a mixture that draws their values evenly', () => {
    const property = fc.property(chances, (own) => {
      const [axes, count] = [discreteAxes([own]), 2000];
      const points = pointsOf([own], count);
      const even = { ...standardComponent(1, 1), chances: [own.map(() => 1 / own.length)] };
      const weights = drawFromMixture([even], axes, points, () => 0);
      for (const [v, p] of own.entries()) {
        const found = sum(weights.filter((_, i) => valueAt(axes[0], points.normal[i]) === v)) / count;
        expect(Math.abs(found / p - 1)).toBeLessThan(0.12);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });
});

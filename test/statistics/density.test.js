import { expect, test } from 'vitest';
import { mean, range } from '../../src/numerics/arrays.ts';
import { weightedFractiles } from '../../src/numerics/fractiles.ts';
import { normalQuantile } from '../../src/numerics/normal.ts';
import { bandwidthOf, effectiveSize, kernelDensity } from '../../src/statistics/density.ts';

const sample = { values: [0.7, 0.1, 2, 0.5], weights: [2, 1, 2, 3] };
const shares = range(1000).map((i) => (i + 0.5) / 1000);
const equally = (values) => ({ values, weights: values.map(() => 1) });

test('a weighted density is that of scipy.stats.gaussian_kde', () => {
  const expected = [0.31327659314462425, 0.7934347956958308, 0.10710356863629168];
  expect(kernelDensity(sample, [0, 0.6, 1.5], 0.31716132227594546)).toEqual(expected.map((x) => expect.closeTo(x, 10)));
  expect(effectiveSize(sample.weights)).toBeCloseTo(32 / 9, 12);
});

test('reflection keeps a uniform density level up to its bounds', () => {
  const density = kernelDensity(equally(shares), [-0.01, 0, 0.5, 1], 0.05, { min: 0, max: 1 });
  expect(density).toEqual([0, 1, 1, 1].map((x) => expect.closeTo(x, 6)));
  expect(
    2.5 *
      mean(
        kernelDensity(
          sample,
          shares.map((u) => 2.5 * u),
          0.3,
          { min: 0, max: 2.5 },
        ),
      ),
  ).toBeCloseTo(1, 5);
});

test("the bandwidth is Silverman's, and an outlier does not widen it", () => {
  const normal = shares.map(normalQuantile);
  expect(bandwidthOf(equally(normal))).toBeCloseTo(0.9 * 1000 ** -0.2, 3);
  expect(bandwidthOf(equally([...normal, 1e6]))).toBeCloseTo(0.9 * 1000 ** -0.2, 2);
  expect(bandwidthOf(equally([0.1, 0.1, 0.1]))).toBe(0);
});

test('fractiles follow the weights', () => {
  expect(weightedFractiles(sample, [0, 0.2, 0.5, 0.6, 1])).toEqual([0.1, 0.5, 0.5, 0.7, 2]);
});

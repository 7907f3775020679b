import { expect, test } from 'vitest';
import { nearestPoints } from '../../src/engine/processor/nearest.ts';
import { largest, mean, range, smallest, sorted, standardDeviation, sum } from '../../src/numerics/arrays.ts';
import { normalCdf } from '../../src/numerics/normal.ts';
import { gfPoints } from '../../src/sampling/gf-points.ts';
import { randomStream } from '../../src/sampling/stream.ts';

const nearest = async (request) => nearestPoints(request);
const draw = (dimensions, request, seed = 1) =>
  gfPoints({ dimensions, noiseKeys: 0 }, randomStream(seed, 'test'), { nearest, ...request });

/** Eq. 11 and 12 as they are written, at both sides of every step. */
function discrepancyByDefinition({ count, normal, weights }, dimensions) {
  const gaps = range(dimensions).flatMap((j) =>
    range(count).flatMap((m) => {
      const theta = normal[m * dimensions + j];
      const below = sum(weights.filter((_, q) => normal[q * dimensions + j] < theta));
      return [below, below + weights[m]].map((mass) => Math.abs(mass / count - normalCdf(theta)));
    }),
  );
  return largest(gaps);
}

test.each([true, false])('the discrepancy is that of Eq. 11, with centred: %s', async (centred) => {
  const set = await draw(4, { count: 100, centred });
  expect(set.discrepancy).toBeCloseTo(discrepancyByDefinition(set, 4), 10);
  expect(set.discrepancy).toBeLessThanOrEqual(largest(set.weights) / 100 / (centred ? 2 : 1) + 1e-12);
  expect(mean(set.weights)).toBeCloseTo(1, 12);
  expect(smallest(set.weights)).toBeGreaterThan(0);
});

test('an assigned probability is the area of the Voronoi cell', async () => {
  let points;
  const watch = (request) => {
    points = request.points;
    return nearest(request);
  };
  const { weights } = await draw(2, { count: 16, nearest: watch });
  const areas = new Array(16).fill(0);
  for (const cell of range(200 * 200)) {
    const [x, y] = [cell % 200, Math.floor(cell / 200)].map((at) => (at + 0.5) / 200);
    const distances = range(16).map((q) => Math.hypot(points[2 * q] - x, points[2 * q + 1] - y));
    areas[distances.indexOf(smallest(distances))] += 16 / 200 ** 2;
  }
  const misfit = standardDeviation(weights.map((weight, q) => weight - areas[q]));
  expect(misfit).toBeLessThan(0.08);
  expect(standardDeviation(areas)).toBeGreaterThan(2 * misfit);
});

test('one variable gets the midpoints of equal shares', async () => {
  const { normal, weights } = await draw(1, { count: 10, centred: true });
  for (const [i, z] of sorted(normal).entries()) expect(normalCdf(z)).toBeCloseTo((i + 0.5) / 10, 12);
  expect([...weights]).toEqual(new Array(10).fill(1));
});

test('replicates reach a tail that is thinner than one point', async () => {
  const shares = [];
  for (const seed of range(400)) {
    const { normal, weights } = await draw(2, { count: 8 }, seed);
    shares.push(sum(weights.filter((_, q) => normalCdf(normal[2 * q]) > 0.97)) / 8);
  }
  expect(Math.abs(mean(shares) - 0.03)).toBeLessThan((3 * standardDeviation(shares)) / 20);
});

test.each([
  [0, 5],
  [65, 5],
  [2, 16385],
])('%i dimensions and %i points have equal probabilities', async (dimensions, count) => {
  const set = await draw(dimensions, { count, nearest: undefined });
  expect(new Set(set.weights)).toEqual(new Set([1]));
  expect(set.normal.filter(Number.isFinite)).toHaveLength(dimensions * count);
});

import { expect, test } from 'vitest';
import { range, smallest, sum } from '../../src/numerics/arrays.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { BACKENDS, engineOf, SINGLE_PRECISION } from '../support/engines.js';

const uniform = (purpose, count) => {
  const stream = randomStream(1, purpose);
  return new Float64Array(count).map((_, i) => stream.uniform(i, 0));
};
const nearestOn = async (backend, request) => (await engineOf(backend)).nearest(request);

// More points than one dispatch takes, and more draws; neither a round number.
test.each([
  [9, 701, 1003],
  [2, 37, 33001],
])('in %i dimensions every back end finds the nearest of %i points', async (dimensions, points, draws) => {
  const request = {
    dimensions,
    points: uniform('points', points * dimensions),
    draws: uniform('draws', draws * dimensions),
  };
  const cpu = await nearestOn('cpu', request);
  for (const backend of SINGLE_PRECISION) expect(await nearestOn(backend, request), backend).toEqual(cpu);
  const distance = (point, draw) =>
    Math.sqrt(
      sum(
        range(dimensions).map(
          (j) => (request.points[point * dimensions + j] - request.draws[draw * dimensions + j]) ** 2,
        ),
      ),
    );
  for (const draw of range(100, draws - 100)) {
    // Coordinates are rounded to about a thousandth.
    expect(distance(cpu[draw], draw)).toBeLessThan(
      smallest(range(points).map((point) => distance(point, draw))) + 0.002,
    );
  }
});

test.each(BACKENDS)('on %s the lowest index wins a tie', async (backend) => {
  const points = Float64Array.from(range(40).flatMap((i) => (i % 2 ? [0, 0] : [1, 1])));
  const draws = Float64Array.of(0.1, 0.2, 0.9, 1, 0.5, 0.5);
  expect([...(await nearestOn(backend, { dimensions: 2, points, draws }))]).toEqual([1, 0, 0]);
});

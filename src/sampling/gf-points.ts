// Representative points and their assigned probabilities, by GF-discrepancy: Eq. 11 to 15 and 21 of Chen and Yang
// (2020). All is done in the unit cube of marginal probabilities, where F is the identity.

import { largest, mean, sum } from '../numerics/arrays.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { mapPausing, type Pause, repeatPausing } from '../numerics/pause.ts';
import { type Points, randomNoise, type Space } from './points.ts';
import { scrambledSobol, shiftedSobol } from './sobol.ts';
import type { RandomStream } from './stream.ts';

export interface GfPoints extends Points {
  /** The assigned probabilities times the number of points: their mean is 1. */
  weights: Float64Array;
  /** D_GF of Eq. 11. It is an upper bound for a discrete variable. */
  discrepancy: number;
}

export interface GfRequest {
  count: number;
  /** Puts each point in the middle of its share of each marginal, as printed, rather than anywhere in it. */
  centred?: boolean;
  nearest(request: { dimensions: number; points: Float64Array; draws: Float64Array }): Promise<Uint32Array>;
  pause?: Pause;
}

/** The assignment takes time as the square of the points, and in many dimensions a few cells take all the mass. */
export const VORONOI_LIMITS = { points: 16384, dimensions: 64, coordinates: 16384 * 9 };

/** Whether a set is too large for the Voronoi assignment, so that its points get equal probabilities. */
export function exceedsVoronoiLimits(count: number, dimensions: number): boolean {
  const { points, dimensions: most, coordinates } = VORONOI_LIMITS;
  return dimensions > 1 && (count > points || dimensions > most || count * dimensions > coordinates);
}

/** One point set. Those of different streams are independent. */
export async function gfPoints(space: Space, stream: RandomStream, request: GfRequest): Promise<GfPoints> {
  const { count, centred, nearest, pause } = request;
  const { dimensions } = space;
  const orders = await marginalOrders(stream, dimensions, count, pause); // Eq. 13
  const weights = new Float64Array(count).fill(1);

  if (dimensions === 1 && count > 1 && !centred) {
    // On a line, evenly spaced points have equal cells. A random offset cuts the two end cells, so that replicates
    // do not all share their cell boundaries and scatter enough to give an interval.
    const offset = stream.uniform(count, 0);
    weights[orders[0][0]] = offset;
    weights[orders[0][count - 1]] = 1 - offset;
  } else if (dimensions > 1 && !exceedsVoronoiLimits(count, dimensions)) {
    const points = await spread(orders, weights, () => 0.5, pause); // Eq. 14
    const draws = shiftedSobol(stream, dimensions, count * drawsPerPoint(count));
    // Eq. 21. A point counts as a draw in its own cell, so that no probability is zero.
    for (const point of await nearest({ dimensions, points, draws })) weights[point]++;
  }

  // Eq. 15. Its midpoints would give every replicate the same marginal error and never reach the far tails, so that
  // no interval could be had from replicates. A uniform place in the same share is unbiased in each marginal.
  const unit = await spread(orders, weights, centred ? () => 0.5 : stream.uniform, pause);
  const normal = new Float64Array(unit.length);
  await repeatPausing(
    unit.length,
    (i) => {
      normal[i] = normalQuantile(Math.min(unit[i], 1 - Number.EPSILON));
    },
    pause,
  );
  const gaps = await mapPausing(
    orders,
    (order, j) => gapOf(order, weights, (point) => unit[point * dimensions + j]),
    pause,
  );
  const meanWeight = mean(weights);
  return {
    count,
    normal,
    noise: randomNoise(space, stream, 0, count),
    weights: weights.map((weight) => weight / meanWeight),
    discrepancy: largest([0, ...gaps]),
  };
}

/** Fewer in larger sets, so that the assignment stays cheaper than simulating the points. */
function drawsPerPoint(count: number): number {
  return count <= 1024 ? 32 : count <= 4096 ? 16 : 8;
}

/** The most points in a set. A coordinate's first 32 bits and a point's index then fit in one f64. */
export const MOST_POINTS = 2 ** 21;

/** For each dimension, the points of a scrambled Sobol set in ascending order of that coordinate. */
async function marginalOrders(
  stream: RandomStream,
  dimensions: number,
  count: number,
  pause?: Pause,
): Promise<Uint32Array[]> {
  const orders: Uint32Array[] = [];
  const keys = new Float64Array(count);
  for (let j = 0; j < dimensions; j++) {
    const coordinate = scrambledSobol(stream, 0, j);
    await repeatPausing(
      count,
      (i) => {
        keys[i] = Math.floor(coordinate(i) * 2 ** 32) * MOST_POINTS + i;
      },
      pause,
    );
    orders.push(new Uint32Array(keys.sort().map((key) => key % MOST_POINTS)));
  }
  return orders;
}

/** Gives each point in turn a share of each marginal as wide as its weight, and puts it `place` of the way through. */
async function spread(
  orders: Uint32Array[],
  weights: Float64Array,
  place: (point: number, dimension: number) => number,
  pause?: Pause,
): Promise<Float64Array> {
  const total = sum(weights);
  const unit = new Float64Array(weights.length * orders.length);
  for (const [j, order] of orders.entries()) {
    let below = 0;
    const put = (rank: number) => {
      const point = order[rank];
      unit[point * orders.length + j] = (below + place(point, j) * weights[point]) / total;
      below += weights[point];
    };
    await repeatPausing(order.length, put, pause);
  }
  return unit;
}

/** Eq. 11 and 12 for one variable: the largest gap between its marginal distribution and the points' staircase. */
function gapOf(order: Uint32Array, weights: Float64Array, coordinate: (point: number) => number): number {
  const total = sum(weights);
  let [gap, below] = [0, 0];
  for (const point of order) {
    const u = coordinate(point);
    gap = Math.max(gap, u - below / total, (below + weights[point]) / total - u);
    below += weights[point];
  }
  return gap;
}

// Fractiles of plain, weighted and binned samples. One routine inverts the cumulative weight for all three.

import { range, sorted, sum } from './arrays.ts';

/** Ascending bins, each with its weight spread evenly from `low` to `high`. A bin without width is one value. */
export interface WeightedBins {
  low: ArrayLike<number>;
  high: ArrayLike<number>;
  weights: ArrayLike<number>;
}

/** Finite values, and weights that are not negative and need not add up to 1. */
export interface WeightedSample {
  values: ArrayLike<number>;
  weights: ArrayLike<number>;
}

/** The lowest value that has the share `p` of the weight at or below it; NaN when there is no weight. */
export function fractileOfBins({ low, high, weights }: WeightedBins, p: number): number {
  const target = p * sum(weights);
  let below = 0;
  for (let bin = 0; bin < weights.length; bin++) {
    if (weights[bin] > 0 && below + weights[bin] >= target) {
      const share = (target - below) / weights[bin];
      // Either end may be infinite.
      if (share >= 1 || low[bin] === high[bin]) return high[bin];
      return share > 0 ? low[bin] + (high[bin] - low[bin]) * share : low[bin];
    }
    below += weights[bin];
  }
  return Number.NaN;
}

/** Linear between the ascending values, whose gaps each hold the same weight. */
export function fractile(ascending: Float64Array, p: number): number {
  if (ascending.length < 2) return ascending[0];
  const weights = new Uint8Array(ascending.length - 1).fill(1);
  return fractileOfBins({ low: ascending, high: ascending.subarray(1), weights }, p);
}

export const median = (values: ArrayLike<number>) => fractile(sorted(values), 0.5);

/** For each share, one of the sample's own values: there is no interpolation. */
export function weightedFractiles({ values, weights }: WeightedSample, shares: number[]): number[] {
  const order = range(values.length)
    .filter((i) => weights[i] > 0)
    .sort((a, b) => values[a] - values[b]);
  const ascending = order.map((i) => values[i]);
  const bins = { low: ascending, high: ascending, weights: order.map((i) => weights[i]) };
  return shares.map((p) => fractileOfBins(bins, p));
}

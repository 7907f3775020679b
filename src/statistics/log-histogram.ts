// Exact sums in bins of equal logarithmic width. Only occupied bins exist, so no range has to be chosen beforehand.

import { fractileOfBins } from '../numerics/fractiles.ts';
import { emptySums, type Sums, totals } from '../sampling/tally.ts';

export type LogHistogram = Record<number, Sums>;

/** Bin 0 holds all that is below 10 to this power, and the last bin all that is above its inverse, infinity too. */
const LEAST_POWER = -20;
/** Multiples of a power of two add without rounding. */
const WEIGHT_STEP = 2 ** -20;

export interface LogBins {
  /** The sums of the bin that holds `value`, created if need be. */
  at(histogram: LogHistogram, value: number): Sums;
  /**
   * A histogram of each column of the absolute values, whose rows count as infinite where `lost` is 1. For speed the
   * weights are rounded to a millionth, so it suits the bulk of a distribution and not its tail.
   */
  ofColumns(values: Float64Array, lost: Uint8Array, weights?: Float64Array): LogHistogram;
  /** The occupied bins in ascending order. */
  read(histogram: LogHistogram): Bin[];
}

export interface Bin {
  /** The bin holds values from `low` up to but without `high`. The first is 0 to 0, and the last ∞ to ∞. */
  low: number;
  high: number;
  totals: number[];
}

/** Bins between two powers of ten, after bin 0 for all that is below and before the `last` for all that is above. */
export function logScale(perDecade: number, leastPower: number, greatestPower: number) {
  const last = 1 + (greatestPower - leastPower) * perDecade;
  const edge = (bin: number) => 10 ** ((bin - 1) / perDecade + leastPower);
  return {
    last,
    binOf: (value: number) =>
      Math.max(0, Math.min(last, Math.floor((Math.log(value) * Math.LOG10E - leastPower) * perDecade) + 1)),
    boundsOf: (bin: number): Pick<Bin, 'low' | 'high'> => {
      const [low, high] = bin === 0 ? [0, 0] : bin === last ? [Infinity, Infinity] : [edge(bin), edge(bin + 1)];
      return { low, high };
    },
  };
}

/** @param width how many sums each bin holds */
export function logBins(perDecade: number, width: number): LogBins {
  const { last, binOf, boundsOf } = logScale(perDecade, LEAST_POWER, -LEAST_POWER);
  return {
    ofColumns(values, lost, weights) {
      const masses = new Array<Float64Array | undefined>(last + 1).fill(undefined);
      for (let row = 0; row < lost.length; row++) {
        const weight = weights ? Math.round(weights[row] / WEIGHT_STEP) * WEIGHT_STEP : 1;
        for (let column = 0; column < width && weight > 0; column++) {
          const bin = lost[row] ? last : binOf(Math.abs(values[row * width + column]));
          masses[bin] ??= new Float64Array(width);
          masses[bin][column] += weight;
        }
      }
      const histogram: LogHistogram = {};
      for (const [bin, mass] of masses.entries())
        if (mass) histogram[bin] = { sums: Array.from(mass, (x) => (x ? [x] : [])) };
      return histogram;
    },
    at(histogram, value) {
      const bin = binOf(value);
      histogram[bin] ??= emptySums(width);
      return histogram[bin];
    },
    read: (histogram) =>
      Object.entries(histogram).map(([bin, sums]) => ({ ...boundsOf(Number(bin)), totals: totals(sums) })),
  };
}

/** The fractile `p` of the weights in one column of the bins, linear within a bin. */
export function binnedFractile(bins: Bin[], column: number, p: number): number {
  const [low, high] = [bins.map((bin) => bin.low), bins.map((bin) => bin.high)];
  return fractileOfBins({ low, high, weights: bins.map((bin) => bin.totals[column]) }, p);
}

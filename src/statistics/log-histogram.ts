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

/** The exponent of an f64 and the first six bits of its fraction, which place it within 1.6%. */
const LEADING_BITS = 17;
const lookups = new Map<number, { firstBin: Uint16Array; nextEdge: Float64Array }>();

/** To find bins without a logarithm: the bin of the least value with given leading bits, and where each bin ends. */
function lookupOf(perDecade: number) {
  const known = lookups.get(perDecade);
  if (known) return known;
  const { last, boundsOf } = logScale(perDecade, LEAST_POWER, -LEAST_POWER);
  const nextEdge = new Float64Array(last + 1).map((_, bin) => boundsOf(Math.max(bin, 1))[bin ? 'high' : 'low']);
  // No value is at or above this, not even infinity.
  nextEdge[last] = Number.NaN;
  const firstBin = new Uint16Array(2 ** LEADING_BITS);
  const least = new Float64Array(1);
  const words = new Uint32Array(least.buffer);
  for (let bits = 0, bin = 0; bits < firstBin.length; bits++) {
    words[1] = bits << (31 - LEADING_BITS);
    while (least[0] >= nextEdge[bin]) bin++;
    firstBin[bits] = bin;
  }
  lookups.set(perDecade, { firstBin, nextEdge });
  return { firstBin, nextEdge };
}

/** @param width how many sums each bin holds */
export function logBins(perDecade: number, width: number): LogBins {
  const { last, binOf, boundsOf } = logScale(perDecade, LEAST_POWER, -LEAST_POWER);
  return {
    ofColumns(values, lost, weights) {
      const { firstBin, nextEdge } = lookupOf(perDecade);
      const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
      const masses = new Float64Array((last + 1) * width);
      const occupied = new Uint8Array(last + 1);
      for (let row = 0; row < lost.length; row++) {
        const weight = weights ? Math.round(weights[row] / WEIGHT_STEP) * WEIGHT_STEP : 1;
        if (!(weight > 0)) continue;
        for (let column = 0, at = row * width; column < width; column++, at++) {
          let bin = lost[row] ? last : firstBin[(words[2 * at + 1] << 1) >>> (32 - LEADING_BITS)];
          while (Math.abs(values[at]) >= nextEdge[bin]) bin++;
          masses[bin * width + column] += weight;
          occupied[bin] = 1;
        }
      }
      const histogram: LogHistogram = {};
      for (let bin = 0; bin <= last; bin++) {
        if (!occupied[bin]) continue;
        const sums: number[][] = [];
        for (let at = bin * width; at < (bin + 1) * width; at++) sums.push(masses[at] ? [masses[at]] : []);
        histogram[bin] = { sums };
      }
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

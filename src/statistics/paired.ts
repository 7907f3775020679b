// The difference and the ratio of two correlated estimates, with intervals recovered from those of the two
// (Newcombe's method for paired proportions, which Zou and Donner generalised as MOVER).

import type { Interval } from '../numerics/intervals.ts';
import { addToSum, emptySums, type Sums, totals } from '../sampling/tally.ts';

export interface Uncertain {
  value: number;
  interval: Interval;
}

/** The interval of `a − b`. */
export function differenceInterval(a: Uncertain, b: Uncertain, correlation: number): Interval {
  const reach = (first: number, second: number) =>
    Number.isFinite(first + second)
      ? Math.sqrt(Math.max(0, first ** 2 + second ** 2 - 2 * correlation * first * second))
      : Infinity;
  const difference = a.value - b.value;
  return [
    difference - reach(a.value - a.interval[0], b.interval[1] - b.value),
    difference + reach(a.interval[1] - a.value, b.value - b.interval[0]),
  ];
}

/** The interval of `a / b`, for `b` above 0. */
export function ratioInterval(a: Uncertain, b: Uncertain, correlation: number): Interval {
  if (a.value === 0) return [0, a.interval[1] / Math.sqrt(b.value * b.interval[0])];
  const log = ({ value, interval }: Uncertain): Uncertain => ({
    value: Math.log(value),
    interval: interval.map(Math.log) as Interval,
  });
  return differenceInterval(log(a), log(b), correlation).map(Math.exp) as Interval;
}

/** Sums of a, b, a², b² and a b; then those of a and b in each replicate. */
export function pairSums(a: ArrayLike<number>, b: ArrayLike<number>, replicate?: Uint32Array, replicates = 0): Sums {
  const sums = emptySums(5 + 2 * replicates);
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0 && b[i] === 0) continue;
    for (const [at, term] of [a[i], b[i], a[i] * a[i], b[i] * b[i], a[i] * b[i]].entries()) addToSum(sums, at, term);
    if (!replicate) continue;
    addToSum(sums, 5 + 2 * replicate[i], a[i]);
    addToSum(sums, 6 + 2 * replicate[i], b[i]);
  }
  return sums;
}

/** Pearson's correlation of `count` pairs, after `shrink` is taken off the sum of their products about the means. */
export function correlationOf(sums: Sums, count: number, shrink = 0): number {
  const [a, b, aa, bb, ab] = totals(sums);
  const covariance = ab - (a * b) / count;
  const correlation =
    (covariance > 0 ? Math.max(0, covariance - shrink) : covariance) /
    Math.sqrt((aa - (a * a) / count) * (bb - (b * b) / count));
  return Number.isFinite(correlation) ? Math.min(Math.max(correlation, -1), 1) : 0;
}

/**
 * The correlation of two probabilities that are means of paired scores, across replicates where there are any. As in
 * Newcombe's correction, half a failure's worth is taken off, so that two cases that agreed on every sample still get
 * an interval of some width.
 */
export function scoreCorrelation(sums: Sums, samples: number): number {
  const [a, b, aa, bb, , ...byReplicate] = totals(sums);
  const shrink = 0.5 * ((aa + bb) / (a + b)) ** 2;
  if (byReplicate.length === 0) return correlationOf(sums, samples, shrink);
  const [first, second] = [0, 1].map((side) => byReplicate.filter((_, i) => i % 2 === side));
  return correlationOf(pairSums(first, second), first.length, shrink);
}

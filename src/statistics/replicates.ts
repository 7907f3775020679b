// A probability and its 95% interval from independent replicates, within which samples need not be independent.

import { sum } from '../numerics/arrays.ts';
import { binomialInterval, type Estimate, type Interval, student95 } from '../numerics/intervals.ts';

/**
 * Tied replicates show that the estimate is discrete, and their scatter may then understate its error. The interval
 * then extends at least this many samples' worth of probability: the rule of three.
 */
const UNSEEN_SAMPLES = 3;

/**
 * @param failed each replicate's count, or weight, of samples that fail
 * @param totals each replicate's count, or weight, of all its samples; empty replicates are ignored
 * @param samples how many samples there are in all; for unequal weights, the effective number
 */
export function replicateEstimate(
  failed: ArrayLike<number>,
  totals: ArrayLike<number>,
  samples = sum(totals),
): Omit<Estimate, 'name'> {
  const total = sum(totals);
  const probability = total > 0 ? Math.min(1, sum(failed) / total) : 0;
  const binomial = binomialInterval(probability * samples, samples);
  let [replicates, squares] = [0, 0];
  for (let r = 0; r < totals.length; r++) {
    if (totals[r] > 0) replicates++;
    squares += (failed[r] - probability * totals[r]) ** 2;
  }
  // With no scatter between replicates, the interval is that of independent samples.
  if (replicates < 2 || probability === 0 || probability === 1) return { probability, interval: binomial };

  const variance = (squares * replicates) / (replicates - 1) / total ** 2;
  const [low, high] = scoreInterval(probability, variance * student95(replicates - 1) ** 2);
  const tie = new Set(Array.from(failed)).size < failed.length;
  const unseen = tie || variance === 0 ? UNSEEN_SAMPLES / samples : 0;
  return {
    probability,
    interval: [
      Math.min(low, Math.max(probability - unseen, binomial[0])),
      Math.max(high, Math.min(probability + unseen, binomial[1])),
    ],
  };
}

/** Wilson's interval at the sample size that has this squared half-width. It is skewed away from 0 and 1. */
function scoreInterval(p: number, squaredHalfWidth: number): Interval {
  const k = squaredHalfWidth / (p * (1 - p));
  const half = Math.sqrt(squaredHalfWidth + (k * k) / 4);
  return [Math.max(0, (p + k / 2 - half) / (1 + k)), Math.min(1, (p + k / 2 + half) / (1 + k))];
}

// The check of an importance estimate by subset simulation. The variance of the weights cannot reveal a failure region
// that the sampling density misses, but Markov chains do not depend on that density.

import { sum } from '../numerics/arrays.ts';
import type { Discrete } from '../sampling/discrete.ts';
import type { Probability } from './events.ts';
import { type Component, densityRatios } from './mixture.ts';
import { type Evaluated, fails } from './rare-problem.ts';
import { type SubsetPass, subsetEstimates } from './subset.ts';

/** A missed share of the probability below this widens the interval, but raises no notice. */
const NOTABLE_SHARE = 0.05;

/** What the chains found of one event. */
export interface Check extends Probability {
  /** Each failure's part of the probability, and the weight that it would have as an importance sample. */
  failures: { probability: number; weight: number }[];
}

export function checksOf(pass: SubsetPass<Evaluated>, mixture: Component[], axes: Discrete[]): Check[] {
  const ratiosAt = densityRatios(mixture, axes);
  const { size, batches } = pass;
  const dimensions = mixture[0].mean.length;
  return subsetEstimates([pass]).map((estimate, k) => ({
    ...estimate,
    failures: batches.flatMap(({ points, result, weight }) =>
      Array.from(weight).flatMap((own, row) => {
        if (own === 0 || !fails(result.modes[k], row)) return [];
        const z = points.normal.subarray(row * dimensions, (row + 1) * dimensions);
        return { probability: own / size, weight: 1 / sum(ratiosAt(z)) };
      }),
    ),
  }));
}

/**
 * The estimate from `draws` importance samples, with its interval widened by what the check says they may have missed.
 * It is `doubted` when that is much.
 */
export function checked<P extends Probability>(
  estimate: P,
  check: Check,
  draws: number,
): { estimate: P; doubted: boolean } {
  const { probability, interval } = estimate;
  // One sample of this weight would raise the estimate to the top of its interval, so none can have been drawn.
  const heavy = (interval[1] - probability) * draws;
  const missed = sum(check.failures.filter(({ weight }) => weight > heavy).map((failure) => failure.probability));
  const share = missed > 0 ? missed / check.probability : 0;
  // The check estimates that share better than the probability itself. The second bound serves as the share nears 1.
  const byShare = Math.min(interval[1] / (1 - share), interval[1] + share * check.interval[1]);
  const apart = check.interval[0] > interval[1];
  const high = Math.min(1, apart ? Math.max(byShare, check.interval[1]) : byShare);
  return { estimate: { ...estimate, interval: [interval[0], high] }, doubted: apart || share > NOTABLE_SHARE };
}

// From the event in which each sequence first fails to probabilities, given n events (Eq. 5) and over a life (Eq. 1).

import { sum } from '../../numerics/arrays.ts';
import { binomialInterval, type Estimate } from '../../numerics/intervals.ts';
import { type Counts, emptyCounts } from '../../sampling/tally.ts';
import { boundedMeanInterval } from '../../statistics/bounded-mean.ts';
import type { Risk } from './result.ts';

/** For each sequence, the event in which it first fails, counted from 0, or `NEVER`. */
export type FirstFailures = number[];
export const NEVER = Infinity;

/** By event: the sequences that first fail in it, and those that run it and have failed by its end. */
export type FailureTally = { first: Counts; byThen: Counts };

/**
 * Mutually exclusive modes (Fig. 14): a sequence ends in its first failure, and of the modes that it reaches in that
 * event the earliest listed takes it.
 */
export function exclusiveFailures(modes: FirstFailures[]): { exclusive: FirstFailures[]; any: FirstFailures } {
  const any = modes[0].map((_, sequence) => Math.min(...modes.map((mode) => mode[sequence])));
  const takers = any.map((event, sequence) => modes.findIndex((mode) => mode[sequence] === event));
  const exclusive = modes.map((_, mode) => any.map((event, sequence) => (takers[sequence] === mode ? event : NEVER)));
  return { exclusive, any };
}

/** @param lengths the number of events that each sequence ran, of at most `length` */
export function tallyFailures(failures: FirstFailures, lengths: number[], length: number): FailureTally {
  const [first, byThen] = [emptyCounts(length), emptyCounts(length)];
  for (const [sequence, event] of failures.entries()) {
    if (event !== NEVER) first.counts[event]++;
    for (let later = event; later < lengths[sequence]; later++) byThen.counts[later]++;
  }
  return { first, byThen };
}

export function lifetimeEstimate({ first }: FailureTally, weights: number[], samples: number): Omit<Estimate, 'name'> {
  const total = sum(first.counts.map((count, event) => count * weights[event]));
  const squares = sum(first.counts.map((count, event) => count * weights[event] ** 2));
  return { probability: total / samples, interval: boundedMeanInterval(total, squares, samples, weights[0]) };
}

/** @param ran how many sequences ran each event */
export function riskOf(tally: FailureTally, weights: number[], ran: number[]): Risk {
  const givenEvents = ran
    .filter((total) => total > 0)
    .map((total, event) => {
      const failed = tally.byThen.counts[event];
      return { events: event + 1, probability: failed / total, interval: binomialInterval(failed, total) };
    });
  return { ...lifetimeEstimate(tally, weights, ran[0]), givenEvents };
}

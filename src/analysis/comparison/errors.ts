// The error of each method over its replicates, and which method wins.

import { mean, standardDeviation } from '../../numerics/arrays.ts';
import { median } from '../../numerics/fractiles.ts';
import { type Estimate, student95 } from '../../numerics/intervals.ts';
import type { Budget, MethodErrors, Winner } from './result.ts';

export interface Trial {
  /** One for each limit state. */
  probabilities: number[];
  seconds: number;
}

/** Limit states that the reference finds certain or impossible are left out of `error`. */
export function scoreTrials(samples: number, trials: Trial[], reference: Estimate[]): Budget {
  const misses = trials.map(({ probabilities }) => probabilities.map((p, k) => p - reference[k].probability));
  const squares = misses.map((row) =>
    mean(reference.flatMap(({ probability: p }, k) => (p > 0 && p < 1 ? [row[k] ** 2 / (p * (1 - p))] : []))),
  );
  const error = Math.sqrt(mean(squares));
  // A mean of squares is skewed, so its interval is built on its logarithm.
  const variation = error > 0 ? standardDeviation(squares) / Math.sqrt(trials.length) / error ** 2 : 0;
  const factor = Math.exp((student95(trials.length - 1) * variation) / 2);
  return {
    samples,
    seconds: median(trials.map(({ seconds }) => seconds)),
    error,
    interval: [error / factor, error * factor],
    limitStates: reference.map(({ name }, k) => ({
      name,
      error: Math.sqrt(mean(misses.map((row) => row[k] ** 2))),
      bias: mean(misses.map((row) => row[k])),
    })),
  };
}

/** @param handicap what to multiply a method's error at the largest budget by */
export function winnerOf(methods: MethodErrors[], handicap: (budget: Budget) => number): Winner {
  const [best, ...others] = methods
    .map(({ method, budgets }) => {
      const last = budgets[budgets.length - 1];
      const margin = last.error > 0 ? Math.log(last.interval[1] / last.error) : 0;
      return { method, error: last.error * handicap(last), margin };
    })
    .sort((a, b) => a.error - b.error);
  const tied = others.filter(({ error, margin }) => error <= best.error * Math.exp(Math.hypot(margin, best.margin)));
  return { method: best.method, tied: tied.map(({ method }) => method) };
}

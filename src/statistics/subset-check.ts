// The check of a subset estimate. Markov chains get no guidance from a demand that is constant until it jumps. So each
// variable is also tried alone, at the fractile whose tail probability exceeds the whole estimate: a failure there
// proves the estimate too low.

import { range } from '../numerics/arrays.ts';
import { normalCdf, normalQuantile } from '../numerics/normal.ts';
import { valueAt } from '../sampling/discrete.ts';
import type { Probability } from './events.ts';
import { fails, isImpossible, type RareProblem } from './rare-problem.ts';

/** The first trial is where the tail holds this many times the top of the interval. */
const MARGIN = 1.5;
/** From a trial that fails, further ones go back towards the median in this many steps. */
const STEPS = 16;
const MOST_SHARE = 0.05;
/** A tail that holds more than this has been seen by the first level. */
const SEEN = 0.01;

/** A tail of one variable that fails, and the most probability that it may hold. */
export interface MissedTail {
  dimension: number;
  probability: number;
}

/** Discrete variables at their medians, or one of them at another value. */
interface Setting {
  point: Float64Array;
  probability: number;
  /** That of the one value alone. */
  marginal: number;
}

interface Trial {
  setting: Setting;
  dimension: number;
  z: number;
}

/** The likeliest first. */
function settingsOf({ space, discrete }: RareProblem): Setting[] {
  const medians = discrete.map((axis) => axis.probabilities[valueAt(axis, 0)]);
  const probability = medians.reduce((product, p) => product * p, 1);
  const others = discrete.flatMap((axis, a) =>
    axis.probabilities.flatMap((p, v) => {
      const point = new Float64Array(space.dimensions);
      point[axis.dimension] = normalQuantile(axis.below[v] + p / 2);
      return v === valueAt(axis, 0) ? [] : { point, probability: (probability * p) / medians[a], marginal: p };
    }),
  );
  const usual = { point: new Float64Array(space.dimensions), probability, marginal: 1 };
  return [usual, ...others.sort((a, b) => b.probability - a.probability)];
}

/**
 * The part of a budget to keep for the check. With white noise there is no check, since noise cannot be held at a
 * median.
 */
export function checkBudget(problem: RareProblem, budget: number): number {
  const { space, discrete, events } = problem;
  const trials = 2 * (space.dimensions - discrete.length) * settingsOf(problem).length;
  return space.noiseKeys > 0 || trials === 0 ? 0 : Math.min(events * (trials + STEPS), Math.floor(MOST_SHARE * budget));
}

/** For each event, a failing tail that its estimate cannot include, if there is one; and the evaluations used. */
export async function missedTails(problem: RareProblem, estimates: Probability[], budget: number) {
  const { space, discrete } = problem;
  const { dimensions } = space;
  const continuous = range(dimensions).filter((j) => discrete.every(({ dimension }) => dimension !== j));
  let used = 0;

  async function failing(trials: Trial[], k: number): Promise<Trial[]> {
    if (trials.length === 0) return [];
    const normal = new Float64Array(trials.length * dimensions);
    for (const [row, { setting, dimension, z }] of trials.entries()) {
      normal.set(setting.point, row * dimensions);
      normal[row * dimensions + dimension] = z;
    }
    try {
      const { modes } = await problem.evaluate({ count: trials.length, normal, noise: new Uint32Array(0) });
      used += trials.length;
      return trials.filter((_, row) => fails(modes[k], row));
    } catch (error) {
      if (isImpossible(error)) return [];
      throw error;
    }
  }

  const missed: (MissedTail | undefined)[] = [];
  // The most severe limit state is listed last, and is checked first in case the budget runs out.
  for (const k of range(estimates.length).reverse()) {
    const least = Math.max(1e-12, MARGIN * estimates[k].interval[1]);
    const trials = settingsOf(problem)
      .filter(({ probability }) => least < SEEN * probability)
      .flatMap((setting) => {
        const far = normalQuantile(least / setting.probability);
        return continuous.flatMap((dimension) => [far, -far].map((z) => ({ setting, dimension, z })));
      });
    const found = await failing(trials.slice(0, Math.max(0, budget - used - STEPS)), k);
    if (found.length === 0) continue;
    const [first] = found;
    const nearer = range(STEPS).map((step) => ({ ...first, z: (first.z * (STEPS + step)) / (2 * STEPS) }));
    const [nearest = first] = await failing(nearer, k);
    const safe = Math.abs(nearest.z - first.z / (2 * STEPS));
    missed[k] = { dimension: first.dimension, probability: found.length * first.setting.marginal * normalCdf(-safe) };
  }
  return { missed, used };
}

export function withMissedTail<P extends Probability>(estimate: P, tail?: MissedTail): P {
  const [low, high] = estimate.interval;
  return { ...estimate, interval: [low, Math.min(1, high + (tail?.probability ?? 0))] };
}

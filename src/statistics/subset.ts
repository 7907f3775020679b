// Subset simulation within a budget. A pass samples every level of every stratum once, and its outcome is a weighted
// sample of the whole space, from which any probability can be read.

import { range, smallest, sum } from '../numerics/arrays.ts';
import { countIn, type Event, emptyEvent, joinEvents, type Probability, probabilityOf } from './events.ts';
import { type Evaluated, fails, type SubsetProblem } from './rare-problem.ts';
import { type Stratum, strataOf } from './strata.ts';
import { SEED_SHARE } from './subset-levels.ts';
import { CHAIN_SCHEME, type Level, LevelSampler, type WeightedBatch } from './subset-sampler.ts';

/** The first pass can afford this many steps, which takes its last level to a probability of 1e-7. */
const PLANNED_STEPS = 7;
const LEAST_PROBABILITY = 1e-13;
/** Samples a level. The most bounds memory: a larger budget buys further independent passes. */
const [LEAST_SIZE, MOST_SIZE] = [100, 2 ** 15];
/** The strata with rare values together get this much effort, against 1 for the stratum without. */
const RARE_EFFORT = 0.6;
const [MOST_RARE_STRATA, LEAST_RARE_SIZE] = [4, 64];
/** A stratum gets further levels until it cannot add more than this share to what the others have found. */
const NEGLIGIBLE = 0.01;

export interface SubsetPass<T> {
  size: number;
  /** Their weights add up to `size`. */
  batches: WeightedBatch<T>[];
  /** Of the stratum without rare values. */
  levels: Level[];
  /** Each stratum's samples, and for each event those in it and an upper bound should there be none. */
  strata: { probability: number; everything: Event; events: Event[]; bounds: number[] }[];
  /** Evaluations so far, earlier passes included. */
  used: number;
}

/** Independent passes until the budget is spent. The first finds how many levels are needed and sizes the rest. */
export async function* subsetPasses<T extends Evaluated>(
  problem: SubsetProblem<T>,
  budget: number,
  steps = PLANNED_STEPS,
): AsyncGenerator<SubsetPass<T>, undefined> {
  const affordable = Math.floor(budget / (3 * LEAST_RARE_SIZE));
  const strata = strataOf(problem.discrete, Math.max(1, Math.min(MOST_RARE_STRATA, affordable)));
  const efforts = strata.map(({ probability }, s) =>
    s === 0 ? 1 : Math.max(probability, RARE_EFFORT / (strata.length - 1)),
  );
  const sizesFor = (size: number) =>
    efforts.map((effort) => Math.max(LEAST_RARE_SIZE, Math.floor(effort * Math.min(size, MOST_SIZE))));
  let size = Math.max(LEAST_SIZE, Math.floor(budget / sum(efforts) / (1 + steps * (1 - SEED_SHARE))));
  let used = 0;
  while (size >= LEAST_SIZE && used + sum(sizesFor(size)) <= budget) {
    const pass = await runPass(problem, strata, sizesFor(size), used, budget);
    yield pass;
    size = Math.floor(((budget - pass.used) * pass.size) / (pass.used - used));
    used = pass.used;
  }
}

async function runPass<T extends Evaluated>(
  problem: SubsetProblem<T>,
  strata: Stratum[],
  sizes: number[],
  used: number,
  budget: number,
): Promise<SubsetPass<T>> {
  const pass: SubsetPass<T> = { size: sizes[0], batches: [], levels: [], strata: [], used };
  const found = range(problem.events).map(() => 0);
  for (const [s, stratum] of strata.entries()) {
    const floors = found.map((p) => Math.max(LEAST_PROBABILITY, NEGLIGIBLE * p) / stratum.probability);
    // Reserve one level for each later stratum, and up to four if their share of the budget allows.
    const later = sum(sizes.slice(s + 1));
    const reserve = Math.max(later, Math.min(4 * later, ((budget - pass.used) * later) / (later + sizes[s])));
    const plan = { stratum, size: sizes[s], used: pass.used, budget: budget - reserve, floors };
    const { batches, levels, bounds, used: after } = await new LevelSampler(problem, plan).run();
    const [everything, ...events] = range(problem.events + 1).map(() => emptyEvent(CHAIN_SCHEME));
    for (const batch of batches) {
      batch.weight = batch.weight.map((weight) => weight * stratum.probability * (pass.size / sizes[s]));
      for (const [row, weight] of batch.weight.entries()) {
        if (weight === 0) continue;
        const happened = events.filter((_, k) => fails(batch.result.modes[k], row));
        for (const event of [everything, ...happened]) countIn(event, weight, batch.group[row]);
      }
      pass.batches.push(batch);
    }
    for (const [k, { groups }] of events.entries()) found[k] += sum(groups) / pass.size;
    pass.strata.push({ probability: stratum.probability, everything, events, bounds });
    if (s === 0) pass.levels = levels;
    pass.used = after;
  }
  return pass;
}

/**
 * Each event's probability from these passes. Each stratum has an interval of its own, since they may differ greatly
 * in their skew, and their half-widths on each side combine as a root sum of squares.
 */
export function subsetEstimates(passes: Pick<SubsetPass<unknown>, 'strata'>[]): Probability[] {
  const byStratum = passes[0].strata.map(({ probability: mass, events }, s) => {
    const own = passes.map(({ strata }) => strata[s]);
    const everything = joinEvents(own.map((each) => each.everything));
    return events.map((_, k) => {
      const failed = joinEvents(own.map((each) => each.events[k]));
      const { probability, interval } = probabilityOf(CHAIN_SCHEME, failed, everything);
      // An event that no sample reached lies within the last level, which bounds it.
      const high = Math.min(interval[1], failed.count > 0 ? 1 : smallest(own.map(({ bounds }) => bounds[k])));
      return {
        value: mass * probability,
        below: mass * (probability - interval[0]),
        above: mass * (high - probability),
      };
    });
  });
  return byStratum[0].map((_, k) => {
    const parts = byStratum.map((stratum) => stratum[k]);
    const probability = Math.min(1, sum(parts.map(({ value }) => value)));
    const reach = (side: 'below' | 'above') => Math.hypot(...parts.map((part) => part[side]));
    return {
      probability,
      interval: [Math.max(0, probability - reach('below')), Math.min(1, probability + reach('above'))],
    };
  });
}

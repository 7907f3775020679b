// The probability of each limit state, of collapse and of each damage state, overall and given each condition.

import { range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { emptySums, type Sums, totals } from '../../sampling/tally.ts';
import {
  addToEvent,
  type Event,
  effectiveCount,
  eventWidth,
  type KnownMass,
  type Probability,
  probabilityOf,
  readEvent,
  type Scheme,
  variationOf,
} from '../../statistics/events.ts';
import { PRIOR_DRAWS } from './conditions.ts';
import type { LimitStateResult, Probabilities } from './result.ts';
import type { Placement, Runs } from './runs.ts';

/** All the samples, or those that meet a condition. */
export interface Population {
  name: string;
  event: Event;
  known?: KnownMass;
  share: Probability;
}

/** The order of the events: a block for each population, and then the damage states. */
function layoutOf(limitStates: number, populations: number) {
  const block = limitStates + 1;
  const rest = block * populations;
  return {
    population: (c: number) => c * block,
    reached: (c: number, k: number) => c * block + 1 + k,
    collapsed: rest,
    outOfOrder: rest + 1,
    damage: (state: number) => rest + 2 + state,
    length: rest + 3 + limitStates,
  };
}

/** @param members for each population, 1 for each sample in it */
export function tallyEvents(scheme: Scheme, runs: Runs, members: Uint8Array[], { weight, group }: Placement): Sums {
  const { utilisation, outcome } = runs;
  const layout = layoutOf(utilisation.length, members.length);
  const width = eventWidth(scheme);
  const sums = emptySums(layout.length * width);
  const add = (event: number, i: number) => addToEvent(sums, event * width, weight?.[i] ?? 1, group?.[i] ?? 0);
  for (let i = 0; i < outcome.runs; i++) {
    if (weight?.[i] === 0) continue;
    let [reached, state] = [0, 0];
    for (let k = 0; k < utilisation.length; k++) {
      if (!(utilisation[k][i] >= 1)) continue;
      reached++;
      state = k + 1;
      for (let c = 0; c < members.length; c++) if (members[c][i]) add(layout.reached(c, k), i);
    }
    for (let c = 0; c < members.length; c++) if (members[c][i]) add(layout.population(c), i);
    if (outcome.collapsed[i]) add(layout.collapsed, i);
    add(reached === state ? layout.damage(state) : layout.outOfOrder, i);
  }
  return sums;
}

export interface EventReader {
  populations: Population[];
  limitStates(): LimitStateResult[];
  all(): Probabilities;
}

/** @param conditions their names, and their probabilities where those are known without the samples */
export function readEvents(
  scheme: Scheme,
  names: string[],
  conditions: { name: string; prior?: Probability }[],
  sums: Sums,
  samples: number,
): EventReader {
  const layout = layoutOf(names.length, conditions.length + 1);
  const values = totals(sums);
  const read = (index: number) => readEvent(scheme, values, index);
  const everything = read(layout.population(0));
  const known = scheme.kind === 'importance' ? { mass: samples, variation: 0, draws: samples } : undefined;
  const overall = (event: Event) => probabilityOf(scheme, event, everything, known);
  const given = conditions.map(({ name, prior }, c): Population => {
    const event = read(layout.population(c + 1));
    if (!prior) return { name, event, share: overall(event) };
    const p = prior.probability;
    return {
      name,
      event,
      share: prior,
      known: { mass: p * samples, variation: (1 - p) / p / PRIOR_DRAWS, draws: samples },
    };
  });

  const limitState = (name: string, k: number): LimitStateResult => {
    const failed = read(layout.reached(0, k));
    // Eq. 3 and 5 of Sonwani et al. (2021): P(F | C) = P(C | F) P(F) / P(C).
    const conditional = given.map((population, c) => {
      const both = read(layout.reached(c + 1, k));
      const share = failed.count > 0 ? sum(both.groups) / sum(failed.groups) : null;
      return { name: population.name, ...probabilityOf(scheme, both, population.event, population.known), share };
    });
    return {
      name,
      ...overall(failed),
      cov: variationOf(scheme, failed, everything, known),
      failures: failed.count,
      ...(scheme.kind === 'importance' && { effectiveSamples: effectiveCount(failed) }),
      ...(given.length > 0 && { given: conditional }),
    };
  };
  // Differences add up to 1, which separate estimates from importance weights need not.
  const damageStates = () => {
    const reached = [1, ...names.map((_, k) => overall(read(layout.reached(0, k))).probability), 0];
    return range(names.length + 1).map((s): Estimate => {
      const probability = Math.max(0, reached[s] - reached[s + 1]);
      const [low, high] = overall(read(layout.damage(s))).interval;
      return {
        name: names[s - 1] ?? 'none',
        probability,
        interval: [Math.min(low, probability), Math.max(high, probability)],
      };
    });
  };

  return {
    populations: [{ name: 'all', event: everything, known, share: overall(everything) }, ...given],
    limitStates: () => names.map(limitState),
    all: () => ({
      limitStates: names.map(limitState),
      collapse: overall(read(layout.collapsed)),
      ...(names.length > 1 && read(layout.outOfOrder).count === 0 && { damageStates: damageStates() }),
      ...(given.length > 0 && { conditions: given.map(({ name, share }) => ({ name, ...share })) }),
    }),
  };
}

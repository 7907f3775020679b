// Discrete variables in standard normal space, where each value is an interval of its variable's axis. The demand gives
// a search no gradient towards a rare value, so the rare-event methods sample such values directly.

import { countAtOrBelow, sum } from '../numerics/arrays.ts';
import { normalCdf, normalQuantile } from '../numerics/normal.ts';

/** A variable with more values than this is taken as continuous. */
const MOST_VALUES = 256;
/** A value is rare below this probability, unless the variable's other values are about as unlikely. */
const RARE_BELOW = 0.11;
/** Most samples must have no rare value, so the likeliest are taken as common once all add up to this. */
const MOST_RARE_PROBABILITY = 0.25;
/** Only this many of the rare values, the likeliest, are sampled directly. */
const MOST_RARE = 128;

export interface Discrete {
  dimension: number;
  probabilities: number[];
  /** The boundaries between the values' intervals, in standard normal space. */
  edges: number[];
  /** For each value, the probability of those before it. */
  below: number[];
  rare: boolean[];
}

/** The rare values that a sample has: the variable's place among the discrete ones, and the value's place in it. */
export type Held = [variable: number, value: number][];

export function isRare(probability: number, values: number): boolean {
  return probability < Math.min(RARE_BELOW, 0.5 / values);
}

/** @param atoms for each dimension that decides a discrete variable alone, the probabilities of its values */
export function discreteAxes(atoms: (number[] | undefined)[]): Discrete[] {
  const axes = atoms.flatMap((probabilities = [], dimension): Discrete | [] => {
    if (probabilities.length < 2 || probabilities.length > MOST_VALUES) return [];
    const below = probabilities.map((_, v) => Math.min(1, sum(probabilities.slice(0, v))));
    const rare = probabilities.map((p) => isRare(p, probabilities.length));
    return { dimension, probabilities, below, edges: below.slice(1).map(normalQuantile), rare };
  });
  const probabilityOf = ([a, v]: Held[number]) => axes[a].probabilities[v];
  const rarestFirst = rareValues(axes).sort((a, b) => probabilityOf(a) - probabilityOf(b));
  let total = 0;
  const kept = rarestFirst.filter((value) => {
    total += probabilityOf(value);
    return total < MOST_RARE_PROBABILITY;
  });
  const chosen = new Set(kept.slice(-MOST_RARE));
  for (const value of rarestFirst) axes[value[0]].rare[value[1]] = chosen.has(value);
  return axes;
}

export function rareValues(axes: Discrete[]): Held {
  return axes.flatMap(({ rare }, a) => rare.flatMap((is, v): Held => (is ? [[a, v]] : [])));
}

/** The place of the value that the variable has at `z` on its axis. */
export function valueAt({ edges }: Discrete, z: number): number {
  return countAtOrBelow(edges, z);
}

/** Moves a standard normal `z` so that the variable's values come with these `chances` instead of their own. */
export function redraw({ below, probabilities }: Discrete, chances: number[], z: number): number {
  let [value, rest] = [0, normalCdf(z)];
  const last = chances.findLastIndex((chance) => chance > 0);
  while (value < last && rest >= chances[value]) rest -= chances[value++];
  // Clear of the edges, so that rounding cannot give the neighbouring value.
  const within = 0.001 + 0.998 * Math.min(1, rest / chances[value]);
  return normalQuantile(Math.min(1 - Number.EPSILON, below[value] + within * probabilities[value]));
}

/**
 * The samples that have these rare values and no other: their probability, and each variable's chances among them.
 * From the variable `freeFrom` on, any value will do.
 */
export function givenHeld(axes: Discrete[], held: Held, freeFrom = axes.length) {
  let probability = 1;
  const chances = axes.map(({ probabilities, rare }, a) => {
    const value = held.find(([variable]) => variable === a)?.[1];
    const allowed = (v: number) => (value === undefined ? a >= freeFrom || !rare[v] : v === value);
    const kept = probabilities.map((p, v) => (allowed(v) ? p : 0));
    const total = sum(kept);
    probability *= total;
    return kept.map((p) => p / total);
  });
  return { probability, chances };
}

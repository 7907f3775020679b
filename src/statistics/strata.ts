// Strata by rare discrete values: the samples that have none, and then those that have some, in groups of like
// probability. Together they are the whole space, so P(F) = Σ P(stratum) P(F | stratum).

import { range, sum } from '../numerics/arrays.ts';
import { type Discrete, givenHeld, type Held, rareValues, redraw } from '../sampling/discrete.ts';
import type { Points } from '../sampling/points.ts';

/** The probabilities of the cases in one stratum are within this factor, but for the last stratum. */
const SPAN = 20;

/** One rare value alone; or two, whatever the variables after the second may be. */
interface Case {
  held: Held;
  freeFrom: number;
  probability: number;
}

export interface Stratum {
  probability: number;
  cases: Case[];
}

/** The stratum without rare values, and at most `most` others, which must be 1 or more. */
export function strataOf(axes: Discrete[], most: number): Stratum[] {
  const common = axes.map(({ probabilities, rare }) => sum(probabilities.filter((_, v) => !rare[v])));
  const caseOf = (held: Held, freeFrom = axes.length): Case => {
    let probability = common.slice(0, freeFrom).reduce((product, p) => product * p, 1);
    for (const [a, v] of held) probability *= axes[a].probabilities[v] / common[a];
    return { held, freeFrom, probability };
  };
  const values = rareValues(axes);
  const cases = values
    .flatMap((first) => [
      caseOf([first]),
      ...values.filter(([a]) => a > first[0]).map((second) => caseOf([first, second], second[0] + 1)),
    ])
    .sort((a, b) => b.probability - a.probability);
  const groups = [[caseOf([])]];
  for (const each of cases) {
    const group = groups[groups.length - 1];
    const apart = groups.length === 1 || each.probability * SPAN < group[0].probability;
    if (apart && groups.length <= most) groups.push([each]);
    else group.push(each);
  }
  return groups.map((group) => ({ probability: sum(group.map(({ probability }) => probability)), cases: group }));
}

/**
 * Turns standard normal points into draws from the stratum, in place. Each case gets its share of them, to within one.
 * @param offset a uniform number
 */
export function drawFromStratum(axes: Discrete[], stratum: Stratum, { count, normal }: Points, offset: number): void {
  const { cases, probability } = stratum;
  const dimensions = normal.length / count;
  let [at, reached] = [0, cases[0].probability];
  for (const row of range(count)) {
    while (at < cases.length - 1 && reached < (probability * (row + offset)) / count)
      reached += cases[++at].probability;
    const { chances } = givenHeld(axes, cases[at].held, cases[at].freeFrom);
    for (const [a, axis] of axes.entries()) {
      const i = row * dimensions + axis.dimension;
      if (axis.rare.includes(true)) normal[i] = redraw(axis, chances[a], normal[i]);
    }
  }
}

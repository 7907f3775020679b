// Values of discrete variables that no sample had. A weighted estimate can be far smaller than the probability of
// such a value, under which the building might always fail.

import { countAtOrBelow, largest, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { isRare } from '../../sampling/discrete.ts';
import { type Counts, emptyCounts } from '../../sampling/tally.ts';
import { formatNumber } from '../../text/format.ts';
import type { Placement, Runs, Subject } from './runs.ts';

/** A variable with more values than this stands for a continuous one. */
const MOST_VALUES = 4096;
/** Values are named when they could add this share to the top of an interval. */
const NOTABLE_SHARE = 0.05;
const MOST_NAMED = 5;

function discreteInputs({ model }: Subject) {
  return model.inputs.flatMap(({ name, distribution: { atoms } }) =>
    atoms && atoms.values.length <= MOST_VALUES ? { name, ...atoms } : [],
  );
}

/** For each discrete variable, how many samples had each value. */
export function tallyDrawn(subject: Subject, runs: Runs, { weight }: Placement): Counts[] {
  return discreteInputs(subject).map(({ name, values }) => {
    const drawn = emptyCounts(values.length);
    for (const [i, value] of runs.values[name].entries()) {
      if (weight?.[i] !== 0) drawn.counts[countAtOrBelow(values, value) - 1]++;
    }
    return drawn;
  });
}

/**
 * Raises the top of each interval by the probability of the rare values that were never drawn, and names them. Of many
 * values that are alike, such as records, those drawn are taken to represent the rest, so only one of the rest is
 * allowed for.
 */
export function allowForUndrawn<T extends Estimate>(
  subject: Subject,
  drawn: Counts[] | undefined,
  estimates: T[],
): T[] {
  if (!drawn) return estimates;
  const masses = discreteInputs(subject).map(({ name, values, probabilities }, d) => {
    const undrawn = values
      .map((value, v) => ({ value, p: probabilities[v], rare: isRare(probabilities[v], values.length) }))
      .filter((_, v) => drawn[d].counts[v] === 0)
      .sort((a, b) => b.p - a.p);
    const those = (rare: boolean) => undrawn.filter((each) => each.rare === rare).map(({ p }) => p);
    const mass = sum(those(true)) + Math.max(0, largest(those(false)));
    const swayed = estimates.filter(({ interval: [, high] }) => mass > NOTABLE_SHARE * high);
    if (swayed.length > 0) {
      const more = undrawn.length > MOST_NAMED ? [`${undrawn.length - MOST_NAMED} other values`] : [];
      const named = [...undrawn.slice(0, MOST_NAMED).map(({ value }) => value), ...more].join(' or ');
      subject.context.notice(
        `No sample has ${name} = ${named}. Failure there could add ${formatNumber(mass, 2)} to the probability of ` +
          `${swayed.map((each) => `"${each.name}"`).join(' and ')}, and the interval allows for that. ` +
          'Run more samples, or fix the variable at that value in a study of its own.',
      );
    }
    return mass;
  });
  return estimates.map((estimate) => {
    const [low, high] = estimate.interval;
    return { ...estimate, interval: [low, Math.min(1, high + sum(masses))] };
  });
}

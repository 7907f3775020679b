// How much less risk a variant has than the base case.

import { range } from '../../numerics/arrays.ts';
import { correlationOf, differenceInterval, pairSums, ratioInterval, type Uncertain } from '../../statistics/paired.ts';
import type { Comparable, Risk } from './comparable.ts';
import type { Reduction } from './result.ts';

/**
 * The correlation of two rates from IDAs of the same motions. Their medians are correlated as the capacities are, and
 * their dispersions as the square of that, which is taken for the whole.
 */
function capacityCorrelation(base: Comparable, variant: Comparable, name: string): number | undefined {
  const [a, b] = [base, variant].map(({ ida }) => ida?.limitStates.find((one) => one.name === name)?.capacities);
  if (!a || !b || JSON.stringify(base.ida?.motions) !== JSON.stringify(variant.ida?.motions)) return undefined;
  const both = range(a.length).filter((i) => a[i] && b[i]);
  const logs = (capacities: typeof a) => both.map((i) => Math.log(capacities[i] as number));
  const correlation = (correlationOf(pairSums(logs(a), logs(b)), both.length) * both.length) / a.length;
  return Math.min(correlation, correlation ** 2);
}

function reductionOf(before: Risk, after: Risk, correlation: number | undefined, identical: boolean): Reduction {
  const known = before.interval && after.interval;
  const [a, b] = [before, after] as Uncertain[];
  const [least, most] = identical ? [1, 1] : known ? ratioInterval(b, a, correlation ?? 0) : [];
  return {
    limitState: after.limitState,
    measure: after.measure,
    absolute: a.value - b.value,
    absoluteInterval: identical ? [0, 0] : known ? differenceInterval(a, b, correlation ?? 0) : null,
    relative: a.value > 0 ? 1 - b.value / a.value : null,
    relativeInterval:
      a.value > 0 && least !== undefined && most !== undefined
        ? [Number.isFinite(most) ? 1 - most : null, 1 - least]
        : null,
    paired: identical || correlation !== undefined,
  };
}

/**
 * @param ofScores the correlation with the base case of a limit state's estimate, where samples were paired
 * @param identical whether the variant is the base case itself
 */
export function reductionsOf(
  base: Comparable,
  variant: Comparable,
  ofScores: (limitState: string) => number | undefined,
  identical: boolean,
): Reduction[] {
  const correlationFor = (name: string) => ofScores(name) ?? capacityCorrelation(base, variant, name);
  const all = (variant.fragilities?.limitStates ?? []).map(({ name }) => correlationFor(name));
  const weakest = all.includes(undefined) ? undefined : Math.min(...(all as number[]));
  return variant.risks.flatMap((after) => {
    const before = base.risks.find(
      ({ limitState, measure }) => limitState === after.limitState && measure === after.measure,
    );
    return before
      ? reductionOf(
          before,
          after,
          after.limitState === undefined ? weakest : correlationFor(after.limitState),
          identical,
        )
      : [];
  });
}

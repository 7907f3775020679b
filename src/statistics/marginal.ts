// The prior of one quantity, as relative entropy needs it: known exactly, or by weighted samples.

import { countAtOrBelow, range } from '../numerics/arrays.ts';
import type { WeightedSample } from '../numerics/fractiles.ts';
import { normalQuantile } from '../numerics/normal.ts';
import type { Distribution } from '../sampling/distribution.ts';

/** The probabilities of a value's being exceeded, met exactly, and not reached. */
export type Marginal = (value: number) => { below: number; at: number; above: number };

export function exactMarginal({ cdf, pdf, atoms }: Distribution): Marginal {
  return (value) => {
    const [upTo, at] = [cdf(value), atoms ? pdf(value) : 0];
    return { below: Math.max(0, upTo - at), at, above: 1 - upTo };
  };
}

/** The weights are probabilities. They need not add up to 1 exactly, as each tail is summed from its own end. */
export function sampledMarginal({ values, weights }: WeightedSample): Marginal {
  const masses = new Map<number, number>();
  for (let i = 0; i < values.length; i++) masses.set(values[i], (masses.get(values[i]) ?? 0) + weights[i]);
  const ascending = Float64Array.from(masses.keys()).sort();
  const [below, above] = range(2).map(() => new Float64Array(ascending.length + 1));
  for (const [i, value] of ascending.entries()) below[i + 1] = below[i] + (masses.get(value) as number);
  for (let i = ascending.length - 1; i >= 0; i--) above[i] = above[i + 1] + (masses.get(ascending[i]) as number);
  return (value) => {
    const [rank, at] = [countAtOrBelow(ascending, value), masses.get(value) ?? 0];
    return { below: below[at > 0 ? rank - 1 : rank], at, above: above[rank] };
  };
}

/** The standard normal value of the same rank. A `uniform` number spreads ties over the ranks that they share. */
export function normalScore(marginal: Marginal, value: number, uniform: number): number {
  const { below, at, above } = marginal(value);
  const [lower, upper] = [below + uniform * at, above + (1 - uniform) * at];
  const tail = Math.min(lower, upper);
  // Where sampled weights do not add up to 1, the middle of the distribution absorbs the error and the tails are kept.
  const share = tail / (1 + (lower + upper - 1) * ((2 * tail) / (lower + upper)) ** 2);
  return Math.sign(upper - lower) * normalQuantile(Math.min(0.5, Math.max(Number.EPSILON, share)));
}

// The nested domains of subset simulation. With several events a domain is the union of one for each, so one set of
// levels serves them all whether or not they imply one another.

import { countAtOrBelow, range, sorted } from '../numerics/arrays.ts';
import { fractile } from '../numerics/fractiles.ts';
import type { Evaluated } from './rare-problem.ts';

/** The share of a level's samples that seed the next. */
export const SEED_SHARE = 0.1;

/** The least normalising fractile, for a mode whose demand is usually zero, as a residual drift may be. */
const LEAST_ANCHOR = 0.02;

/**
 * For each event, how near each point is to failing: 1 or more where it fails. A mode's utilisation u counts as
 * u^(−1 / ln a), where a is its 90% fractile in the `first` level. This normalises the modes, so one that is
 * always fairly high cannot hide one that is usually low but varies more.
 */
export function nearnessFrom(first: Evaluated): (result: Evaluated) => Float64Array[] {
  const anchorOf = (mode: Float64Array) => Math.max(LEAST_ANCHOR, fractile(sorted(mode), 1 - SEED_SHARE));
  const powers = first.modes.map((modes) => modes.map((mode) => -1 / Math.log(Math.min(0.9999, anchorOf(mode)))));
  return (result) =>
    result.modes.map((modes, k) =>
      modes[0].map((_, row) => {
        let most = -Infinity;
        for (let m = 0; m < modes.length; m++) most = Math.max(most, powers[k][m] * Math.log(modes[m][row]));
        return most < 0 ? Math.min(1 - Number.EPSILON, Math.exp(most)) : 1 + most;
      }),
    );
}

/** An event that is still being approached. Its part of the domain is where its nearness is `least` or more. */
export interface Threshold {
  event: number;
  least: number;
}

export function isInside(domain: Threshold[], nearness: ArrayLike<number>[], row: number): boolean {
  return domain.some(({ event, least }) => nearness[event][row] >= least);
}

/** The next intermediate domain. It drops the events that enough samples now reach, and those on which all tie. */
export function nextDomain(domain: Threshold[], nearness: Float64Array[]): Threshold[] {
  const size = nearness[0].length;
  const seeds = Math.ceil(SEED_SHARE * size);
  const open = domain
    .map((threshold) => ({ ...threshold, ascending: sorted(nearness[threshold.event]) }))
    .filter(({ ascending }) => ascending[size - seeds] < 1 && ascending[0] < ascending[size - 1]);
  const keeping = (count: number) =>
    open.map(({ event, least, ascending }) => ({ event, least: Math.min(1, Math.max(least, cut(ascending, count))) }));
  const generous = keeping(seeds);
  const kept = range(size).filter((row) => isInside(generous, nearness, row)).length;
  return kept > seeds ? keeping(Math.ceil(seeds ** 2 / kept)) : generous;
}

/** A threshold that about `count` samples reach. Tied samples fall on one side, and at least one sample is below it. */
function cut(ascending: Float64Array, count: number): number {
  const size = ascending.length;
  const value = ascending[size - count - 1];
  const above = size - countAtOrBelow(ascending, value);
  const justAbove = value + Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE);
  return above >= count / 2 || value === ascending[0] ? justAbove : value;
}

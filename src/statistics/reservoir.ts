// A bounded sample that stands for a stream of weighted ones: priority sampling (Duffield, Lund and Thorup 2007).

import { range, sum } from '../numerics/arrays.ts';
import { type Leaders, leadersOf } from '../sampling/tally.ts';

export interface KeptSample {
  index: number;
  /** Its own weight and that of the dropped samples it stands for. */
  weight: number;
  values: number[];
}

/** The leaders of a batch that begins at `start`. Values are fetched only for the rows that are kept. */
export function selectLeaders(
  rows: number[],
  rankOf: (row: number) => number,
  valuesOf: (row: number) => number[],
  { start, limit }: { start: number; limit: number },
): Leaders {
  let contenders: Leaders['leaders'] = [];
  // Once there are enough, only a rank that reaches the last of them can matter, and few do.
  let least = -Infinity;
  for (const row of rows) {
    const rank = rankOf(row);
    if (!(rank >= least)) continue;
    if (contenders.push({ rank, index: start + row, values: [] }) < 2 * limit) continue;
    contenders = leadersOf(contenders, limit).leaders;
    least = contenders[limit - 1].rank;
  }
  const { leaders } = leadersOf(contenders, limit);
  return { limit, leaders: leaders.map((leader) => ({ ...leader, values: valuesOf(leader.index - start) })) };
}

/** Reads leaders that were ranked by weight over a uniform number, and whose first value is that weight. */
export function keptSamples({ leaders, limit }: Leaders): KeptSample[] {
  const floor = leaders.length === limit ? leaders[limit - 1].rank : 0;
  return leaders.slice(0, limit - 1).map(({ index, values: [weight, ...values] }) => ({
    index,
    weight: Math.max(weight, floor),
    // A checkpoint writes a missing value as null.
    values: values.map((value) => value ?? Number.NaN),
  }));
}

/** Systematic resampling: `count` samples of equal weight, in which heavy ones may repeat. */
export function equallyWeighted(samples: KeptSample[], count: number): KeptSample[] {
  const ordered = samples.toSorted((a, b) => a.index - b.index);
  const step = sum(ordered.map(({ weight }) => weight)) / count;
  let [at, passed] = [0, 0];
  return range(count).map((i) => {
    while (at < ordered.length - 1 && passed + ordered[at].weight < (i + 0.5) * step) passed += ordered[at++].weight;
    return ordered[at];
  });
}

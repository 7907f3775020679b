// How fast an engine runs a workload, by the wall clock, once its kernel is compiled.

import type { Engine } from '../engine/engine.ts';
import { sorted, sum } from '../numerics/arrays.ts';
import { historiesOf, type Workload } from './workload.ts';

/** The median of the repeats, with the slowest and the fastest. */
export interface Rate {
  median: number;
  range: [number, number];
}

export interface Speed {
  /** The first few histories, compilation included. */
  startSeconds: number;
  /** In each repeat. */
  histories: number;
  historiesPerSecond: Rate;
  /** Seconds of shaking in a second. */
  shakingPerSecond: Rate;
}

const REPEATS = 3;
const MOST_HISTORIES = 2 ** 20;

export function rateOf(repeats: number[]): Rate {
  const ascending = sorted(repeats);
  return { median: ascending[repeats.length >> 1], range: [ascending[0], ascending[repeats.length - 1]] };
}

/** Grows the batch until it takes about `seconds`, and then times it. */
export async function measureSpeed(
  engine: Engine,
  workload: Workload,
  seconds: number,
  signal?: AbortSignal,
): Promise<Speed> {
  const time = async (histories: number) => {
    const batch = historiesOf(workload, histories);
    const began = performance.now();
    const { duration } = await engine.simulate(batch, { signal });
    return { seconds: (performance.now() - began) / 1000, shaking: sum(duration) };
  };
  let histories = workload.records.length;
  const start = await time(histories);
  for (let last = await time(histories); last.seconds < seconds / 2 && histories < MOST_HISTORIES; ) {
    histories *= Math.min(8, Math.round(seconds / last.seconds));
    last = await time(histories);
    // A larger batch may be the first to reach more threads, each of which then compiles the kernel.
    if (last.seconds >= seconds / 2) last = await time(histories);
  }
  const repeats = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) repeats.push(await time(histories));
  return {
    startSeconds: start.seconds,
    histories,
    historiesPerSecond: rateOf(repeats.map((repeat) => histories / repeat.seconds)),
    shakingPerSecond: rateOf(repeats.map((repeat) => repeat.shaking / repeat.seconds)),
  };
}

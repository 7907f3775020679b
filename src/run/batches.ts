// Where a job is cut. No cut changes a result, because tallies add exactly; only the stops for precision do, and
// those depend on nothing but the job's group size.

import type { DeviceInfo } from '../engine/engine.ts';

/** While the device works on one batch, the host draws the next and writes out the last. */
export const IN_FLIGHT = 2;

/** Histories in the first batch, which is small so that an estimate comes early. */
const FIRST = 512;
/** Enough histories for lanes of like duration to be grouped on a software adapter. */
const WARM = 2 ** 14;
const MOST = { software: 2 ** 15, hardware: 2 ** 18 };
/** s: a warm batch grows while it is quicker than `QUICK`; no batch grows to take longer than `SLOW`. */
const QUICK = 2;
const SLOW = 60;
/** s: the least that a batch is cut down to for a time limit. */
const BRIEF = 0.2;

export interface Pace {
  /** Histories in the last batch that was launched. */
  last: number;
  /** Histories a second, once a batch has ended. */
  rate?: number;
  device: Pick<DeviceInfo, 'backend' | 'software'>;
  /** Until the time limit, once the batches in flight have ended. */
  secondsLeft: number;
}

/** How many histories the next batch should hold. */
export function nextBatchSize({ last, rate, device, secondsLeft }: Pace): number {
  if (rate === undefined) return FIRST;
  // WebAssembly has few lanes to fill, and small batches lose less to an interruption.
  const least = device.backend === 'gpu' ? WARM : FIRST;
  const wanted = device.software ? Math.min(MOST.software, Math.max(least, rate * QUICK)) : MOST.hardware;
  return Math.min(wanted, Math.max(FIRST, 4 * last), rate * Math.min(SLOW, Math.max(BRIEF, secondsLeft)));
}

export function roundToGroup(samples: number, groupSize: number): number {
  return Math.max(1, Math.round(samples / groupSize)) * groupSize;
}

/** The first count of samples above `done` at which precision is judged: 1,024, then a quarter more each time. */
export function nextCheck(done: number, groupSize: number): number {
  let check = roundToGroup(1024, groupSize);
  while (check <= done) check += roundToGroup(check / 4, groupSize);
  return check;
}

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The first sample of a shard, and the first of the next. */
export function shardRange(samples: number, groupSize: number, { index, count }: Shard): [start: number, end: number] {
  const groups = BigInt(Math.ceil(samples / groupSize));
  const edge = (shards: number) => Math.min(samples, Number((groups * BigInt(shards)) / BigInt(count)) * groupSize);
  return [edge(index - 1), edge(index)];
}

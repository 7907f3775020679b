// Runs a job batch by batch. Only its tally is kept, so memory does not grow with the number of samples.

import type { Listing, SampleJob } from '../analysis/job.ts';
import type { DeviceInfo } from '../engine/engine.ts';
import type { Estimate } from '../numerics/intervals.ts';
import { addTallies, type Tally } from '../sampling/tally.ts';
import { IN_FLIGHT, nextBatchSize, nextCheck, roundToGroup } from './batches.ts';
import type { Completed } from './checkpoint.ts';

export interface StreamHost<T extends Tally> {
  signal: AbortSignal;
  device(): DeviceInfo;
  /** Seconds that the run has taken so far. */
  seconds(): number;
  /** Takes each batch, in order, with all that has been run up to its end. */
  commit(completed: Required<Completed<T>>, listing: Listing): Promise<void>;
}

export type Ending = 'samples' | 'precision' | 'seconds';

function isPrecise(estimates: Estimate[], precision: number): boolean {
  const meets = ({ probability, interval: [low, high] }: Estimate) =>
    probability > 0 && (high - low) / 2 <= precision * probability;
  return estimates.length > 0 && estimates.every(meets);
}

/** Carries `from` on to the sample `end`, or to an earlier stop. */
export async function streamJob<T extends Tally>(
  job: SampleJob<object, T>,
  from: Completed<T>,
  end: number,
  host: StreamHost<T>,
): Promise<{ completed: Completed<T>; ending: Ending }> {
  const { groupSize = 1, cost = 1 } = job;
  const { precision, seconds = Infinity } = job.stop ?? {};
  const wholeGroups = end - (end % groupSize);
  const flying: { count: number; batch: Promise<Listing & { tally: T }> }[] = [];
  let completed = from;
  let launched = from.next;
  let [last, rate]: [number, number?] = [0];
  let landedAt = host.seconds();

  const atCheck = (samples: number) => precision !== undefined && nextCheck(samples - 1, groupSize) === samples;
  const secondsLeft = () => seconds - host.seconds() - ((launched - completed.next) * cost) / (rate ?? Infinity);
  const outOfTime = () => launched > from.start && secondsLeft() <= 0;
  // A check waits for all that came before it, and the first batch goes alone, to set the pace.
  const mustWait = () => flying.length >= (rate === undefined || atCheck(launched) ? 1 : IN_FLIGHT);

  function launch(): void {
    last = nextBatchSize({ last, rate, device: host.device(), secondsLeft: secondsLeft() });
    // A last part of a group goes alone, so that there is a point from which the run can be extended.
    const limit = launched < wholeGroups ? wholeGroups : end;
    const check = precision === undefined ? Infinity : nextCheck(launched, groupSize);
    const count = Math.min(roundToGroup(last / cost, groupSize), limit - launched, check - launched);
    const batch = job.run(launched, count);
    batch.catch(() => {}); // Its turn to be awaited may come after it has failed.
    flying.push({ count, batch });
    launched += count;
  }

  async function land(): Promise<void> {
    const { count, batch } = flying[0];
    const { tally, ...listing } = await batch;
    flying.shift();
    const total = completed.tally ? addTallies(completed.tally, tally) : tally;
    completed = { start: from.start, next: completed.next + count, tally: total };
    await host.commit({ ...completed, tally: total }, listing);
    const now = host.seconds();
    // Batches that overlap may land together, so the rate is allowed to rise only by steps.
    rate = Math.min((count * cost) / Math.max(now - landedAt, 1e-3), 4 * (rate ?? Infinity));
    landedAt = now;
  }

  for (;;) {
    host.signal.throwIfAborted();
    if (flying.length === 0) {
      const { tally, next } = completed;
      if (next >= end) return { completed, ending: 'samples' };
      if (precision && tally && atCheck(next) && isPrecise(job.estimates(tally, next), precision))
        return { completed, ending: 'precision' };
      if (outOfTime()) return { completed, ending: 'seconds' };
      launch();
    }
    while (launched < end && !mustWait() && !outOfTime()) launch();
    await land();
  }
}

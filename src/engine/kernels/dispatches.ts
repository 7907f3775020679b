// Takes lanes through their runs in dispatches of a safe length, and makes sure that every one of them finishes.

import { sum } from '../../numerics/arrays.ts';
import type { Control } from '../engine.ts';
import { CHECK_EVERY } from '../schedule.ts';
import type { Buffer, Device } from './device.ts';
import type { Pace } from './pace.ts';

/** One entry for each lane. */
export interface LaneRuns {
  /** The most steps that it takes, and those for which the ground moves. */
  steps: Uint32Array;
  lastShaken: Uint32Array;
  /** Lanes of one kernel are neighbours. */
  kernel: Uint32Array;
}

export interface Dispatch {
  first: number;
  end: number;
  begins: boolean;
  budget: number;
  /** The kernel adds the lanes that finished to this word of `counts`, and to the next the checks that lanes reached. */
  count: number;
  counts: Buffer;
}

export interface Lanes {
  runs: LaneRuns;
  springs: number;
  /** How many turns of the kernel's loops a step takes, and a dispatch besides. */
  turnsPerStep: number;
  otherTurns: number;
  dispatch(dispatch: Dispatch): void;
}

/** Neighbouring lanes that go through their runs together. */
interface Window {
  first: number;
  end: number;
  /** Steps of shaking in all its lanes, and in the longest. */
  shaking: number;
  longest: number;
  /** The steps that have been submitted, and the lanes that may still need more. */
  step: number;
  running: number;
  unfinished: number;
}

interface Group {
  dispatches: { window: Window; lanes: number; shaken: number }[];
  counts: Promise<Uint32Array>;
  submitted: number;
}

const MOST_IN_GROUP = 64;

const now = () => performance.now() / 1000;
/** About how much of a window's shaking has been submitted. Its first lane's is the longest. */
const shakenBy = ({ shaking, longest }: Window, step: number) => shaking * Math.min(1, step / Math.max(longest, 1));

export async function runLanes(
  device: Device,
  pace: Pace,
  lanes: Lanes,
  { signal, onProgress }: Control,
): Promise<void> {
  const { runs, springs } = lanes;
  const all = runs.steps.length;
  const shaking = Math.max(1, sum(runs.lastShaken));
  const firstGeneral = runs.kernel.indexOf(1);
  let window: Window | undefined;
  let [shaken, finished, answered] = [0, 0, 0];

  /** The window that needs a dispatch, as far as is known. One that has just finished may get a few that do nothing. */
  function nextWindow(): Window | undefined {
    if (window && window.running > 0 && window.unfinished > 0) return window;
    const first = window?.end ?? 0;
    if (first === all) return undefined;
    const end = Math.min(first + pace.lanes(springs, runs.steps[first]), first < firstGeneral ? firstGeneral : all);
    const shaking = sum(runs.lastShaken.subarray(first, end));
    window = {
      first,
      end,
      shaking,
      longest: runs.lastShaken[first],
      step: 0,
      running: end - first,
      unfinished: end - first,
    };
    return window;
  }

  function submit(): Group {
    const counts = device.storage(2 * MOST_IN_GROUP);
    const dispatches: Group['dispatches'] = [];
    const submitted = now();
    for (let work = 0; work < 0.7 * pace.groupWork && dispatches.length < MOST_IN_GROUP; ) {
      const own = nextWindow();
      if (!own) break;
      const { first, step, running } = own;
      const budget = pace.steps(running, springs, lanes.turnsPerStep, lanes.otherTurns);
      lanes.dispatch({ first, end: first + running, begins: step === 0, budget, count: 2 * dispatches.length, counts });
      dispatches.push({ window: own, lanes: running, shaken: shakenBy(own, step + budget) - shakenBy(own, step) });
      work += pace.workOf(Math.min(budget, Math.max(runs.steps[first] - step, 0) || budget), running, springs);
      own.step += budget;
      while (own.running > 0 && runs.steps[first + own.running - 1] <= own.step) own.running--;
    }
    const read = device.integers(counts, 2 * dispatches.length);
    // If an earlier one fails, this is never awaited, so its own rejection must be handled here.
    read.catch(() => {});
    return { dispatches, counts: read, submitted };
  }

  const queue: Group[] = [];
  for (;;) {
    signal?.throwIfAborted();
    while (queue.length < pace.queued && nextWindow()) queue.push(submit());
    const group = queue.shift();
    if (!group) break;
    const counts = await group.counts;
    let work = 0;
    for (const [i, dispatch] of group.dispatches.entries()) {
      dispatch.window.unfinished -= counts[2 * i];
      finished += counts[2 * i];
      shaken += dispatch.shaken;
      work += pace.workOf((CHECK_EVERY * counts[2 * i + 1]) / dispatch.lanes, dispatch.lanes, springs);
    }
    // The device began this group when it was submitted or when the last one ended, whichever was later. The latency of
    // the answers is the same for both, so it cancels.
    pace.learn(work, now() - Math.max(answered, group.submitted + pace.latency));
    answered = now();
    onProgress?.(Math.max(shaken / shaking, finished / all));
  }
  if (finished !== all) {
    throw new Error(
      `${device.name} finished ${finished} of the ${all} histories that it was given, and reported no fault. ` +
        'Its driver cannot be trusted: update it, or use --backend wasm.',
    );
  }
}

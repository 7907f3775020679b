// Takes lanes through their runs in dispatches of a safe length, and makes sure that every one of them finishes.

import { sum } from '../../numerics/arrays.ts';
import type { Control } from '../engine.ts';
import { CHECK_EVERY } from '../schedule.ts';
import type { Buffer, Device } from './device.ts';
import type { Pace } from './pace.ts';

export interface LaneRun {
  /** The most steps that it takes, and those for which the ground moves. */
  steps: number;
  lastShaken: number;
  /** Lanes of one kernel are neighbours. */
  kernel: number;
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
  runs: LaneRun[];
  springs: number;
  /** How many turns of the kernel's loops a step takes, and a dispatch besides. */
  turnsPerStep: number;
  otherTurns: number;
  dispatch(dispatch: Dispatch): void;
}

/** Neighbouring lanes that go through their runs together. */
interface Window {
  first: number;
  runs: LaneRun[];
  shaking: number;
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
const shakenBy = ({ runs, shaking }: Window, step: number) =>
  shaking * Math.min(1, step / Math.max(runs[0].lastShaken, 1));

const shakingOf = (runs: LaneRun[]) => sum(runs.map(({ lastShaken }) => lastShaken));

export async function runLanes(
  device: Device,
  pace: Pace,
  lanes: Lanes,
  { signal, onProgress }: Control,
): Promise<void> {
  const { runs, springs } = lanes;
  const shaking = Math.max(1, shakingOf(runs));
  let window: Window | undefined;
  let [shaken, finished, answered] = [0, 0, 0];

  /** The window that needs a dispatch, as far as is known. One that has just finished may get a few that do nothing. */
  function nextWindow(): Window | undefined {
    if (window && window.running > 0 && window.unfinished > 0) return window;
    const first = window ? window.first + window.runs.length : 0;
    if (first === runs.length) return undefined;
    const own = runs.slice(first, first + pace.lanes(springs, runs[first].steps));
    const alike = own.filter(({ kernel }) => kernel === own[0].kernel);
    window = {
      first,
      runs: alike,
      shaking: shakingOf(alike),
      step: 0,
      running: alike.length,
      unfinished: alike.length,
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
      work += pace.workOf(Math.min(budget, Math.max(own.runs[0].steps - step, 0) || budget), running, springs);
      own.step += budget;
      while (own.running > 0 && own.runs[own.running - 1].steps <= own.step) own.running--;
    }
    const read = device.integers(counts, 2 * dispatches.length);
    // Its turn to be awaited may never come.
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
    // The device began the group when it was submitted, or else when it had done the last. Each answer is as late.
    pace.learn(work, now() - Math.max(answered, group.submitted + pace.latency));
    answered = now();
    onProgress?.(Math.max(shaken / shaking, finished / runs.length));
  }
  if (finished !== runs.length) {
    throw new Error(
      `${device.name} finished ${finished} of the ${runs.length} histories that it was given, and reported no fault. ` +
        'Its driver cannot be trusted: update it, or use --backend wasm.',
    );
  }
}

// How many lanes and steps one dispatch takes. Windows resets a GPU that is busy for 2 s, a desktop stutters long before
// that, and a run must stop promptly; but each dispatch loads and saves all its state. No result depends on the pace.

import { CHECK_EVERY } from '../schedule.ts';

/** Some versions of lavapipe end a shader's loops silently after 65,535 turns in all. */
const MOST_TURNS = 60_000;
/** Over this many steps, loading and saving the state costs next to nothing. */
const MANY_STEPS = 4096;
/** s: dispatches are read back together, in groups that last several times the wait for an answer, but no longer than this. */
const LONGEST_GROUP = 0.4;

/**
 * `work` is the first guess at a dispatch's spring-steps, and `seconds` how long one should last. Fewer than `busy`
 * lanes take as long as that many, and `window` lanes at least are taken through their runs together. `queued` groups of
 * dispatches are submitted ahead, so that the device has work while an answer is on its way.
 */
const PACES = {
  processor: { work: 2e7, seconds: 0.1, busy: 4, window: 16, queued: 1 },
  software: { work: 2e7, seconds: 0.15, busy: 32, window: 256, queued: 2 },
  hardware: { work: 2e7, seconds: 0.04, busy: 8192, window: 2 ** 17, queued: 2 },
};

export class Pace {
  /** Steps of one spring in one building. */
  #work: number;
  readonly #pace;

  /** @param latency how long the device takes to answer when it has nothing to do, s */
  constructor(
    kind: keyof typeof PACES,
    readonly latency: number,
  ) {
    this.#pace = PACES[kind];
    this.#work = this.#pace.work;
  }

  get queued(): number {
    return this.#pace.queued;
  }

  /** The work of a group of dispatches. */
  get groupWork(): number {
    return this.#work * Math.max(1, Math.min(LONGEST_GROUP, 4 * this.latency) / this.#pace.seconds);
  }

  /** The work of a dispatch, as far as its time goes. */
  workOf(steps: number, lanes: number, springs: number): number {
    return steps * Math.max(lanes, this.#pace.busy) * springs;
  }

  /** How many lanes to take together through runs of about this many steps. */
  lanes(springs: number, steps: number): number {
    const { window } = this.#pace;
    return window * Math.max(1, Math.floor(this.#work / (window * springs * Math.min(steps, MANY_STEPS))));
  }

  /** A multiple of `CHECK_EVERY`, so that checks fall on the same steps however time is split. */
  steps(lanes: number, springs: number, turnsPerStep: number, otherTurns: number): number {
    const steps = Math.min(this.#work / this.workOf(1, lanes, springs), (MOST_TURNS - otherTurns) / turnsPerStep);
    return Math.max(1, Math.floor(steps / CHECK_EVERY)) * CHECK_EVERY;
  }

  /** Updates the estimated rate from work that kept the device busy for so many seconds. */
  learn(work: number, seconds: number): void {
    const fitting = (work * this.#pace.seconds) / Math.max(seconds, 1e-6);
    // A short dispatch is mostly overhead, so it gives no estimate of the rate.
    if (seconds > this.#pace.seconds && fitting < this.#work) this.#work = Math.max(fitting, this.#work / 2);
    else this.#work = Math.max(this.#work, Math.min(fitting, 4 * Math.min(work, this.#work)));
  }
}

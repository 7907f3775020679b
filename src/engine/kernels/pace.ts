// How many lanes and steps one dispatch takes. Windows resets a GPU that is busy for 2 s, a desktop stutters long before
// that, and a run must stop promptly; but each dispatch loads and saves all its state. No result depends on the pace.

import { CHECK_EVERY } from '../schedule.ts';

/** Some versions of lavapipe end a shader's loops silently after 65,535 turns in all. */
const MOST_TURNS = 60_000;
/** Over this many steps, loading and saving the state costs next to nothing. */
const LONG_STRETCH = 4096;

/**
 * `work` is the first guess at a dispatch's spring-steps, and `seconds` how long one should last. Fewer than `busy`
 * lanes take as long as that many, and `window` lanes at least are taken through their runs together.
 */
const PACES = {
  processor: { work: 2e7, seconds: 0.1, busy: 4, window: 16 },
  software: { work: 2e7, seconds: 0.2, busy: 32, window: 256 },
  hardware: { work: 2e7, seconds: 0.04, busy: 8192, window: 2 ** 17 },
};

export class Pace {
  /** Steps of one spring in one building. */
  #work: number;
  readonly #pace;

  constructor(kind: keyof typeof PACES) {
    this.#pace = PACES[kind];
    this.#work = this.#pace.work;
  }

  /** How many lanes to take together through runs of about this many steps. */
  lanes(springs: number, steps: number): number {
    const { window } = this.#pace;
    return window * Math.max(1, Math.floor(this.#work / (window * springs * Math.min(steps, LONG_STRETCH))));
  }

  /** A multiple of `CHECK_EVERY`, so that checks fall on the same steps however time is split. */
  steps(lanes: number, springs: number, turnsPerStep: number, otherTurns: number): number {
    const steps = Math.min(
      this.#work / (Math.max(lanes, this.#pace.busy) * springs),
      (MOST_TURNS - otherTurns) / turnsPerStep,
    );
    return Math.max(1, Math.floor(steps / CHECK_EVERY)) * CHECK_EVERY;
  }

  /** Learns from a dispatch whose lanes took at least this many steps on average. */
  learn(steps: number, lanes: number, springs: number, seconds: number): void {
    const done = steps * Math.max(lanes, this.#pace.busy) * springs;
    const fitting = (done * this.#pace.seconds) / seconds;
    this.#work =
      seconds > this.#pace.seconds
        ? Math.min(this.#work, Math.max(fitting, this.#work / 2))
        : Math.max(this.#work, Math.min(fitting, 4 * done));
  }
}

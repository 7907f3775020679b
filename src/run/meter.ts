// Counts a run's work as it passes through the engine, for the progress bar and for the result.

import type { Control, DeviceInfo, Engine, Outcome } from '../engine/engine.ts';
import { largest, smallest, sum } from '../numerics/arrays.ts';
import type { Estimate } from '../numerics/intervals.ts';
import { unlessAborted } from './pause.ts';
import type { Timing } from './result.ts';

export interface Progress {
  /** Histories done, those from before an interruption included. */
  done: number;
  /** Histories expected in all; never fewer than `done`. */
  planned: number;
  /** Histories a second; 0 until it is known. */
  rate: number;
  /** Seconds since the run began. */
  seconds: number;
  /** The answer so far. */
  estimates: Estimate[];
}

export interface Work extends Timing {
  timeStep?: { min: number; max: number };
  /** Each device that took part, the first first. */
  devices: DeviceInfo[];
}

export const NO_WORK: Work = { seconds: 0, histories: 0, shakingSeconds: 0, devices: [] };

export function addWork(a: Work, b: Work): Work {
  const steps = [a.timeStep, b.timeStep].flatMap((step) => (step ? [step.min, step.max] : []));
  return {
    seconds: a.seconds + b.seconds,
    histories: a.histories + b.histories,
    shakingSeconds: a.shakingSeconds + b.shakingSeconds,
    ...(steps.length > 0 && { timeStep: { min: smallest(steps), max: largest(steps) } }),
    devices: [...a.devices, ...b.devices.filter(({ name }) => !a.devices.some((known) => known.name === name))],
  };
}

export function workOf({ runs, timeStep, duration }: Outcome): Work {
  const steps = runs > 0 && { timeStep: { min: smallest(timeStep), max: largest(timeStep) } };
  return { ...NO_WORK, histories: runs, shakingSeconds: sum(duration), ...steps };
}

export class Meter {
  readonly #began = performance.now();
  #work = NO_WORK;
  #firstCall?: number;
  #planned = 0;
  #skipped = 0;
  #done = 0;
  #committed = 0;
  #estimates: Estimate[] = [];

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  get work(): Work {
    return addWork(this.#work, { ...NO_WORK, seconds: this.#seconds() });
  }

  add(work: Partial<Work>): void {
    this.#work = addWork(this.#work, { ...NO_WORK, ...work });
  }

  /** Expects `histories` more, of which `alreadyDone` need not be run. */
  plan(histories: number, alreadyDone = 0): void {
    this.#planned += histories;
    this.#skipped += Math.round(alreadyDone);
    this.#report();
  }

  /** Counts work that was done before an interruption, or by a shard. */
  recall(work: Work): void {
    this.add(work);
    this.plan(0, work.histories);
  }

  /** Counts this many as done by this process, for a job that measures motions or runs fewer histories than it planned. */
  reach(histories: number): void {
    this.#committed = Math.round(histories);
    this.#report();
  }

  estimate(estimates: Estimate[]): void {
    this.#estimates = estimates;
    this.#report();
  }

  /** The same engine, with its histories counted and every call stopped by `signal`. */
  watch(engine: Engine, signal: AbortSignal): Engine {
    const call = async <T>(control: Control | undefined, work: (control: Control) => Promise<T>) => {
      signal.throwIfAborted();
      this.#firstCall ??= this.#seconds();
      const either = control?.signal ? AbortSignal.any([signal, control.signal]) : signal;
      const value = await unlessAborted(work({ ...control, signal: either }), either);
      this.add({ devices: [engine.device] });
      return value;
    };
    return {
      get device() {
        return engine.device;
      },
      simulate: (batch, control) =>
        call(control, (own) => this.#count(batch.motion.length, own, (counted) => engine.simulate(batch, counted))),
      measure: (motions, request, control) => call(control, (own) => engine.measure(motions, request, own)),
      synthesise: (motions, control) => call(control, (own) => engine.synthesise(motions, own)),
      cycle: (springs, drifts, control) => call(control, (own) => engine.cycle(springs, drifts, own)),
      nearest: (request, control) => call(control, (own) => engine.nearest(request, own)),
      close: () => engine.close(),
    };
  }

  async #count(runs: number, control: Control, simulate: (control: Control) => Promise<Outcome>): Promise<Outcome> {
    let counted = 0;
    const advance = (share: number) => {
      // A batch that is run again after a fault starts its share anew, but the bar never goes back.
      const reached = Math.max(counted, Math.floor(runs * Math.min(1, share)));
      this.#done += reached - counted;
      counted = reached;
      this.#report();
    };
    const onProgress = (share: number) => {
      advance(share);
      control.onProgress?.(share);
    };
    const outcome = await simulate({ ...control, onProgress });
    advance(1);
    this.add(workOf(outcome));
    return outcome;
  }

  #seconds(): number {
    return (performance.now() - this.#began) / 1000;
  }

  #report(): void {
    const seconds = this.#seconds();
    const busy = seconds - (this.#firstCall ?? seconds);
    const ran = Math.max(this.#done, this.#committed);
    const done = ran + this.#skipped;
    const rate = busy > 0 ? ran / busy : 0;
    this.onProgress?.({
      done,
      planned: Math.max(done, Math.round(this.#planned)),
      rate,
      seconds,
      estimates: this.#estimates,
    });
  }
}

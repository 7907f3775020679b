// The host's share of a batch, common to both back ends: its chains, frames and schedules, and its outcome.

import { InputError } from '../errors.ts';
import { extentOf } from '../motion/motions.ts';
import { scalesOf } from '../motion/scales.ts';
import type { Frame } from '../structure/frame.ts';
import { sampledFrames } from '../structure/sampled.ts';
import { formatNumber } from '../text/format.ts';
import type { Batch, Histogram, Outcome } from './engine.ts';
import { demandReader, type Readings, readingsOf } from './readings.ts';
import { resolvesAcceleration } from './run-step.ts';
import { type Schedule, scheduleOf, settles } from './schedule.ts';

/** As in shaders/integrator/leapfrog.wgsl. */
const DIVERGED = 2;

/** Consecutive runs of one building. */
export interface Chain {
  first: number;
  length: number;
}

export function chainsOf({ motion, follows }: Batch): Chain[] {
  const chains: Chain[] = [];
  for (let run = 0; run < motion.length; run++) {
    if (run > 0 && follows?.[run]) chains[chains.length - 1].length++;
    else chains.push({ first: run, length: 1 });
  }
  return chains;
}

export function emptyOutcome({ motion, demands, trace }: Batch, stories: number): Outcome {
  const runs = motion.length;
  const outcome: Outcome = {
    runs,
    collapsed: new Uint8Array(runs),
    demands: Object.fromEntries(
      demands.map((demand) => [demand, new Float64Array(demand === 'peakRoofDisplacement' ? runs : runs * stories)]),
    ),
    timeStep: new Float64Array(runs),
    duration: new Float64Array(runs),
  };
  if (trace?.reduce) {
    const rows = trace.reduce.groups * trace.frames;
    outcome.histograms = trace.reduce.edges.map(
      (edges): Histogram => ({
        mass: new Float64Array(rows * (edges.length + 1)),
        sum: new Float64Array(rows),
        squares: new Float64Array(rows),
      }),
    );
  } else if (trace) outcome.traces = trace.channels.map(() => new Float64Array(runs * trace.frames));
  return outcome;
}

export class Plan {
  readonly chains: Chain[];
  readonly readings: Readings;
  readonly outcome: Outcome;
  /** The frame of a run. Asking for one with the same variables as the last costs nothing. */
  readonly frameOf: (run: number) => Frame;
  readonly #tail: number | 'settle' | undefined;
  readonly #forAcceleration: boolean;
  readonly #readers;

  constructor(readonly batch: Batch) {
    this.chains = chainsOf(batch);
    this.frameOf = sampledFrames(batch.structure, batch.variables);
    this.readings = readingsOf(batch);
    this.outcome = emptyOutcome(batch, this.readings.stories.length);
    this.#tail = settles(batch) ? 'settle' : batch.freeVibration;
    this.#forAcceleration = resolvesAcceleration(batch);
    this.#readers = batch.demands.map((demand) => ({
      read: demandReader(this.readings, demand),
      into: this.outcome.demands[demand] as Float64Array,
    }));
  }

  scheduleOf(run: number, frame: Frame): Schedule {
    const { motions, motion } = this.batch;
    const [extent, scales] = [extentOf(motions, motion[run]), scalesOf(motions, motion[run])];
    return scheduleOf(frame, extent, scales, this.#tail, this.#forAcceleration);
  }

  /** Enters a finished run in the outcome, from its row of readings. */
  finish(run: number, frame: Frame, step: number, steps: number, status: number, row: ArrayLike<number>): void {
    const { outcome } = this;
    let sound = status !== DIVERGED;
    for (const { read, into } of this.#readers) {
      const width = into.length / outcome.runs;
      for (let story = 0; story < width; story++) {
        into[run * width + story] = read(row, frame, story);
        sound &&= !Number.isNaN(into[run * width + story]);
      }
    }
    if (!sound || !Number.isFinite(row[this.readings.stories.length])) {
      throw new InputError(
        `The integration became unstable after ${formatNumber(steps * step)} s, at a step of ${formatNumber(step)} s under a motion ` +
          `scaled by ${formatNumber(this.batch.scale[run])}. This is a numerical failure and not a collapse. Check the ` +
          "motion's units and scale, or set a shorter structure.timeStep.",
        ['structure'],
      );
    }
    outcome.collapsed[run] = status;
    outcome.timeStep[run] = step;
    outcome.duration[run] = steps * step;
  }
}

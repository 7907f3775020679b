// The host's share of a batch: its chains, the steps of each run, and room for its outcome.

import { extentOf } from '../motion/motions.ts';
import { scalesOf } from '../motion/scales.ts';
import { type Demand, SINGLE_DEMANDS } from '../structure/demands.ts';
import type { Timing } from '../structure/timing.ts';
import type { Batch, Histogram, Outcome } from './engine.ts';
import { resolvesAcceleration } from './run-step.ts';
import { type Schedule, scheduleOf, settles } from './schedule.ts';

/** The first run of each chain, which is the consecutive runs of one building, and then the number of runs. */
export function chainStarts({ motion, follows }: Batch): Uint32Array {
  const starts = new Uint32Array(motion.length + 1);
  let chains = 0;
  for (let run = 0; run < motion.length; run++) if (run === 0 || !follows?.[run]) starts[chains++] = run;
  starts[chains] = motion.length;
  return starts.subarray(0, chains + 1);
}

/** How many values a run has of a demand. */
export const widthOf = (demand: Demand, stories: number) => (SINGLE_DEMANDS.includes(demand) ? 1 : stories);

export function emptyOutcome({ motion, demands, trace }: Batch, stories: number): Outcome {
  const runs = motion.length;
  const outcome: Outcome = {
    runs,
    collapsed: new Uint8Array(runs),
    demands: Object.fromEntries(demands.map((demand) => [demand, new Float64Array(runs * widthOf(demand, stories))])),
    timeStep: new Float64Array(runs),
    duration: new Float64Array(runs),
  };
  if (trace?.reduce) {
    const rows = trace.reduce.groups * trace.instants;
    outcome.histograms = trace.reduce.edges.map(
      (edges): Histogram => ({
        mass: new Float64Array(rows * (edges.length + 1)),
        sum: new Float64Array(rows),
        squares: new Float64Array(rows),
      }),
    );
  } else if (trace) outcome.traces = trace.channels.map(() => new Float64Array(runs * trace.instants));
  return outcome;
}

/**
 * The schedule of every run. Runs of one timing under one motion share theirs.
 * @param timing of every chain, or of each
 */
export function schedulesOf(
  batch: Batch,
  starts: Uint32Array,
  timing: Timing | ((chain: number) => Timing),
): Schedule[] {
  const { motions, motion, structure } = batch;
  const needs = {
    statedStep: structure.timeStep,
    tail: settles(batch) ? ('settle' as const) : batch.freeVibration,
    forAcceleration: resolvesAcceleration(batch),
  };
  const [schedules, byMotion]: Schedule[][] = [new Array(motion.length), []];
  for (let chain = 0; chain + 1 < starts.length; chain++) {
    const own = typeof timing === 'function' ? timing(chain) : timing;
    for (let run = starts[chain]; run < starts[chain + 1]; run++) {
      const index = motion[run];
      schedules[run] = byMotion[index] ?? scheduleOf(own, extentOf(motions, index), scalesOf(motions, index), needs);
      if (own === timing) byMotion[index] = schedules[run];
    }
  }
  return schedules;
}

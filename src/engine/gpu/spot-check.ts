// A driver may compile a kernel wrongly, or run nothing, and say nothing of it. So a few of an adapter's answers are worked
// out again in f64 on the processor.

import { pickMotions } from '../../motion/motions.ts';
import { largest, peak, pickColumns, pickRows, range, smallest } from '../../numerics/arrays.ts';
import { storyKinds } from '../../structure/stories.ts';
import { formatNumber } from '../../text/format.ts';
import type { Batch, Control, Engine, Outcome } from '../engine.ts';
import { createProcessorEngine } from '../processor/engine.ts';

const CHECKED_RUNS = 3;
/** Spring-steps of a run that is quick to repeat. */
const MOST_WORK = 2e7;
/** Rounding in f32 moves a peak by far less than this share. */
const TOLERANCE = 0.02;
/** A history near fracture or collapse may jump with the least change, so its scale is tried this much up and down too. */
const NUDGE = 1e-4;
/** ms from one check to the next. */
const INTERVAL = 20_000;

const spread = (runs: number[]) =>
  runs.length <= CHECKED_RUNS
    ? runs
    : range(CHECKED_RUNS).map((i) => runs[Math.floor((i * (runs.length - 1)) / (CHECKED_RUNS - 1))]);

/** How the outcome differs from f64, if it does in most of the runs that are checked. */
async function disagreement(
  f64: Engine,
  batch: Batch,
  outcome: Outcome,
  control: Control,
): Promise<string | undefined> {
  const demand = batch.demands.find((name) => name.startsWith('peak'));
  if (!demand || batch.start) return undefined;
  const springs = storyKinds(batch.structure).flat().length;
  const isQuick = (run: number) => (springs * outcome.duration[run]) / outcome.timeStep[run] <= MOST_WORK;
  const runs = spread(range(outcome.runs).filter((run) => !batch.follows?.[run] && isQuick(run)));
  if (runs.length === 0) return undefined;
  const peakOf = ({ demands, collapsed, runs }: Outcome, run: number) => {
    const values = demands[demand] as Float64Array;
    const width = values.length / runs;
    return collapsed[run] ? Infinity : peak(values.subarray(run * width, (run + 1) * width));
  };
  const again = (factor: number) =>
    f64.simulate(
      {
        ...batch,
        variables: batch.variables && pickColumns(batch.variables, runs),
        motions: pickMotions(batch.motions, pickRows(batch.motion, runs)),
        motion: Uint32Array.from(runs.keys()),
        scale: pickRows(batch.scale, runs).map((scale) => factor * scale),
        follows: batch.follows && new Uint8Array(runs.length),
        trace: undefined,
        measure: undefined,
      },
      control,
    );
  const repeats = [await again(1)];
  const wrong = () =>
    range(runs.length).filter((i) => {
      const [own, expected] = [peakOf(outcome, runs[i]), repeats.map((repeat) => peakOf(repeat, i))];
      return !(own >= (1 - TOLERANCE) * smallest(expected) && own <= (1 + TOLERANCE) * largest(expected) + 1e-20);
    });
  if (2 * wrong().length <= runs.length) return undefined;
  repeats.push(await again(1 - NUDGE), await again(1 + NUDGE));
  const [first, ...others] = wrong();
  if (2 * (1 + others.length) <= runs.length || first === undefined) return undefined;
  const say = (value: number) => (value === Infinity ? 'a collapse' : formatNumber(value));
  return `${say(peakOf(outcome, runs[first]))} for a ${demand} that is ${say(peakOf(repeats[0], first))} in f64`;
}

/** Wraps an engine so that it checks its first batch and an occasional later one, and rejects when a check fails. */
export function spotChecked(engine: Engine): Engine {
  const f64 = createProcessorEngine({ backend: 'cpu' });
  let due = 0;
  return {
    ...engine,
    async simulate(batch, control = {}) {
      const outcome = await engine.simulate(batch, control);
      if (performance.now() < due) return outcome;
      due = performance.now() + INTERVAL;
      const fault = await disagreement(f64, batch, outcome, { signal: control.signal });
      if (!fault) return outcome;
      due = 0;
      throw new Error(
        `${engine.device.name} gives ${fault}. Either its driver is at fault, or this structure needs more than f32. ` +
          'Compare --backend wasm with --backend cpu to see which.',
      );
    },
  };
}

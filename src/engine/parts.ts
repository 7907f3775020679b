// A batch of any size is run as parts that fit a device or a worker, with chains of like duration together.

import { InputError } from '../errors.ts';
import { extentOf, motionCount, pickMotions } from '../motion/motions.ts';
import { largest, peak, pickRows, range, sum } from '../numerics/arrays.ts';
import { variablesOf } from '../structure/sampled.ts';
import { storyCount } from '../structure/stories.ts';
import type { Batch, Measures, Outcome } from './engine.ts';
import { chainStarts, emptyOutcome } from './plan.ts';

export interface PartLimits {
  chains: number;
  /** Points of distinct motions. A single chain may have more. */
  points: number;
}

/** Some of a batch's chains, with the runs and the distinct motions that they hold. */
export interface Part {
  chains: number[];
  runs: number[];
  motions: number[];
  /** The part's share of the batch's work. */
  share: number;
}

function checkBatch({ motions, motion, scale, follows, variables = {}, structure }: Batch): void {
  const columns = {
    scale,
    follows,
    ...Object.fromEntries(variablesOf(structure).map((name) => [name, variables[name]])),
  };
  for (const [name, column] of Object.entries(columns)) {
    if (column && column.length !== motion.length)
      throw new InputError(`There are ${motion.length} runs but ${column.length} values of ${name}.`);
  }
  const count = motionCount(motions);
  if (largest(motion) >= count) throw new InputError(`A run asks for a motion beyond the ${count} given.`);
  if (!Number.isFinite(peak(scale))) throw new InputError("A motion's scale is not a finite number.");
}

/** Whether a batch fits as it is, and uses all its motions. */
export function isOnePart(batch: Batch, limits: PartLimits): boolean {
  checkBatch(batch);
  const { motions, motion } = batch;
  const used = new Uint8Array(motionCount(motions));
  for (let run = 0; run < motion.length; run++) used[motion[run]] = 1;
  let points = 0;
  for (let index = 0; index < used.length; index++) points += used[index] ? extentOf(motions, index).points : Infinity;
  return motion.length > 0 && chainStarts(batch).length - 1 <= limits.chains && points <= limits.points;
}

export function partsOf(batch: Batch, limits: PartLimits): Part[] {
  checkBatch(batch);
  const { motion } = batch;
  const starts = chainStarts(batch);
  const count = starts.length - 1;
  const extents = range(motionCount(batch.motions)).map((index) => extentOf(batch.motions, index));
  const seconds = new Float64Array(count);
  for (let chain = 0; chain < count; chain++) {
    for (let run = starts[chain]; run < starts[chain + 1]; run++)
      seconds[chain] += extents[motion[run]].dt * extents[motion[run]].points;
  }
  const whole = sum(seconds);
  const order = range(count).sort((a, b) => seconds[b] - seconds[a] || motion[starts[a]] - motion[starts[b]]);
  // Parts of equal size, so that the last one does not leave the device nearly idle.
  const most = Math.ceil(count / Math.ceil(count / limits.chains));
  const parts: Part[] = [];
  const homeOf = new Int32Array(extents.length);
  let points = 0;
  for (const chain of order) {
    let fresh = 0;
    for (let run = starts[chain]; run < starts[chain + 1]; run++)
      if (homeOf[motion[run]] !== parts.length) fresh += extents[motion[run]].points;
    if (
      parts.length === 0 ||
      parts[parts.length - 1].chains.length >= most ||
      (fresh > 0 && points + fresh > limits.points)
    ) {
      parts.push({ chains: [], runs: [], motions: [], share: 0 });
      points = 0;
    }
    const part = parts[parts.length - 1];
    part.chains.push(chain);
    part.share += seconds[chain] / whole;
    for (let run = starts[chain]; run < starts[chain + 1]; run++) {
      part.runs.push(run);
      if (homeOf[motion[run]] === parts.length) continue;
      homeOf[motion[run]] = parts.length;
      part.motions.push(motion[run]);
      points += extents[motion[run]].points;
    }
  }
  return parts;
}

/** A part as a batch of its own. */
export function batchOfPart(batch: Batch, { chains, runs, motions }: Part): Batch {
  const { follows, start, trace, variables = {} } = batch;
  const renumbered = new Map(motions.map((motion, index) => [motion, index]));
  const used = variablesOf(batch.structure).filter((name) => Object.hasOwn(variables, name));
  const reduce = trace?.reduce && {
    ...trace.reduce,
    weights: pickRows(trace.reduce.weights, runs),
    group: pickRows(trace.reduce.group, runs),
  };
  return {
    ...batch,
    variables: Object.fromEntries(used.map((name) => [name, pickRows(variables[name], runs)])),
    motions: pickMotions(batch.motions, motions),
    motion: pickRows(batch.motion, runs).map((motion) => renumbered.get(motion) as number),
    scale: pickRows(batch.scale, runs),
    follows: follows && Uint8Array.from(runs, (run) => (run > 0 ? follows[run] : 0)),
    start: start && { ...start, values: pickRows(start.values, chains, start.width) },
    trace: trace && { ...trace, reduce },
  };
}

function placeRows(into: Float64Array | Uint8Array, rows: number[], values: Float64Array | Uint8Array): void {
  const width = values.length / rows.length;
  if (rows.length > 0 && rows.every((row, i) => row === rows[0] + i)) {
    into.set(values, rows[0] * width);
    return;
  }
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < width; j++) into[rows[i] * width + j] = values[i * width + j];
  }
}

export function emptyMeasures(motions: number, periods: number): Measures {
  return { pga: new Float64Array(motions), pgv: new Float64Array(motions), sa: new Float64Array(motions * periods) };
}

export function placeMeasures(into: Measures, motions: number[], measures: Measures): void {
  for (const name of ['pga', 'pgv', 'sa'] as const) placeRows(into[name], motions, measures[name]);
}

/** Gathers the outcomes of a batch's parts. They must come in order, for sums to be the same every time. */
export class OutcomeJoiner {
  readonly outcome: Outcome;

  constructor(private readonly batch: Batch) {
    this.outcome = emptyOutcome(batch, storyCount(batch.structure));
    if (batch.measure) this.outcome.measures = emptyMeasures(motionCount(batch.motions), batch.measure.periods.length);
  }

  add({ chains, runs, motions }: Part, part: Outcome): void {
    const whole = this.outcome;
    for (const name of ['collapsed', 'timeStep', 'duration'] as const) placeRows(whole[name], runs, part[name]);
    for (const demand of this.batch.demands)
      placeRows(whole.demands[demand] as Float64Array, runs, part.demands[demand] as Float64Array);
    for (const [channel, trace] of whole.traces?.entries() ?? [])
      placeRows(trace, runs, part.traces?.[channel] as Float64Array);
    for (const [channel, histogram] of part.histograms?.entries() ?? []) {
      for (const name of ['mass', 'sum', 'squares'] as const) {
        const total = whole.histograms?.[channel][name] as Float64Array;
        for (let i = 0; i < total.length; i++) total[i] += histogram[name][i];
      }
    }
    if (whole.measures && part.measures) placeMeasures(whole.measures, motions, part.measures);
    if (part.state) {
      whole.state ??= {
        width: part.state.width,
        values: new Float64Array((chainStarts(this.batch).length - 1) * part.state.width),
      };
      placeRows(whole.state.values, chains, part.state.values);
    }
  }
}

/** The indices of some motions, cut into consecutive groups of at most `points` points, or of one motion. */
export function motionGroups(motions: Batch['motions'], points: number): number[][] {
  const groups: number[][] = [];
  let held = Infinity;
  for (let index = 0; index < motionCount(motions); index++) {
    const length = extentOf(motions, index).points;
    if (held + length > points) {
      groups.push([]);
      held = 0;
    }
    groups[groups.length - 1].push(index);
    held += length;
  }
  return groups;
}

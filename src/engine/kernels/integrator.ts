// Runs one part of a batch on the device. Chains advance in rounds, their state staying where it is in between.

import { InputError } from '../../errors.ts';
import { extentOf } from '../../motion/motions.ts';
import { pickRows, smallest } from '../../numerics/arrays.ts';
import { elementsOf } from '../../structure/system.ts';
import { formatNumber } from '../../text/format.ts';
import { GRAVITY } from '../../units.ts';
import type { Batch, Control, Outcome, SavedState } from '../engine.ts';
import { emptyOutcome } from '../plan.ts';
import { Buildings, type Described } from './buildings.ts';
import { type Buffer, type Device, workgroups } from './device.ts';
import { type Dispatch, runLanes } from './dispatches.ts';
import { type DeviceTraces, reduceOnDevice } from './histogram.ts';
import { type Integrator, integratorOf, Job, Run } from './integrator-kernel.ts';
import { measureOnDevice } from './measures.ts';
import { motionsOnDevice, tracksOnDevice } from './motions.ts';
import type { Pace } from './pace.ts';

/** As in shaders/integrator/leapfrog.wgsl. */
const DIVERGED = 2;

type Buffers = Record<'tracks' | 'constants' | 'words' | 'readings', Buffer>;

/** The lanes of one round: for each, its chain and its run. */
interface Round {
  slot: Uint32Array;
  run: Uint32Array;
}

export class Integration {
  readonly #buildings: Buildings;
  readonly #integrator: Integrator;

  /** Does the host's share of the work that needs no device. */
  constructor(readonly batch: Batch) {
    this.#buildings = new Buildings(batch);
    this.#integrator = integratorOf(batch, this.#buildings.sampled);
  }

  /** Identifies the kernel. */
  get key(): string {
    return this.#integrator.kernels.ordinary.key;
  }

  async run(device: Device, pace: Pace, { signal, onProgress }: Control): Promise<Outcome> {
    const { batch } = this;
    const outcome = emptyOutcome(batch, this.#integrator.stories.length);
    const described = await this.#buildings.describe(device);
    const motions = await motionsOnDevice(device, batch.motions, signal);
    if (batch.measure) outcome.measures = await measureOnDevice(device, motions, batch.measure, signal);
    const tracks = tracksOnDevice(device, motions, batch.motion, described.schedules);
    const buffers = {
      tracks: tracks.buffer,
      constants: described.constants,
      words: device.storage(this.#startingWords()),
      readings: device.storage(this.#integrator.readings * outcome.runs),
    };
    for (let [index, done] = [0, 0]; done < outcome.runs; index++) {
      const round = this.#round(index, described);
      const control = {
        signal,
        onProgress: (share: number) => onProgress?.((done + share * round.run.length) / outcome.runs),
      };
      await device.scope(async () => {
        const traces = await this.#integrate(device, pace, buffers, round, described, tracks.offset, control);
        await this.#collectTraces(device, traces, round.run, outcome);
      });
      done += round.run.length;
    }
    await this.#collect(device, buffers.readings, described, outcome);
    if (batch.saveState) outcome.state = await this.#savedState(device, buffers.words);
    return outcome;
  }

  /**
   * The chains that have a run in this round. Longest first, so that neighbouring lanes finish together and the
   * unfinished ones are a prefix.
   */
  #round(index: number, { general, schedules }: Described): Round {
    const { starts, count } = this.#buildings;
    // Each lane is one whole number, of its kernel, how early it ends, and its chain. Those sort quickly.
    const keys = new Float64Array(count);
    let [lanes, sorted] = [0, true];
    for (let chain = 0; chain < count; chain++) {
      const run = starts[chain] + index;
      if (run >= starts[chain + 1]) continue;
      keys[lanes] = (general[chain] * 2 ** 25 + 2 ** 24 - schedules[run].lastShaken) * count + chain;
      sorted &&= lanes === 0 || keys[lanes] > keys[lanes - 1];
      lanes++;
    }
    if (!sorted) keys.subarray(0, lanes).sort();
    const [slot, run] = [new Uint32Array(lanes), new Uint32Array(lanes)];
    for (let lane = 0; lane < lanes; lane++) {
      slot[lane] = keys[lane] - Math.floor(keys[lane] / count) * count;
      run[lane] = starts[slot[lane]] + index;
    }
    return { slot, run };
  }

  /** The words' contents, or their number when every building starts at rest. */
  #startingWords(): Float64Array | number {
    const { start } = this.batch;
    const { state, count } = this.#integrator.words;
    const [slots, width] = [this.#buildings.count, count - state];
    if (!start) return count * slots;
    if (start.width !== width) throw new InputError('The starting state is not that of this structure.');
    const words = new Float64Array(count * slots);
    for (let i = 0; i < width * slots; i++)
      words[(state + (i % width)) * slots + Math.floor(i / width)] = start.values[i];
    return words;
  }

  async #savedState(device: Device, buffer: Buffer): Promise<SavedState> {
    const { state, count } = this.#integrator.words;
    const [slots, width] = [this.#buildings.count, count - state];
    const words = await device.floats(buffer, width * slots, state * slots);
    return {
      width,
      values: new Float64Array(words.length).map((_, i) => words[(i % width) * slots + Math.floor(i / width)]),
    };
  }

  /** The members of each lane's `Run`. */
  #columns({ slot, run }: Round, { general, schedules }: Described, offsets: Uint32Array) {
    const { motions, motion, scale: scales, trace } = this.batch;
    const lanes = run.length;
    const [lastShaken, steps, substeps, quietSteps, kernel] = Array.from({ length: 5 }, () => new Uint32Array(lanes));
    const [quietIncrement, step, scale, spacing, lead] = Array.from({ length: 5 }, () => new Float64Array(lanes));
    for (let lane = 0; lane < lanes; lane++) {
      const own = schedules[run[lane]];
      lastShaken[lane] = own.lastShaken;
      steps[lane] = own.steps;
      substeps[lane] = own.substeps;
      quietSteps[lane] = own.quietSteps;
      quietIncrement[lane] = own.quietIncrement;
      step[lane] = own.step;
      scale[lane] = scales[run[lane]] * GRAVITY;
      kernel[lane] = general[slot[lane]];
      if (!trace) continue;
      spacing[lane] = trace.interval / own.step;
      lead[lane] = -extentOf(motions, motion[run[lane]]).start / own.step;
    }
    const offset = pickRows(offsets, run);
    return {
      slot,
      index: run,
      offset,
      lastShaken,
      steps,
      substeps,
      quietSteps,
      quietIncrement,
      step,
      scale,
      spacing,
      lead,
      kernel,
    };
  }

  async #integrate(
    device: Device,
    pace: Pace,
    shared: Buffers,
    round: Round,
    described: Described,
    offsets: Uint32Array,
    control: Control,
  ): Promise<DeviceTraces> {
    const { channels = [], instants = 0 } = this.batch.trace ?? {};
    const runs = this.#columns(round, described, offsets);
    const lanes = round.run.length;
    const buffers = {
      ...shared,
      runs: device.structs(Run, runs),
      traces: device.storage(channels.length * instants * lanes),
      written: device.storage(channels.length > 0 ? lanes : 0),
    };
    const { words, kernels, readings } = this.#integrator;
    const springs = elementsOf(this.#buildings.sampled.system);
    const turnsPerStep =
      1.5 +
      3 * springs.filter(({ code }) => code.memory).length +
      (channels.length > 0 ? 1 + (channels.length + 2) * Math.min(channels.length, 1 / smallest(runs.spacing)) : 0);
    const otherTurns = words.memory + words.count + readings + this.#buildings.sampled.columns;
    const sizes = { allLanes: lanes, allRuns: this.batch.motion.length, slots: this.#buildings.count, instants };
    const dispatch = ({ first, end, begins, budget, count, counts }: Dispatch) => {
      const job = device.uniform(Job, { ...sizes, first, end, begins: Number(begins), budget, count });
      device.dispatch(
        runs.kernel[first] ? kernels.general : kernels.ordinary,
        { ...buffers, job, counts },
        workgroups(device, end - first),
      );
    };
    if (runs.kernel.includes(0)) await device.prepare?.(kernels.ordinary);
    if (runs.kernel.includes(1)) await device.prepare?.(kernels.general);
    await runLanes(device, pace, { runs, springs: springs.length, turnsPerStep, otherTurns, dispatch }, control);
    return { values: buffers.traces, written: buffers.written, lanes, instants };
  }

  /** The readings are each run's steps, each run's status, and then one demand after another as the outcome has them. */
  async #collect(device: Device, buffer: Buffer, { schedules }: Described, outcome: Outcome): Promise<void> {
    const { runs } = outcome;
    const readings = await device.floats(buffer, this.#integrator.readings * runs);
    const unstable = (run: number) => {
      const [step, scale] = [schedules[run].step, this.batch.scale[run]];
      return new InputError(
        `The integration became unstable after ${formatNumber(readings[run] * step)} s, at a step of ${formatNumber(step)} s under a motion ` +
          `scaled by ${formatNumber(scale)}. This is a numerical failure and not a collapse. Check the ` +
          "motion's units and scale, or set a shorter structure.timeStep.",
        ['structure'],
      );
    };
    for (let run = 0; run < runs; run++) {
      if (readings[runs + run] === DIVERGED) throw unstable(run);
      outcome.collapsed[run] = readings[runs + run];
      outcome.timeStep[run] = schedules[run].step;
      outcome.duration[run] = readings[run] * schedules[run].step;
    }
    let first = 2 * runs;
    for (const demand of this.batch.demands) {
      const values = outcome.demands[demand] as Float64Array;
      values.set(readings.subarray(first, first + values.length));
      first += values.length;
      if (values.includes(Number.NaN))
        throw unstable(Math.floor((values.findIndex(Number.isNaN) * runs) / values.length));
    }
  }

  async #collectTraces(
    device: Device,
    traces: DeviceTraces,
    runs: Uint32Array,
    { histograms, traces: into }: Outcome,
  ): Promise<void> {
    const reduce = this.batch.trace?.reduce;
    if (reduce && histograms) {
      const byLane = { ...reduce, weights: pickRows(reduce.weights, runs), group: pickRows(reduce.group, runs) };
      await reduceOnDevice(device, traces, byLane, histograms);
    }
    if (!into) return;
    const values = await device.floats(traces.values, into.length * traces.instants * runs.length);
    const written = await device.integers(traces.written, runs.length);
    const { instants } = traces;
    for (const [channel, trace] of into.entries()) {
      for (const [lane, run] of runs.entries()) {
        for (let instant = 0; instant < instants; instant++)
          trace[run * instants + instant] =
            values[(channel * instants + Math.min(instant, written[lane] - 1)) * runs.length + lane];
      }
    }
  }
}

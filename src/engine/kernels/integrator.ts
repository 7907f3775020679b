// Runs one part of a batch on the device. Chains advance in rounds, their state staying where it is in between.

import type * as d from 'typegpu/data';
import { InputError } from '../../errors.ts';
import { extentOf } from '../../motion/motions.ts';
import { pickRows, range, smallest } from '../../numerics/arrays.ts';
import type { Frame } from '../../structure/frame.ts';
import { GRAVITY } from '../../units.ts';
import type { Batch, Control, Outcome, SavedState } from '../engine.ts';
import { Plan } from '../plan.ts';
import type { Schedule } from '../schedule.ts';
import { type Buffer, type Device, workgroups } from './device.ts';
import { type Dispatch, type LaneRun, runLanes } from './dispatches.ts';
import { type DeviceTraces, reduceOnDevice } from './histogram.ts';
import { type Integrator, integratorOf, Job, Run, WORDS } from './integrator-kernel.ts';
import { measureOnDevice } from './measures.ts';
import { motionsOnDevice, tracksOnDevice } from './motions.ts';
import type { Pace } from './pace.ts';

type Buffers = Record<'tracks' | 'constants' | 'words', Buffer>;

/** One run of a round; `slot` is its chain. */
interface Lane {
  slot: number;
  run: number;
}

export class Integration {
  readonly #plan: Plan;
  readonly #integrator: Integrator;
  /** One for each chain. */
  readonly #frames: Frame[];
  /** For each chain, 1 if it needs the general kernel. */
  readonly #general: number[];
  /** One for each run. */
  readonly #schedules: Schedule[];

  /** Does the host's share of the work, which needs no device. */
  constructor(readonly batch: Batch) {
    const plan = new Plan(batch);
    this.#plan = plan;
    this.#integrator = integratorOf(plan);
    this.#frames = plan.chains.map(({ first }) => plan.frameOf(first));
    this.#general = this.#frames.map((frame) => Number(!this.#integrator.isOrdinary(frame)));
    this.#schedules = plan.chains.flatMap(({ first, length }, slot) =>
      range(length, first).map((run) => plan.scheduleOf(run, this.#frames[slot])),
    );
  }

  /** Identifies the kernel. */
  get key(): string {
    return this.#integrator.kernels.ordinary.key;
  }

  async run(device: Device, pace: Pace, { signal, onProgress }: Control): Promise<Outcome> {
    const { batch, outcome, chains } = this.#plan;
    const motions = await motionsOnDevice(device, batch.motions, signal);
    if (batch.measure) outcome.measures = await measureOnDevice(device, motions, batch.measure, signal);
    const tracks = tracksOnDevice(
      device,
      motions,
      batch.motion,
      this.#schedules.map(({ stride }) => stride),
    );
    const buffers = {
      tracks: tracks.buffer,
      constants: device.storage(this.#constants()),
      words: device.storage(this.#startingWords()),
    };
    let done = 0;
    for (let round = 0; done < outcome.runs; round++) {
      // Neighbouring lanes finish together, and those still running stay in front.
      const lanes = chains
        .flatMap(({ first, length }, slot) => (round < length ? { slot, run: first + round } : []))
        .sort(
          (a, b) =>
            this.#general[a.slot] - this.#general[b.slot] ||
            this.#schedules[b.run].lastShaken - this.#schedules[a.run].lastShaken ||
            a.run - b.run,
        );
      const report = (share: number) => onProgress?.((done + share * lanes.length) / outcome.runs);
      await device.scope(async () => {
        const traces = await this.#integrate(device, pace, buffers, lanes, tracks.offset, {
          signal,
          onProgress: report,
        });
        await this.#collect(device, buffers.words, lanes);
        await this.#collectTraces(device, traces, lanes);
      });
      done += lanes.length;
    }
    if (batch.saveState) outcome.state = await this.#savedState(device, buffers.words);
    return outcome;
  }

  #constants(): Float64Array {
    const { columns } = this.#integrator;
    const slots = this.#frames.length;
    const values = new Float64Array(columns.length * slots);
    for (const [column, { of }] of columns.entries()) {
      for (let slot = 0; slot < slots; slot++) values[column * slots + slot] = of(this.#frames[slot]);
    }
    return values;
  }

  /** The words' contents, or their number when every building starts at rest. */
  #startingWords(): Float64Array | number {
    const { start } = this.batch;
    const { state, count } = this.#integrator.words;
    const [slots, width] = [this.#frames.length, count - state];
    if (!start) return count * slots;
    if (start.width !== width) throw new InputError('The starting state is not that of this structure.');
    const words = new Float64Array(count * slots);
    for (let i = 0; i < width * slots; i++)
      words[(state + (i % width)) * slots + Math.floor(i / width)] = start.values[i];
    return words;
  }

  async #savedState(device: Device, buffer: Buffer): Promise<SavedState> {
    const { state, count } = this.#integrator.words;
    const [slots, width] = [this.#frames.length, count - state];
    const words = await device.floats(buffer, width * slots, state * slots);
    return {
      width,
      values: new Float64Array(words.length).map((_, i) => words[(i % width) * slots + Math.floor(i / width)]),
    };
  }

  #describe({ slot, run }: Lane, offset: Uint32Array): d.Infer<typeof Run> & LaneRun {
    const { motions, motion, scale, trace } = this.batch;
    const { step, substeps, lastShaken, steps, quietSteps, quietIncrement } = this.#schedules[run];
    return {
      kernel: this.#general[slot],
      slot,
      offset: offset[run],
      lastPoint: lastShaken / substeps,
      lastShaken,
      steps,
      quietSteps,
      quietIncrement,
      step,
      substeps,
      scale: scale[run] * GRAVITY,
      spacing: (trace?.interval ?? 0) / step,
      lead: -extentOf(motions, motion[run]).start / step,
    };
  }

  async #integrate(
    device: Device,
    pace: Pace,
    shared: Buffers,
    lanes: Lane[],
    offset: Uint32Array,
    control: Control,
  ): Promise<DeviceTraces> {
    const { channels = [], frames = 0, interval = 1 } = this.batch.trace ?? {};
    const runs = lanes.map((lane) => this.#describe(lane, offset));
    const buffers = {
      ...shared,
      runs: device.structs(Run, runs),
      traces: device.storage(channels.length * frames * lanes.length),
      written: device.storage(lanes.length),
    };
    const springs = this.#plan.readings.stories.flat();
    const framesPerStep = 1 / smallest(runs.map(({ step }) => interval / step));
    const turnsPerStep =
      1.5 +
      3 * springs.filter(({ code }) => code.memory).length +
      (channels.length + 2) * Math.min(channels.length, framesPerStep) +
      Math.sign(channels.length);
    const { words, columns, kernels } = this.#integrator;
    const otherTurns = words.memory + words.count + columns.length;
    const dispatch = ({ first, end, begins, budget, count, counts }: Dispatch) => {
      const job = {
        first,
        end,
        allLanes: lanes.length,
        slots: this.#frames.length,
        begins: Number(begins),
        budget,
        frames,
        count,
      };
      const kernel = runs[first].kernel ? kernels.general : kernels.ordinary;
      device.dispatch(kernel, { ...buffers, job: device.uniform(Job, job), counts }, workgroups(device, end - first));
    };
    await runLanes(device, pace, { runs, springs: springs.length, turnsPerStep, otherTurns, dispatch }, control);
    return { values: buffers.traces, written: buffers.written, lanes: lanes.length, frames };
  }

  async #collect(device: Device, buffer: Buffer, lanes: Lane[]): Promise<void> {
    const slots = this.#frames.length;
    const row = new Float64Array(this.#plan.readings.width);
    const words = await device.floats(buffer, (WORDS.readings + row.length) * slots);
    for (const { slot, run } of lanes) {
      for (let i = 0; i < row.length; i++) row[i] = words[(WORDS.readings + i) * slots + slot];
      this.#plan.finish(
        run,
        this.#frames[slot],
        this.#schedules[run].step,
        words[WORDS.steps * slots + slot],
        words[WORDS.status * slots + slot],
        row,
      );
    }
  }

  async #collectTraces(device: Device, traces: DeviceTraces, lanes: Lane[]): Promise<void> {
    const { histograms, traces: into } = this.#plan.outcome;
    const reduce = this.batch.trace?.reduce;
    const runs = lanes.map(({ run }) => run);
    if (reduce && histograms) {
      await reduceOnDevice(
        device,
        traces,
        { ...reduce, weights: pickRows(reduce.weights, runs), group: pickRows(reduce.group, runs) },
        histograms,
      );
    }
    if (!into) return;
    const values = await device.floats(traces.values, into.length * traces.frames * runs.length);
    const written = await device.integers(traces.written, runs.length);
    const { frames } = traces;
    for (const [channel, trace] of into.entries()) {
      for (const [lane, run] of runs.entries()) {
        for (let frame = 0; frame < frames; frame++) {
          trace[run * frames + frame] =
            values[(channel * frames + Math.min(frame, written[lane] - 1)) * runs.length + lane];
        }
      }
    }
  }
}

// One run of a study: the context that its analysis works in, and the record of what it used.

import type { Context, Job, Rows, StreamOptions } from '../analysis/analysis.ts';
import type { DeviceInfo, Engine } from '../engine/engine.ts';
import type { Files } from '../files.ts';
import type { Tally } from '../sampling/tally.ts';
import type { Study } from '../study/study.ts';
import { formatCount } from '../text/format.ts';
import { type Shard, shardRange } from './batches.ts';
import { CannotResume, type Checkpoint, type Checkpoints } from './checkpoint.ts';
import { WatchedFiles } from './inputs.ts';
import { Meter, type Progress } from './meter.ts';
import { type EngineOpener, recoveringEngine } from './recovery.ts';
import { RESULT_FORMAT, type RunRecord, VERSION } from './result.ts';
import { type Ending, type Stretch, streamJob } from './stream.ts';
import { workloadOf } from './workload.ts';

/** Where the samples and any further files go. */
export interface Output {
  /** Takes the rows of samples.csv, in order, a batch at a time. */
  writeRows?(rows: Rows): void | Promise<void>;
  writeFile?(name: string, contents: string): void | Promise<void>;
}

export interface RunOptions {
  files: Files;
  /**
   * An engine, which is left open; or a way to open one, which is called on first use and again after a device
   * fault, and whose engines are closed when the run ends.
   */
  engine: Engine | EngineOpener;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onNotice?(text: string): void;
  output?: Output;
  checkpoints?: Checkpoints;
}

const HOST: DeviceInfo = { backend: 'cpu', name: 'host processor', software: true };

export class Session {
  readonly #files: WatchedFiles;
  readonly #meter: Meter;
  readonly #notices = new Set<string>();
  readonly #assumptions = new Set<string>();
  readonly #stop = new AbortController();
  readonly #abort = () => this.#stop.abort(this.options.signal?.reason);
  #engine?: Promise<Engine>;
  #device = HOST;
  #streamed = false;
  #revision?: number;

  constructor(
    private readonly study: Study,
    private readonly options: RunOptions,
    private readonly shard?: Shard,
  ) {
    options.signal?.throwIfAborted();
    options.signal?.addEventListener('abort', this.#abort);
    this.#files = new WatchedFiles(options.files);
    this.#meter = new Meter(options.onProgress);
  }

  /** All of a context but its study, which is each case's own. */
  context(): Omit<Context, 'study'> {
    const { output, checkpoints } = this.options;
    // Rows from before the stream belong to the first sitting of the first shard.
    const writtenElsewhere = () =>
      !this.#streamed && (checkpoints?.resume !== undefined || (this.shard?.index ?? 1) > 1);
    return {
      files: this.#files,
      engine: () => (this.#engine ??= this.#open()),
      signal: this.#stop.signal,
      notice: (text) => this.#notice(text),
      assume: (text) => void this.#assumptions.add(text),
      plan: (histories) => this.#meter.plan(histories),
      pilotRevision: (newest) => (this.#revision = checkpoints?.resume ? checkpoints.resume.pilot.revision : newest),
      estimate: (estimates) => this.#meter.estimate(estimates),
      score: () => {},
      writeRows: async (rows) => (writtenElsewhere() ? undefined : output?.writeRows?.(rows)),
      writeFile: async (name, contents) => output?.writeFile?.(name, contents),
      stream: async (job, options) => {
        const { tally, next } = await this.stream(job, options);
        if (!tally) throw new Error('A streamed job needs at least one sample.');
        return { tally, samples: next };
      },
    };
  }

  async stream<T extends Tally>(job: Job<T>, { stop = {}, saveSamples = true }: StreamOptions): Promise<Stretch<T>> {
    if (this.#streamed) throw new Error('An analysis may stream only once.');
    this.#streamed = true;
    const { grain = 1, cost = 1 } = job;
    const { output, checkpoints } = this.options;
    const [start, end] = shardRange(job.samples, grain, this.shard ?? { index: 1, count: 1 });
    const [noticesBefore, assumptionsBefore] = [this.#notices.size, this.#assumptions.size];
    const pilot = {
      batches: this.#meter.batches,
      histories: this.#meter.work.histories,
      ...(this.#revision && { revision: this.#revision }),
    };
    const from = this.#resume<T>(start, end, grain, pilot);
    this.#meter.plan((end - start) * cost, (from.next - start) * cost);

    const save = async (stretch: Stretch<T>) => {
      const notices = [...this.#notices].slice(noticesBefore);
      const assumptions = [...this.#assumptions].slice(assumptionsBefore);
      await checkpoints?.save(
        { ...stretch, end, pilot, notices, assumptions, work: this.#meter.work },
        this.#files.inputs,
      );
    };
    if (start === end) await save(from);
    const { stretch, ending } = await streamJob(job, from, end, stop, {
      signal: this.#stop.signal,
      device: () => this.#device,
      seconds: () => this.#meter.work.seconds,
      commit: async (stretch, rows) => {
        if (saveSamples) await output?.writeRows?.(rows);
        // A run is extended from its last whole grain. Shards are not extended, and their merger needs every sample.
        if (stretch.next % grain === 0 || this.shard) await save(stretch);
        this.#meter.reach(pilot.histories + (stretch.next - from.next) * cost);
        if (start === 0 && this.options.onProgress) this.#meter.estimate(job.estimates(stretch.tally, stretch.next));
      },
    });
    this.#meter.plan((stretch.next - end) * cost);
    this.#explain(ending, stretch.next, stop);
    return stretch;
  }

  record(): RunRecord {
    const { devices, timeStep, ...timing } = this.#meter.work;
    if (devices.length > 1) {
      const names = devices.map(({ name }) => name).join(' and ');
      this.#notice(`The samples were shared between ${names}, whose rounding may differ.`);
    }
    return {
      version: VERSION,
      format: RESULT_FORMAT,
      device: devices[0] ?? HOST,
      study: this.study,
      seed: this.study.seed,
      inputs: this.#files.inputs.files,
      notices: [...this.#notices],
      assumptions: [...this.#assumptions],
      ...(timeStep && { timeStep }),
      timing,
    };
  }

  /** Stops whatever is still in flight, and closes the engine if it was opened here. */
  async close(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.#abort);
    this.#stop.abort();
    if (typeof this.options.engine === 'function') await (await this.#engine?.catch(() => undefined))?.close();
  }

  async #open(): Promise<Engine> {
    const given = this.options.engine;
    const workload = workloadOf(this.study, this.#files.inputs.files.length);
    const engine =
      typeof given === 'function' ? await recoveringEngine(given, (text) => this.#notice(text), workload) : given;
    this.#device = engine.device;
    return this.#meter.watch(engine, this.#stop.signal);
  }

  #notice(text: string): void {
    if (this.#notices.has(text)) return;
    this.#notices.add(text);
    this.options.onNotice?.(text);
  }

  #resume<T extends Tally>(start: number, end: number, grain: number, pilot: Checkpoint['pilot']): Stretch<T> {
    const saved = this.options.checkpoints?.resume;
    if (!saved) return { start, next: start };
    if (saved.pilot.batches !== pilot.batches || saved.pilot.histories !== pilot.histories)
      throw new CannotResume('its pilot samples differ, with this budget or this device');
    if (saved.start !== start || saved.next > end) throw new CannotResume('it holds samples that are not asked for');
    if (saved.next < end && saved.next % grain !== 0)
      throw new CannotResume(`it ends within a group of ${grain} samples`);
    for (const text of saved.notices) this.#notice(text);
    for (const text of saved.assumptions) this.#assumptions.add(text);
    this.#meter.add(saved.work);
    return { start, next: saved.next, tally: saved.tally as T | undefined };
  }

  #explain(ending: Ending, samples: number, { precision, seconds }: NonNullable<StreamOptions['stop']>): void {
    const run = formatCount(samples, 'sample');
    if (ending === 'precision') this.#notice(`Stopped after ${run}, at the precision of ${precision} asked for.`);
    if (ending === 'seconds') this.#notice(`Stopped after ${run}, at the time limit of ${seconds} s.`);
    if (ending !== 'precision' && precision !== undefined)
      this.#notice(`The run ended before the precision of ${precision} was confirmed. Check the intervals.`);
  }
}

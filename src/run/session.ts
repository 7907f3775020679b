// One process's work on a study: the context that its analysis works in, and the record of what it used.

import type { Context } from '../analysis/analysis.ts';
import type { IdentifiedBatch } from '../analysis/history.ts';
import type { Listing, Rows } from '../analysis/job.ts';
import type { Engine } from '../engine/engine.ts';
import type { Files } from '../files.ts';
import type { Study } from '../study/study.ts';
import type { Checkpoint, Checkpoints } from './checkpoint.ts';
import { WatchedFiles } from './inputs.ts';
import { Meter, type Progress } from './meter.ts';
import { pauseFor } from './pause.ts';
import { type EngineOpener, recoveringEngine } from './recovery.ts';
import { RESULT_FORMAT, type RunRecord, VERSION } from './result.ts';
import { HOST, RunEngine } from './run-engine.ts';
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
  /** Sees each batch of the histories that samples.csv lists. */
  onHistories?(histories: IdentifiedBatch): void;
  output?: Output;
  checkpoints?: Checkpoints;
}

/** All of a context but its study, which is each case's own. */
export type RunContext = Omit<Context, 'study'>;

/** ms that an aborted run waits for its device to close. One that is still busy closes later. */
const CLOSING_TIME = 200;

export class Session {
  readonly context: RunContext;
  readonly meter: Meter;
  readonly engine: RunEngine;
  readonly notices = new Set<string>();
  readonly assumptions = new Set<string>();
  /** That of the analysis's pilot, if it has one. */
  revision?: number;
  readonly #files: WatchedFiles;
  readonly #stop = new AbortController();
  readonly #abort = () => this.#stop.abort(this.options.signal?.reason);

  constructor(
    private readonly study: Study,
    readonly options: RunOptions,
  ) {
    options.signal?.throwIfAborted();
    options.signal?.addEventListener('abort', this.#abort);
    const pause = pauseFor(this.#stop.signal);
    const resume = options.checkpoints?.resume;
    this.#files = new WatchedFiles(options.files, pause);
    this.meter = new Meter(options.onProgress);
    this.engine = new RunEngine({ open: () => this.#open(), meter: this.meter, pause, signal: this.#stop.signal });
    // Histories are counted as the journal gives them back.
    if (resume?.replay) this.meter.add({ seconds: resume.work.seconds });
    this.context = {
      files: this.#files,
      engine: async () => this.engine,
      remember: this.engine.remember,
      signal: this.#stop.signal,
      pause,
      notice: (text) => this.notice(text),
      assume: (text) => void this.assumptions.add(text),
      plan: (histories) => this.meter.plan(histories),
      pilotRevision: (newest) => (this.revision = resume && !resume.replay ? resume.pilot.revision : newest),
      estimate: (estimates) => this.meter.estimate(estimates),
      list: (listing) => this.list(listing).then(pause),
      writeFile: async (name, contents) => options.output?.writeFile?.(name, contents),
    };
  }

  notice(text: string): void {
    if (this.notices.has(text)) return;
    this.notices.add(text);
    this.options.onNotice?.(text);
  }

  async list({ rows = {}, histories = [] }: Listing): Promise<void> {
    for (const batch of histories) this.options.onHistories?.(batch);
    if (Object.keys(rows).length > 0) await this.options.output?.writeRows?.(rows);
  }

  async save(checkpoint: Omit<Checkpoint, 'work'>): Promise<void> {
    await this.options.checkpoints?.save({ ...checkpoint, work: this.meter.work }, this.#files.inputs);
  }

  /** Saves a checkpoint that leaves the progress to the journal. `start` and `end` are those of a finished shard. */
  saveForReplay(start = 0, end?: number): Promise<void> {
    const replay = this.options.checkpoints?.resume?.replay ?? {};
    const pilot = { batches: 0, histories: 0 };
    return this.save({ start, next: end ?? 0, end: end ?? 1, replay, pilot, notices: [], assumptions: [] });
  }

  /** Does work whose calls to the engine are kept in the journal, or answered from it. */
  async journalled<T>(work: () => Promise<T>): Promise<T> {
    const { journal, resume } = this.options.checkpoints ?? {};
    this.engine.journal = journal && {
      get: (key) => journal.get(key),
      set: async (key, entry) => {
        this.#stop.signal.throwIfAborted();
        await journal.set(key, entry);
        if (!resume || resume.replay) await this.saveForReplay();
      },
    };
    return work().finally(() => {
      this.engine.journal = undefined;
    });
  }

  record(): RunRecord {
    const { devices, timeStep, ...timing } = this.meter.work;
    if (devices.length > 1) {
      const names = devices.map(({ name }) => name).join(' and ');
      this.notice(`The samples were shared between ${names}, whose rounding may differ.`);
    }
    return {
      version: VERSION,
      format: RESULT_FORMAT,
      device: devices[0] ?? HOST,
      study: this.study,
      seed: this.study.seed,
      inputs: this.#files.inputs.files,
      notices: [...this.notices],
      assumptions: [...this.assumptions],
      ...(timeStep && { timeStep }),
      timing,
    };
  }

  /** Stops whatever is still in flight, and closes the engine if it was opened here. */
  async close(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.#abort);
    this.#stop.abort();
    if (typeof this.options.engine !== 'function') return;
    const closed = this.engine.close();
    if (!this.options.signal?.aborted) return closed;
    await Promise.race([closed.catch(() => {}), new Promise((wake) => setTimeout(wake, CLOSING_TIME))]);
  }

  async #open(): Promise<Engine> {
    const given = this.options.engine;
    const workload = workloadOf(this.study, this.#files.inputs.files.length);
    const engine =
      typeof given === 'function' ? await recoveringEngine(given, (text) => this.notice(text), workload) : given;
    this.meter.add({ devices: [engine.device] });
    return this.meter.watch(engine, this.#stop.signal);
  }
}

export async function withSession<T>(
  study: Study,
  options: RunOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const session = new Session(study, options);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}

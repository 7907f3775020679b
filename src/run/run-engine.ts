// The engine as an analysis sees it. It opens the device on first need, counts the work, stops on the run's signal,
// and answers from the journal what has been run before.

import type { Batch, DeviceInfo, Engine, Outcome } from '../engine/engine.ts';
import type { Pause } from '../numerics/pause.ts';
import { digestOf, type JournalStore, keyOf, readEntry } from './journal.ts';
import { addWork, type Meter, NO_WORK, type Work, workOf } from './meter.ts';
import { pack } from './packing.ts';
import { unlessAborted } from './pause.ts';
import { canBeCut, pieceSize, simulateInPieces } from './pieces.ts';

export const HOST: DeviceInfo = { backend: 'cpu', name: 'host processor', software: true };

interface Entry<T> {
  value: T;
  work: Work;
}

/** The entry of a batch that was cut up. Its pieces have entries of their own. */
interface Cut {
  pieceSize: number;
}

export interface EngineHost {
  /** Opens the device, whose calls the meter counts. */
  open(): Promise<Engine>;
  meter: Meter;
  pause: Pause;
  signal: AbortSignal;
}

export class RunEngine implements Engine {
  /** Absent while nothing is to be kept or looked up. */
  journal?: JournalStore;
  /** How many batches the analysis has asked for. */
  batches = 0;
  /** The work that the journal has saved. */
  recalled = NO_WORK;
  #opened?: Promise<Engine>;
  #device = HOST;
  /** Histories a second in the last batch. */
  #rate?: number;

  constructor(private readonly host: EngineHost) {}

  get device(): DeviceInfo {
    return this.#device;
  }

  readonly simulate: Engine['simulate'] = async (batch) => {
    this.batches++;
    const { journal } = this;
    if (!journal) return (await this.#engine()).simulate(batch);
    const [began, before] = [performance.now(), this.recalled.histories];
    const outcome = await this.#simulate(journal, batch, canBeCut(batch));
    const ran = outcome.runs - (this.recalled.histories - before);
    if (ran > 0) this.#rate = (1000 * ran) / Math.max(1, performance.now() - began);
    return outcome;
  };

  readonly measure: Engine['measure'] = (motions, request) =>
    this.#kept(
      async () => ['measure', await digestOf(motions), request],
      (engine) => engine.measure(motions, request),
    );

  readonly nearest: Engine['nearest'] = (request) =>
    this.#kept(
      async () => ['nearest', request],
      (engine) => engine.nearest(request),
    );

  readonly synthesise: Engine['synthesise'] = async (motions) => (await this.#engine()).synthesise(motions);

  readonly cycle: Engine['cycle'] = async (springs, drifts) => (await this.#engine()).cycle(springs, drifts);

  /** As `Context.remember`. */
  readonly remember = <T>(name: string, work: (engine: Engine) => Promise<T>): Promise<T> =>
    this.#kept(async () => ['remember', name], work);

  readonly close = async (): Promise<void> => {
    await (await this.#opened?.catch(() => undefined))?.close();
  };

  async #engine(): Promise<Engine> {
    await this.host.pause();
    this.#opened ??= this.host.open();
    const engine = await unlessAborted(this.#opened, this.host.signal);
    this.#device = engine.device;
    return engine;
  }

  async #simulate(journal: JournalStore, batch: Batch, mayCut: boolean): Promise<Outcome> {
    const key = await keyOf([{ ...batch, motions: await digestOf(batch.motions) }, mayCut]);
    let entry = await readEntry<Entry<Outcome> | Cut>(journal, key);
    if (!entry && mayCut) {
      const size = pieceSize((await this.#engine()).device, this.#rate, this.host.meter.work.seconds);
      if (batch.motion.length >= 2 * size) {
        entry = { pieceSize: size };
        await journal.set(key, pack(entry));
      }
    }
    if (!entry) return this.#record(journal, key, (engine) => engine.simulate(batch));
    if ('value' in entry) return this.#recall(entry);
    return simulateInPieces(batch, entry.pieceSize, (piece) => this.#simulate(journal, piece, false));
  }

  async #kept<T>(request: () => Promise<unknown>, call: (engine: Engine) => Promise<T>): Promise<T> {
    const { journal } = this;
    if (!journal) return call(await this.#engine());
    const key = await keyOf(await request());
    const entry = await readEntry<Entry<T>>(journal, key);
    return entry ? this.#recall(entry) : this.#record(journal, key, call);
  }

  async #recall<T>({ value, work }: Entry<T>): Promise<T> {
    await this.host.pause();
    this.recalled = addWork(this.recalled, work);
    this.host.meter.recall(work);
    return value;
  }

  async #record<T>(journal: JournalStore, key: string, call: (engine: Engine) => Promise<T>): Promise<T> {
    const engine = await this.#engine();
    let work = { ...NO_WORK, devices: [engine.device] };
    const simulate = async (batch: Batch) => {
      const outcome = await engine.simulate(batch);
      work = addWork(work, workOf(outcome));
      return outcome;
    };
    const value = await call({ ...engine, simulate });
    await journal.set(key, pack({ value, work }));
    return value;
  }
}

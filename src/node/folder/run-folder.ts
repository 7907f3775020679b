// The output folder of one run. At every moment it holds a state from which the same command can carry on, and any
// finished result stays whole until the next one is.

import { existsSync } from 'node:fs';
import { mkdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Rows } from '../../analysis/job.ts';
import { InputError, messageOf } from '../../errors.ts';
import type { Checkpoint } from '../../run/checkpoint.ts';
import type { Inputs } from '../../run/inputs.ts';
import type { JournalStore } from '../../run/journal.ts';
import { type RunRecord, VERSION } from '../../run/result.ts';
import { DamagedFile } from '../../run/stored.ts';
import { codeOf } from '../disk-files.ts';
import { writeAtomically } from './atomic.ts';
import { judgeEarlierRun, type RunRequest, type Verdict } from './earlier-run.ts';
import { JOURNAL_FILE, JournalFile } from './journal-file.ts';
import { type Lock, lockFolder } from './lock.ts';
import {
  draftOf,
  isInside,
  promoteDraft,
  REPORT_FILE,
  RESULT_FILE,
  removeDraft,
  removeRun,
  STANDARD_FILES,
  setRunAside,
} from './run-files.ts';
import { type RunState, writeState } from './run-state.ts';
import { NO_SAMPLES, SamplesFile } from './samples-file.ts';

/** ms: checkpoints begin frequent, and settle to this interval. */
const LONGEST_INTERVAL = 30_000;

/** Where the run writes: the output folder itself, or its draft. */
interface Workplace {
  path: string;
  samples: SamplesFile;
  journal: JournalFile;
}

export class RunFolder {
  /** The state that the next checkpoint will hold. */
  #state: RunState;
  #workplace?: Promise<Workplace>;
  #queue: Promise<unknown> = Promise.resolve();
  #unsaved = false;
  #due = 0;
  readonly #opened = performance.now();

  constructor(
    readonly path: string,
    private readonly request: RunRequest,
    private verdict: Verdict,
    private readonly lock: Lock,
  ) {
    this.#state = this.#freshState();
    if (verdict.action !== 'resume') return;
    const { earlier } = verdict;
    const written = earlier.finished ? [] : earlier.written;
    this.#state = { ...earlier, study: request.study, finished: false, refused: undefined, written };
  }

  /** The last checkpoint, whether an earlier process took it or this one. */
  get checkpoint(): Checkpoint | undefined {
    return this.#state.checkpoint;
  }

  /** Whether this run carries on from a finished one. */
  get extendsFinished(): boolean {
    return this.verdict.action === 'resume' && this.verdict.earlier.finished;
  }

  readonly journal: JournalStore = {
    get: async (key) =>
      this.#workplace || this.verdict.action === 'resume' ? (await this.#begin()).journal.get(key) : undefined,
    set: (key, entry) => this.#inTurn(({ journal }) => journal.set(key, entry)),
  };

  /** Forgoes the earlier run's checkpoint. */
  async startAfresh(reason?: string): Promise<void> {
    if (this.verdict.action !== 'resume') return;
    await this.#closeFiles();
    this.verdict = { action: 'replace', earlier: this.verdict.earlier, reason };
    this.#state = this.#freshState();
    this.#workplace = undefined;
  }

  writeRows(rows: Rows): Promise<void> {
    return this.#inTurn(({ samples }) => samples.appendRows(rows, this.request.signal));
  }

  /** Takes over a shard's rows and its journal. */
  absorb(folder: string, shard: RunState): Promise<void> {
    return this.#inTurn(async ({ samples, journal }) => {
      await samples.appendFolder(folder, shard.samples, this.request.signal);
      if ((await journal.copyFrom(folder, this.request.signal)) < (shard.journalEntries ?? 0))
        throw new DamagedFile(`${join(folder, JOURNAL_FILE)} is missing or damaged.`);
    });
  }

  async writeFile(name: string, contents: string | Uint8Array): Promise<void> {
    if (!isInside(name)) throw new Error(`"${name}" does not lie inside the output folder.`);
    await this.#inTurn(async ({ path }) => {
      this.#state.written.push(name);
      this.#unsaved = true;
      await mkdir(dirname(join(path, name)), { recursive: true });
      await writeFile(join(path, name), contents);
    });
  }

  /** Takes a checkpoint that matches the rows written so far. It reaches the disk when one is due, or on closing. */
  save(checkpoint: Checkpoint, inputs: Inputs): Promise<void> {
    return this.#inTurn(async (workplace) => {
      // A run that is replayed from its journal writes its rows again.
      const samples = checkpoint.replay ? NO_SAMPLES : workplace.samples.mark;
      const isFirst = !checkpoint.replay && this.checkpoint?.replay !== undefined;
      this.#state = { ...this.#state, checkpoint, inputs, samples };
      this.#unsaved = true;
      if (isFirst || performance.now() >= this.#due || checkpoint.next === checkpoint.end) await this.#flush(workplace);
    });
  }

  /** Only a shard keeps its journal, for the merge. A shard has no report. */
  finish(result: RunRecord, inputs: Inputs, report?: string): Promise<void> {
    return this.#inTurn(async (workplace) => {
      const { path, samples, journal } = workplace;
      const { shard, checkpoint, written } = this.#state;
      await this.lock.confirm();
      await samples.sync();
      if (report === undefined) await rm(join(path, REPORT_FILE), { force: true });
      else await writeAtomically(join(path, REPORT_FILE), report);
      await writeAtomically(join(path, RESULT_FILE), `${JSON.stringify(result, null, 2)}\n`);
      const standard = STANDARD_FILES.filter(
        (name) => existsSync(join(path, name)) && (shard || name !== JOURNAL_FILE),
      );
      this.#state = {
        ...this.#state,
        inputs,
        finished: true,
        checkpoint: checkpoint?.replay && !shard ? undefined : checkpoint,
        journalEntries: shard && journal.entries,
        written: [...written, ...standard],
      };
      await this.#flush(workplace);
      await Promise.all([samples.close(), journal.close()]);
      if (!shard) await rm(join(path, JOURNAL_FILE), { force: true });
      await promoteDraft(this.path);
    });
  }

  /**
   * Saves what there is room to save. Dropping the rows past the last batch may make that room on a full disk.
   * @param refused whether the run ended on bad input
   */
  async close(refused = false): Promise<void> {
    await this.#queue;
    const workplace = await this.#workplace?.catch(() => undefined);
    if (workplace && !this.#state.finished && (this.#unsaved || refused)) {
      if (refused) this.#state.refused = true;
      await this.lock
        .confirm()
        .then(() => (this.checkpoint ? workplace.samples.rewind(this.#state.samples) : undefined))
        .then(() => this.#flush(workplace))
        .catch(() => {});
    }
    await this.#closeFiles().finally(() => this.lock.release());
  }

  #freshState(): RunState {
    const { name, study, shard, adapter } = this.request;
    const empty = { inputs: { files: [], listings: [] }, finished: false, samples: NO_SAMPLES, written: [] };
    return { version: VERSION, name, study, shard, adapter, ...empty };
  }

  /** Calls that overlap take turns, so that their writes do not mingle. */
  #inTurn(write: (workplace: Workplace) => Promise<void>): Promise<void> {
    const turn = this.#queue.then(() => this.#begin()).then(write);
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async #flush({ path, samples, journal }: Workplace): Promise<void> {
    const began = performance.now();
    await this.lock.confirm();
    await Promise.all([samples.sync(), journal.sync()]);
    await writeState(path, { ...this.#state, written: [...new Set(this.#state.written)] });
    this.#unsaved = false;
    const now = performance.now();
    this.#due = now + Math.min(LONGEST_INTERVAL, Math.max((now - this.#opened) / 10, 20 * (now - began)));
  }

  async #closeFiles(): Promise<void> {
    const workplace = await this.#workplace?.catch(() => undefined);
    await Promise.all([workplace?.samples.close(), workplace?.journal.close()]);
  }

  /** The folder is touched only when there is something to write, so a study that fails costs nothing. */
  #begin(): Promise<Workplace> {
    this.#workplace ??= this.#openWorkplace();
    return this.#workplace;
  }

  async #openWorkplace(): Promise<Workplace> {
    const { verdict, request } = this;
    const holdsResult = (folder: string) => folder === this.path && existsSync(join(folder, RESULT_FILE));
    const carriesOn = verdict.action === 'resume' && !verdict.earlier.finished && !holdsResult(verdict.folder);
    const path = carriesOn ? verdict.folder : await this.#makeRoom();
    const workplace = { path, samples: new SamplesFile(path, NO_SAMPLES), journal: await JournalFile.open(path) };
    if (carriesOn) {
      await workplace.samples.rewind(this.#state.samples);
      return workplace;
    }
    if (verdict.action === 'resume') {
      await workplace.samples.appendFolder(this.path, this.#state.samples, request.signal);
      await workplace.journal.copyFrom(this.path, request.signal);
    } else await writeState(path, this.#state);
    return workplace;
  }

  /** Returns an empty place to work in. */
  async #makeRoom(): Promise<string> {
    const { verdict, request, path } = this;
    const reason = verdict.action === 'resume' ? undefined : verdict.reason;
    await removeDraft(path);
    if (verdict.action === 'set-aside')
      request.tell(`The earlier run is moved to ${setRunAside(path, verdict.earlier)}, because ${reason}.`);
    else if (reason) request.tell(`The earlier run in ${path} is replaced, because ${reason}.`);
    if (verdict.action === 'resume' || existsSync(join(path, RESULT_FILE))) {
      await mkdir(draftOf(path), { recursive: true });
      return draftOf(path);
    }
    if (verdict.action === 'replace') removeRun(path, verdict.earlier);
    return path;
  }
}

function explain(error: unknown, path: string): unknown {
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error))) {
    const cure = 'Make room and run the same command to resume. With "saveSamples: false" a run needs much less.';
    return new Error(`The disk or the quota for ${path} is full (${codeOf(error)}). ${cure}`);
  }
  if (!['EACCES', 'EPERM', 'EROFS', 'EEXIST', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes(codeOf(error)))
    return error;
  return new InputError(`Cannot write to the folder ${path} (${messageOf(error)}). Choose another with --out.`);
}

/** Locks a folder, which is made if need be, for as long as `work` takes. */
export async function withRunFolder<T>(
  path: string,
  request: RunRequest,
  work: (folder: RunFolder) => Promise<T>,
): Promise<T> {
  const isNew = !existsSync(path);
  try {
    await mkdir(path, { recursive: true });
    const lock = await lockFolder(path, request.tell, request.signal);
    const verdict = await promoteDraft(path)
      .then(() => judgeEarlierRun(path, request))
      .catch(async (error) => {
        await lock.release();
        throw error;
      });
    const folder = new RunFolder(path, request, verdict, lock);
    const value = await work(folder).catch(async (error) => {
      await folder.close(error instanceof InputError);
      throw error;
    });
    await folder.close();
    return value;
  } catch (error) {
    if (isNew) await rmdir(path).catch(() => {}); // It goes only if it is empty.
    throw explain(error, path);
  }
}

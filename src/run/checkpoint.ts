import type { Backend } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { addTallies, type Tally } from '../sampling/tally.ts';
import type { Inputs } from './inputs.ts';
import type { JournalStore } from './journal.ts';
import { addWork, type Work } from './meter.ts';

/** Format 2 added the journal. A checkpoint of format 1 is one of format 2 that has none. */
export const CHECKPOINT_FORMAT = 2;

/** The samples from `start` up to but not including `next` have been run, and add up to `tally`. */
export interface Completed<T extends Tally = Tally> {
  start: number;
  next: number;
  /** Absent until a sample has been run. */
  tally?: T;
}

/** How far a run or a shard has come. With the journal, it is all that is needed to carry on. Plain JSON. */
export interface Checkpoint extends Completed {
  /** The sample or part before which this run or shard ends. */
  end: number;
  /** Set where the journal alone holds the progress, so that the job starts over and is answered from it. */
  replay?: {
    /** In a merged run, the first part of each shard. Batches must be cut there again to be found in the journal. */
    shardStarts?: number[];
  };
  /** What the analysis ran before its samples, as importance sampling does to find its proposals. */
  pilot: { batches: number; histories: number; revision?: number };
  /** Those that the batches gave rise to. */
  notices: string[];
  assumptions: string[];
  work: Work;
}

/** The checkpoint is of the same study, but its samples are not the first of those that are now wanted. */
export class CannotResume extends InputError {
  constructor(readonly reason: string) {
    super(`The checkpoint cannot be resumed: ${reason}. Choose another --out, or add --overwrite to start afresh.`);
  }
}

export interface Checkpoints {
  /** Where to carry on from. The caller vouches that it comes from the same study and inputs. */
  resume?: Checkpoint;
  /** Offered after each batch, once its rows or its entry in the journal have been written. */
  save(checkpoint: Checkpoint, inputs: Inputs): Promise<void>;
  journal?: JournalStore;
}

/** Back ends round differently, so under `auto` a run carries on with the one that it began on. */
export function backendToResume(asked: 'auto' | Backend = 'auto', checkpoint?: Checkpoint): 'auto' | Backend {
  return asked === 'auto' ? (checkpoint?.work.devices[0]?.backend ?? asked) : asked;
}

/** The checkpoint of two shards, of which `b` begins where `a` ends. */
export function joinCheckpoints(a: Checkpoint, b: Checkpoint): Checkpoint {
  return {
    start: a.start,
    next: b.next,
    end: b.end,
    ...(a.replay && { replay: { shardStarts: [...(a.replay.shardStarts ?? [a.start]), b.start] } }),
    pilot: a.pilot,
    tally: a.tally && b.tally ? addTallies(a.tally, b.tally) : (a.tally ?? b.tally),
    notices: [...new Set([...a.notices, ...b.notices])],
    assumptions: [...new Set([...a.assumptions, ...b.assumptions])],
    work: addWork(a.work, b.work),
  };
}

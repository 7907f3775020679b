import { InputError } from '../errors.ts';
import type { Inputs } from './inputs.ts';
import type { Work } from './meter.ts';
import type { Stretch } from './stream.ts';

/** All that a streamed run needs in order to carry on. Plain JSON. */
export interface Checkpoint extends Stretch {
  /** The sample before which this run or shard ends. */
  end: number;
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
  /** Offered after each batch, once its rows have been written. */
  save(checkpoint: Checkpoint, inputs: Inputs): Promise<void>;
}

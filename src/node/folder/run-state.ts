// checkpoint.json: whose run a folder holds, and how far it has come.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Shard } from '../../run/batches.ts';
import { CHECKPOINT_FORMAT, type Checkpoint } from '../../run/checkpoint.ts';
import type { Inputs } from '../../run/inputs.ts';
import { DamagedFile, sealed, unsealed } from '../../run/stored.ts';
import { checkStudy } from '../../study/parse.ts';
import type { Study } from '../../study/study.ts';
import { unlessMissing, writeAtomically } from './atomic.ts';
import type { SamplesMark } from './samples-file.ts';

export const STATE_FILE = 'checkpoint.json';
export const BACKUP_FILE = 'checkpoint.previous.json';

export interface RunState {
  /** The release that began the run. */
  version: string;
  /** The study file's name, without its extension. */
  name: string;
  study: Study;
  shard?: Shard;
  /** The adapter that was asked for, if one was. */
  adapter?: string;
  inputs: Inputs;
  finished: boolean;
  /** Whether the run ended on bad input. */
  refused?: boolean;
  /** A finished run keeps it only if it is a shard, or can be extended. */
  checkpoint?: Checkpoint;
  /** How many entries a finished shard has in its journal. */
  journalEntries?: number;
  samples: SamplesMark;
  /** Files that the run wrote under its folder. Until it is finished, only those that its analysis named. */
  written: string[];
}

export function writeState(folder: string, run: RunState): Promise<void> {
  return writeAtomically(join(folder, STATE_FILE), sealed(run, CHECKPOINT_FORMAT), join(folder, BACKUP_FILE));
}

async function readStateFile(path: string): Promise<RunState | undefined> {
  const bytes = await readFile(path).catch(unlessMissing);
  if (!bytes) return undefined;
  const run = unsealed<RunState>(bytes, path, CHECKPOINT_FORMAT);
  // Checking fills in the defaults of any keys that are newer than the checkpoint.
  return { ...run, study: checkStudy(run.study) };
}

/** The folder's last sound state, if it has ever had one. */
export async function readState(folder: string, tell: (text: string) => void): Promise<RunState | undefined> {
  const backup = () => readStateFile(join(folder, BACKUP_FILE));
  try {
    return (await readStateFile(join(folder, STATE_FILE))) ?? (await backup());
  } catch (error) {
    const state = error instanceof DamagedFile && (await backup().catch(() => undefined));
    if (!state) throw error;
    tell(`${error.message} Going back to the checkpoint before it.`);
    return state;
  }
}

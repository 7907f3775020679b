// A run's checkpoint and journal in a store of the caller's.

import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { describeChange } from '../run/changes.ts';
import { CHECKPOINT_FORMAT, type Checkpoint, type Checkpoints } from '../run/checkpoint.ts';
import { isExtendable } from '../run/division.ts';
import { hashOf, type Inputs } from '../run/inputs.ts';
import { sealed, unsealed } from '../run/stored.ts';
import { checkStudy } from '../study/parse.ts';
import type { Study } from '../study/study.ts';
import type { CheckpointStore } from './types.ts';

const STATE_KEY = 'checkpoint';

interface Saved {
  study: Study;
  inputs: Inputs;
  checkpoint: Checkpoint;
}

async function resumeFrom(store: CheckpointStore, study: Study, files: Files): Promise<Checkpoint | undefined> {
  const bytes = await store.get(STATE_KEY);
  if (!bytes) return undefined;
  const saved = unsealed<Saved>(bytes, 'The checkpoint in options.checkpoints', CHECKPOINT_FORMAT);
  const earlier = { ...saved, study: checkStudy(saved.study) };
  const change = await describeChange(earlier, study, files, isExtendable(study));
  if (change) throw new InputError(`options.checkpoints holds another run: ${change}. Give each run an empty store.`);
  return saved.checkpoint;
}

export async function checkpointsIn(store: CheckpointStore, study: Study, files: Files): Promise<Checkpoints> {
  // A store may outlive its checkpoint, so the keys of one study's journal are kept apart from another's.
  const prefix = hashOf(JSON.stringify(study)).slice(0, 12);
  return {
    resume: await resumeFrom(store, study, files),
    async save(checkpoint, inputs) {
      const text = sealed({ study, inputs, checkpoint } satisfies Saved, CHECKPOINT_FORMAT);
      await store.set(STATE_KEY, new TextEncoder().encode(text));
    },
    journal: {
      get: async (key) => (await store.get(`${prefix}-${key}`)) ?? undefined,
      set: async (key, entry) => void (await store.set(`${prefix}-${key}`, entry)),
    },
  };
}

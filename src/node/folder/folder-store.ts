import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../../errors.ts';
import type { CheckpointStore } from '../../library/types.ts';
import { unlessMissing, writeAtomically } from './atomic.ts';

/** The library's checkpoints in a folder, a file for each key. */
export function folderStore(folder: string): CheckpointStore {
  let queue: Promise<unknown> = Promise.resolve();
  const write = async (key: string, value: Uint8Array) => {
    await mkdir(folder, { recursive: true }).catch((error) => {
      throw new InputError(`options.checkpoints: Cannot make the folder ${folder} (${messageOf(error)}).`);
    });
    await writeAtomically(join(folder, key), value);
  };
  return {
    get: (key) => readFile(join(folder, key)).catch(unlessMissing),
    set: (key, value) => (queue = queue.then(() => write(key, value))),
  };
}

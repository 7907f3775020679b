// Merging builds the checkpoint and the journal that the whole run would have reached, and resumes from it.

import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { copiedInputs } from '../node/folder/input-copies.ts';
import { withRunFolder } from '../node/folder/run-folder.ts';
import { readShardSet, type StoredShard } from '../node/folder/shard-set.ts';
import { joinCheckpoints } from '../run/checkpoint.ts';
import { DamagedFile } from '../run/stored.ts';
import { defaultFolder, type FolderRun, folderRequest, runIntoFolder } from './folder-run.ts';
import type { DeviceFlags, OutputFlags } from './options.ts';
import { interruption, say } from './terminal.ts';

export async function mergeInto(run: FolderRun, shards: StoredShard[]): Promise<void> {
  const { folder } = run;
  await folder.startAfresh();
  for (const shard of shards) {
    await folder.absorb(shard.folder, shard).catch((error) => {
      if (!(error instanceof DamagedFile)) throw error;
      throw new InputError(
        `${error.message} Run shard ${shard.shard.index}/${shard.shard.count} again, with --overwrite.`,
      );
    });
  }
  await folder.save(shards.map(({ checkpoint }) => checkpoint).reduce(joinCheckpoints), shards[0].inputs);
  await runIntoFolder(run);
}

export async function mergeCommand(folders: string[], given: OutputFlags): Promise<void> {
  const shards = await readShardSet(folders, say);
  const [{ name, study, inputs, folder: first }] = shards;
  const path = given.out ?? defaultFolder(name);
  if (existsSync(path) && shards.some(({ folder }) => realpathSync(folder) === realpathSync(path)))
    throw new InputError(`${path} is one of the shards. Choose another --out.`);
  const flags: DeviceFlags & OutputFlags = { ...given, backend: 'auto' };
  const source = { name, study, files: copiedInputs(first, inputs) };
  const signal = interruption();
  await withRunFolder(path, { ...folderRequest(source, flags), extendable: false, signal }, (folder) =>
    mergeInto({ ...source, folder, flags, signal }, shards),
  );
}

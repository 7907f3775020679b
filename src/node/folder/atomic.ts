import { existsSync, renameSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { codeOf } from '../disk-files.ts';

/** For `catch`: a file that is not there gives `undefined`, and any other failure stands. */
export function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTDIR') throw error;
  return undefined;
}

/** ms between attempts. */
const RENAME_WAITS = [10, 20, 50, 100, 200, 400, 800, 1500];

/**
 * Windows refuses to rename a file that a virus scanner or an indexer has open for a moment, so there it is tried again.
 * The wait blocks, so that no signal falls between the renames of one set of files.
 */
export function renamePatiently(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? RENAME_WAITS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Replaces a file whole or not at all, even if the power fails. The old file is kept as `backup`, if one is named. */
export async function writeAtomically(path: string, contents: string | Uint8Array, backup?: string): Promise<void> {
  const draft = `${path}.part`;
  try {
    const file = await open(draft, 'w');
    await file
      .writeFile(contents)
      .then(() => file.sync())
      .finally(() => file.close());
    if (backup && existsSync(path)) renamePatiently(path, backup);
    renamePatiently(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw error;
  }
}

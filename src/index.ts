// The library in Node.

import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from './errors.ts';
import { openEngineOn } from './library/engine.ts';
import { runStudyOn } from './library/run.ts';
import type { AnalysisType, Engine, EngineOptions, Result, RunOptions, Study } from './library/types.ts';
import { diskFiles } from './node/disk-files.ts';
import { folderStore } from './node/folder/folder-store.ts';
import { openEngine as platform } from './node/open-engine.ts';

export { InputError } from './errors.ts';
export { readRecord, readResult, renderReport } from './library/documents.ts';
export type * from './library/types.ts';

/** Runs a study given as an object, or as YAML or JSON text. Its paths are taken from the working folder. */
export function runStudy<Type extends AnalysisType = AnalysisType>(
  study: (Study & { analysis: { type: Type } }) | string,
  options: RunOptions = {},
): Promise<Result<Type>> {
  return runStudyOn(platform, { study, files: diskFiles(), folderStore }, options);
}

/** Runs a study file, whose paths are taken from its own folder. Only `checkpoints` writes to disk. */
export async function runStudyFile<Type extends AnalysisType = AnalysisType>(
  path: string | URL,
  options: RunOptions = {},
): Promise<Result<Type>> {
  const file = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof file !== 'string') throw new InputError('A study file is named by a path or a file URL.');
  return runStudyOn(
    platform,
    { study: await diskFiles().read(file), file, files: diskFiles(dirname(file)), folderStore },
    options,
  );
}

/** Opens a device, for batches of arrays or for several studies. */
export function openEngine(options: EngineOptions = {}): Promise<Engine> {
  return openEngineOn(platform, options);
}

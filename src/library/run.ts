// A study run for a caller of the library.

import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { backendToResume, CannotResume } from '../run/checkpoint.ts';
import { runStudy } from '../run/driver.ts';
import { memoryFiles } from '../run/memory-files.ts';
import { checkStudy, type ParsedStudy, parseStudy, resample } from '../study/parse.ts';
import { nameKey } from '../study/study.ts';
import { isBlock } from '../text/blocks.ts';
import { checkpointsIn } from './checkpoints.ts';
import { innerEngine, openerOf, type Platform } from './engine.ts';
import { checkOptions } from './options.ts';
import type { AnalysisType, CheckpointStore, Result, RunOptions, Study } from './types.ts';

interface Source {
  study: Study | string | Uint8Array;
  /** Names the study in errors. */
  file?: string;
  /** Where its records are, unless the options hold them. */
  files?: Files;
  /** Makes a store of a folder, where there are folders. */
  folderStore?(path: string): CheckpointStore;
}

function studyOf({ study, file }: Source, options: RunOptions): ParsedStudy {
  if (typeof study === 'string' || study instanceof Uint8Array)
    return parseStudy(study, file, (raw) => resample(raw, options));
  if (!isBlock(study)) throw new InputError('A study is an object, or the text of a study file.');
  const raw = { ...study };
  try {
    resample(raw, options);
    return { study: checkStudy(raw), locate: nameKey };
  } catch (error) {
    throw nameKey(error);
  }
}

function storeOf({ folderStore }: Source, given: CheckpointStore | string): CheckpointStore {
  if (typeof given !== 'string') return given;
  if (folderStore) return folderStore(given);
  throw new InputError('options.checkpoints: A browser has no folders. Give a store with get and set.');
}

function inLibraryTerms(error: unknown): unknown {
  if (!(error instanceof CannotResume)) return error;
  return new InputError(`options.checkpoints cannot be resumed: ${error.reason}. Give an empty store to start afresh.`);
}

export async function runStudyOn<Type extends AnalysisType>(
  platform: Platform,
  source: Source,
  options: RunOptions,
): Promise<Result<Type>> {
  const { files, engine, signal, onNotice, onProgress, onSamples, onFile } = checkOptions(options);
  const { study, locate } = studyOf(source, options);
  const inputs = files || !source.files ? memoryFiles(files ?? {}) : source.files;
  const checkpoints = options.checkpoints
    ? await checkpointsIn(storeOf(source, options.checkpoints), study, inputs)
    : undefined;
  const backend = options.adapter ? options.backend : backendToResume(options.backend, checkpoints?.resume);
  const result = await runStudy(study, {
    files: inputs,
    engine: engine ? innerEngine(engine) : openerOf(platform, { ...options, backend }),
    checkpoints,
    signal,
    onNotice,
    onProgress: onProgress && (({ done, planned, estimates }) => onProgress({ done, planned, estimates })),
    output: {
      writeRows: async (rows) => void (await onSamples?.(rows)),
      writeFile: async (path, text) => void (await onFile?.(path, text)),
    },
  }).catch((error) => Promise.reject(locate(inLibraryTerms(error))));
  // What a caller gets is what result.json holds, with null for a number that is not finite.
  return JSON.parse(JSON.stringify(result));
}

// What an export reads of a run's output folder.

import { createReadStream, existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { NUMBER_COLUMNS } from '../analysis/history.ts';
import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { diskFiles } from '../node/disk-files.ts';
import { RESULT_FILE } from '../node/folder/run-files.ts';
import { SAMPLES_FILE } from '../node/folder/samples-file.ts';
import { isWorse, type Severity } from '../opensees/replay.ts';
import { changedFiles, currentInputs, listSome } from '../run/changes.ts';
import type { StudyResult } from '../run/result.ts';
import { parseResult } from '../run/stored.ts';
import { csvLine } from '../text/csv.ts';

export interface FinishedRun {
  folder: string;
  name: string;
  result: StudyResult;
  files: Files;
}

/** A result does not say where its study lay, so its files are looked for, and known by their hashes. */
async function inputsOf({ inputs }: StudyResult, folders: string[]): Promise<Files> {
  const then = { files: inputs, listings: [] };
  let lacking: string[] | undefined;
  for (const folder of folders) {
    const changed = changedFiles(then, await currentInputs(then, diskFiles(folder)));
    if (changed.length === 0) return diskFiles(folder);
    if (changed.length < (lacking?.length ?? Infinity)) lacking = changed;
  }
  throw new InputError(
    `The run's input files are missing or have changed (${listSome(lacking ?? [])}). They were looked for in ` +
      `${[...new Set(folders)].join(' and ')}. Name the study's folder with --inputs.`,
  );
}

/** The run in a folder, or that of a result.json; nothing if `path` is neither. */
export async function finishedRun(path: string, inputs?: string): Promise<FinishedRun | undefined> {
  const folder = basename(path) === RESULT_FILE ? dirname(path) : path;
  const file = join(folder, RESULT_FILE);
  if (!existsSync(file)) return undefined;
  const result = parseResult(await diskFiles().read(file), file);
  const files = await inputsOf(result, inputs === undefined ? [resolve(folder, '..'), resolve()] : [resolve(inputs)]);
  return { folder, name: basename(resolve(folder)).replace(/\.out$/, ''), result, files };
}

/** The cells of each row, with their quotes left on. */
async function* rowsIn(path: string): AsyncGenerator<string[]> {
  let text = '';
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    text += `${line}\n`;
    if (text.split('"').length % 2 === 0) continue;
    yield Array.from(text.matchAll(/((?:"[^"]*")+|[^,\n]*)[,\n]/g), ([, cell]) => cell);
    text = '';
  }
}

/** The worst row of a case in samples.csv, or of one sample of it. Nothing if the file does not tell. */
export async function worstRow(
  { folder }: FinishedRun,
  caseName: string,
  only?: number,
): Promise<(Severity & { sample: number }) | undefined> {
  const path = join(folder, SAMPLES_FILE);
  if (!existsSync(path)) return undefined;
  const caseCell = csvLine([caseName]).slice(0, -1);
  let header: string[] | undefined;
  let worst: (Severity & { sample: number }) | undefined;
  for await (const cells of rowsIn(path)) {
    const cell = (name: string): string | undefined => cells[header?.indexOf(name) ?? -1];
    const [sample, drift] = [Number(NUMBER_COLUMNS.map(cell).find(Boolean)), Number(cell('peakDriftRatio'))];
    const row = { sample, drift, collapsed: cell('collapsed') === '1' || cell('status') === 'collapsed' };
    const wanted = (cell('case') ?? caseCell) === caseCell && (only ?? sample) === sample && drift >= 0;
    if (wanted && isWorse(row, worst)) worst = row;
    header ??= cells;
  }
  return worst;
}

// What the commands that take record files share: reading them, and showing what was found.

import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../errors.ts';
import type { RecordComponent } from '../motion/formats/read.ts';
import { type RecordFileOptions, readRecordFiles } from '../motion/record-files.ts';
import { diskFiles } from '../node/disk-files.ts';
import type { Presentation } from '../report/presentation.ts';
import { formatTable, print, say } from './terminal.ts';

export interface RecordFileFlags extends RecordFileOptions {
  json?: boolean;
  report?: string;
}

export function warn(text: string): void {
  say(`Warning: ${text}`);
}

export async function readComponents(
  patterns: string[],
  { dt, times, units, layout }: RecordFileOptions,
): Promise<RecordComponent[]> {
  return readRecordFiles(patterns, diskFiles(), { dt, times, units, layout }, warn);
}

export function printSummary({ headline, tables }: Omit<Presentation, 'figures'>): void {
  print([headline, ...tables.map(formatTable)].join('\n\n'));
}

/** @param inputs the records, none of which may be written over */
export async function save(path: string, text: string, inputs: RecordComponent[]): Promise<void> {
  if (inputs.some(({ file }) => resolve(file) === resolve(path)))
    throw new InputError(`"${path}" is one of the records, and would be lost. Name another file to write.`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new InputError(`Cannot write "${path}": ${messageOf(error)}. Name another place.`);
  }
}

export async function saveReport(
  path: string,
  title: string,
  presentation: Presentation,
  inputs: RecordComponent[],
): Promise<void> {
  if (!/\.html?$/i.test(path))
    throw new InputError(`--report takes the name of a page to write, ending in .html, not "${path}".`);
  const { renderPresentation } = await import('../report/report.ts');
  await save(path, renderPresentation(title, presentation), inputs);
  say(`Wrote ${path}`);
}

// From paths, folders and globs to the components that they hold.

import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { formatCount } from '../text/format.ts';
import { NotAcceleration, Prose } from './formats/format.ts';
import { type ReadOptions, type RecordComponent, readRecord } from './formats/read.ts';
import { findSideFiles, readTiming } from './side-files.ts';

/** What is found beside records in a folder. These are passed over only if they do not read as records. */
const COMPANION =
  /^(?:\.|_SearchResults|(?:notes?|info|about|sources?|citation|changelog)\b|licen[cs]e|thumbs\.db|desktop\.ini)|\.(?:md|metadata|xml|pdf|png|jpe?g|svg|zip|gz|ya?ml|json|html?|xlsx?|docx?|py|m|tcl|sh)$/i;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export interface RecordFileOptions extends Omit<ReadOptions, 'timings'> {
  /** A file with the time of each sample, or with the step alone. */
  times?: string;
}

/**
 * The components of every file that the patterns stand for. In a folder or a glob, other quantities and documents are
 * passed over with a notice. A damaged record never is, nor a file that was named, unless it is a side file of others.
 */
export async function readRecordFiles(
  patterns: string[],
  files: Files,
  { times, ...options }: RecordFileOptions,
  notice: (text: string) => void,
): Promise<RecordComponent[]> {
  const paths: string[] = [];
  for (const pattern of patterns) paths.push(...(await files.list(pattern)));
  const named = times === undefined ? undefined : await readTiming(times, files);
  const side = await findSideFiles(paths, files, !named && options.dt === undefined);
  const isSide = (path: string) => side.paths.has(path) || path === named?.file;
  const onlySide = paths.every(isSide);
  const timings = new Map(
    paths.filter((path) => onlySide || !isSide(path)).map((path) => [path, named ? [named] : side.timingsOf(path)]),
  );
  const claimed = new Set([...timings.values()].flat().map(({ file }) => file));

  const components: RecordComponent[] = [];
  const skipped: string[] = [];
  let refusal: unknown;
  for (const path of paths) {
    const bytes = await files.read(path);
    if (!timings.has(path)) {
      if (!claimed.has(path)) skipped.push(baseName(path));
      continue;
    }
    try {
      components.push(...readRecord(bytes, path, { ...options, timings: timings.get(path) }, notice));
    } catch (error) {
      if (!isHarmless(error, path) || patterns.includes(path)) throw error;
      skipped.push(baseName(path));
      refusal ??= error;
    }
  }
  if (components.length === 0) throw refusal;
  if (skipped.length > 0)
    notice(`Passed over ${formatCount(skipped.length, 'file')} without accelerations: ${someOf(skipped)}.`);
  return components;
}

function isHarmless(error: unknown, path: string): boolean {
  if (error instanceof NotAcceleration || error instanceof Prose) return true;
  return error instanceof InputError && COMPANION.test(baseName(path));
}

/** The file's name, with the component when `all` holds several of that file. */
export function recordName(record: RecordComponent, all: RecordComponent[]): string {
  const several = all.some((other) => other !== record && other.file === record.file);
  return several ? `${baseName(record.file)} ${record.component}` : baseName(record.file);
}

/** A name that comes again gets a number, so that the two can be told apart. */
export function withDistinctNames<T extends { name: string }>(items: T[]): T[] {
  const uses = new Map<string, number>();
  return items.map((item) => {
    const use = (uses.get(item.name) ?? 0) + 1;
    uses.set(item.name, use);
    return use === 1 ? item : { ...item, name: `${item.name} (${use})` };
  });
}

/** The first few names of a list, for a message. */
export function someOf(names: string[]): string {
  return names.length > 6 ? `${names.slice(0, 5).join(', ')} and ${names.length - 5} more` : names.join(', ');
}

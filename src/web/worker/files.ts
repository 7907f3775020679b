// The files of a study on the page, which were often dropped there without their folders.

import { InputError } from '../../errors.ts';
import type { Files } from '../../files.ts';
import { readRecord } from '../../motion/formats/read.ts';
import { baseName } from '../../motion/record-files.ts';
import { largest } from '../../numerics/arrays.ts';
import { readHazardFile } from '../../risk/hazard/formats.ts';
import { memoryFiles } from '../../run/memory-files.ts';
import { isStoryTable } from '../../study/story-table/index.ts';
import { decodeText } from '../../text/decode.ts';
import type { Draft, FileKind } from '../protocol.ts';
import { valueAt } from '../study-text.ts';

/** A path that leads nowhere is tried again without its folders. */
export function draftFiles(draft: Draft): Files {
  const files = memoryFiles(draft.files);
  const lenient =
    <T>(find: (path: string) => Promise<T>) =>
    (path: string) =>
      find(path).catch((error) => find(baseName(path) || path).catch(() => Promise.reject(error)));
  return { list: lenient(files.list), read: lenient(files.read) };
}

export async function named(draft: Draft, paths: string[]): Promise<string[]> {
  const files = draftFiles(draft);
  const patterns = ['motion', 'hazard', 'structure', 'variants', 'sweep'].flatMap((key) =>
    textsIn(valueAt(draft.text, [key])),
  );
  const found = new Set((await Promise.all(patterns.map((pattern) => files.list(pattern).catch(() => [])))).flat());
  return paths.filter((path) => found.has(path));
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return value ? [value] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** By content. What is no study, law, table of stories or hazard curve counts as a record, whose reader then says what it lacks. */
export async function kindOf(path: string, contents: Uint8Array): Promise<FileKind> {
  const isStudy = () => /\.json$/i.test(path) && /"analysis"\s*:/.test(decodeText(contents, path));
  if (/\.ya?ml$/i.test(path) || holds(isStudy)) return 'study';
  if (/\.wgsl$/i.test(path)) return 'law';
  if (holds(() => readRecord(contents, path).length > 0)) return 'record';
  if (holds(() => isStoryTable(decodeText(contents, path)))) return 'stories';
  const falls = ({ values }: { values: number[] }) =>
    !values.some((value) => value < 0) && values[0] === largest(values);
  return holds(() => readHazardFile(contents, path).some(falls)) ? 'hazard' : 'record';
}

function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

// The files that a study's building is read from: tables of stories, and laws of the user's own.

import { InputError, type KeyPath } from '../errors.ts';
import type { Files } from '../files.ts';
import { isBlock } from '../text/blocks.ts';
import { decodeText } from '../text/decode.ts';
import { storyFilesOf } from './story-table/index.ts';
import { TABLE_KEY } from './story-table/rows.ts';
import type { Study } from './study.ts';

/** The text of each file, by its path. A result keeps them, so that its report needs no other file. */
export type ModelFiles = Record<string, string>;

const MOST_CHARACTERS = 2 ** 21;

/** A variant may set a law's file by any path, so they are known by their ending. */
function lawFilesIn(value: unknown, key: KeyPath): [string, KeyPath][] {
  if (typeof value === 'string') return /\.wgsl$/i.test(value) && key.at(-1) !== 'name' ? [[value, key]] : [];
  if (Array.isArray(value)) return value.flatMap((item, i) => lawFilesIn(item, [...key, i]));
  return isBlock(value) ? Object.entries(value).flatMap(([name, part]) => lawFilesIn(part, [...key, name])) : [];
}

export async function readModelFiles(study: Study, files: Files): Promise<ModelFiles> {
  const { structure, analysis, variants, sweep } = study;
  const named = [
    ...storyFilesOf(study).map((file): [string, KeyPath] => [file, TABLE_KEY]),
    ...lawFilesIn({ structure, analysis, variants, sweep }, []),
  ];
  const texts = new Map<string, string>();
  for (const [file, key] of named) {
    try {
      const text = texts.get(file) ?? decodeText(await files.read(file), file);
      if (text.length > MOST_CHARACTERS) throw new InputError(`${file} is too long to describe a building.`);
      texts.set(file, text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, key) : error;
    }
  }
  return Object.fromEntries(texts);
}

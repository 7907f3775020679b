// A study whose `stories` are a table in a file.

import { InputError } from '../../errors.ts';
import type { StoryTable } from '../../structure/schema.ts';
import { isBlock, partAt } from '../../text/blocks.ts';
import { readSheets, type Sheet } from '../../text/sheet.ts';
import type { Study } from '../study.ts';
import { readHeading } from './headings.ts';
import { TABLE_KEY } from './rows.ts';
import { readStories } from './stories.ts';

/** The table that stands for a study's stories, if one does. */
export function tableOf(study: unknown): StoryTable | undefined {
  const stories = partAt(study, TABLE_KEY);
  return typeof stories === 'string' ? { file: stories } : isBlock(stories) ? (stories as StoryTable) : undefined;
}

/** Whether a text begins as a table of stories does, with headings such as Story and Mass. */
export function isStoryTable(text: string): boolean {
  const keysOf = ({ headings }: Sheet) => headings.cells.map((title) => readHeading(title)?.key ?? '');
  const keys = readSheets(text.slice(0, 4000), (title) => readHeading(title) !== undefined).flatMap(keysOf);
  return new Set(keys.filter((key) => ['story', 'elevation', 'height', 'mass', 'weight', 'k'].includes(key))).size > 1;
}

/** The tables that the study and its variants name. */
export function storyFilesOf(study: Study): string[] {
  const changes = [
    ...(study.variants ?? []).flatMap(({ set }) => Object.entries(set)),
    ...Object.entries(study.sweep ?? {}).flatMap(([path, values]) => values.map((value) => [path, value] as const)),
  ];
  const parts = changes.map(([path, value]) => path.split('.').reduceRight((part, key) => ({ [key]: part }), value));
  const files = [study, ...parts].flatMap((part) => tableOf(part)?.file ?? []);
  return [...new Set(files.filter((file) => typeof file === 'string'))];
}

/** The study with a list of stories, in its own units, in place of any table. */
export function withStoriesListed(study: Study, tables: Record<string, string>, notice: (text: string) => void): Study {
  const table = tableOf(study);
  if (!table || !study.structure) return study;
  const texts = [table.file].flat().map((file): [string, string] => {
    if (Object.hasOwn(tables, file)) return [file, tables[file]];
    throw new InputError(`The table ${file} is not at hand. In a variant, set the whole of "file".`, TABLE_KEY);
  });
  return { ...study, structure: { ...study.structure, stories: readStories(table, texts, study.units, notice) } };
}

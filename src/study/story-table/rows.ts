// The sheets of a story table, joined into one row a story with a cell for each key.

import { InputError } from '../../errors.ts';
import type { StoryTable } from '../../structure/schema.ts';
import { hasNumber, readSheets, type Sheet, type SheetRow } from '../../text/sheet.ts';
import { suggest } from '../../text/suggest.ts';
import { excerpt } from '../../text/table.ts';
import { bare, COLUMN_KEYS, type Heading, readHeading, unitIn } from './headings.ts';
import { isUnit } from './unit.ts';

export interface Column extends Heading {
  file: string;
  sheet: Sheet;
  index: number;
  /** As it is written. */
  title: string;
}

export interface Cell {
  text: string;
  column: Column;
  /** The file and the line. */
  place: string;
}

export interface StoryRow {
  /** Empty without a column of names. */
  label: string;
  place: string;
  cells: Map<string, Cell>;
}

export interface Rows {
  /** In the order of the first file. */
  rows: StoryRow[];
  /** Those that name a key. */
  columns: Column[];
  others: Column[];
}

export const TABLE_KEY = ['structure', 'stories'];

export function refusal(place: string, message: string): InputError {
  return new InputError(`In ${place}, ${message}`, TABLE_KEY);
}

const TOTAL = /^(grand |sub ?)?(totals?|sum|average|mean)\b|^[Σ∑]|^合计/i;
const plain = (text: string | number) => String(text).normalize('NFKC').toLowerCase().replace(/[\s^]/g, '');
const filled = ({ cells }: SheetRow) => cells.filter((cell) => cell !== '');

/** A sheet's columns, of which those that name nothing have no key. Takes any row of units out of the sheet. */
function columnsOf(file: string, sheet: Sheet, headingOf: (title: string) => Heading | undefined): Column[] {
  const [first] = sheet.rows;
  const hasUnits =
    first && !hasNumber(first) && filled(first).some((cell) => isUnit(bare(cell)) || /\bton/i.test(cell));
  const units = hasUnits ? (sheet.rows.shift()?.cells ?? []) : [];
  if (hasUnits && sheet.separator === ' ' && units.length !== sheet.headings.cells.length)
    throw refusal(
      `${file}, line ${first.line}`,
      'the units cannot be matched with the headings. Save the table as CSV.',
    );
  return sheet.headings.cells.map((title, index) => {
    // Beside a VX, a VY is a shear along Y and no yield force.
    const isAlongY = /^[vfq]y\b/i.test(title) && sheet.headings.cells.some((other) => /^[vfq]x\b/i.test(other));
    const { key = '', axis, unit = '' } = (!isAlongY && headingOf(title)) || {};
    const below = bare(units[index]);
    if (key && unit && below && plain(unit) !== plain(below))
      throw refusal(file, `"${title}" has another unit under it, ${excerpt(below)}. Remove one of the two.`);
    const isLevel = key === 'story' && headingOf(`${title} (${below})`)?.key === 'elevation';
    return { key: isLevel ? 'elevation' : key, axis, unit: unit || below, file, sheet, index, title };
  });
}

/** Without totals, notes at the foot, and rows that `where` excludes. */
function dataOf(columns: Column[], where: NonNullable<StoryTable['where']>): SheetRow[] {
  const [{ file, sheet }] = columns;
  const isNote = (row: SheetRow) =>
    filled(row).length === 1 && /^\W*(notes?|source|end)\b|\S+ \S+ \S+|:/i.test(filled(row)[0]);
  const rows = sheet.rows
    .slice(0, sheet.rows.findLastIndex((row) => !isNote(row)) + 1)
    .filter((row) => !TOTAL.test(filled(row)[0]));
  const width = columns.findLastIndex(({ title }) => title !== '') + 1;
  for (const { line, cells } of rows) {
    const isUneven = sheet.separator === ' ' && cells.length !== width;
    if (isUneven || cells.slice(width).some((cell) => cell !== ''))
      throw refusal(
        `${file}, line ${line}`,
        `the row has ${cells.length} cells under ${width} headings. Head every column, and quote a cell that holds a separator.`,
      );
  }
  return Object.entries(where).reduce((kept, [title, value]) => {
    const index = columns.findIndex((column) => plain(column.title) === plain(title));
    const matching = index < 0 ? kept : kept.filter(({ cells }) => plain(cells[index] ?? '') === plain(value));
    if (matching.length > 0) return matching;
    const values = [...new Set(kept.map(({ cells }) => excerpt(cells[index] ?? '')))];
    throw refusal(file, `no row has ${title} "${value}". ${suggest(String(value), values)}`);
  }, rows);
}

/** One column for each key; for `story`, one in each sheet. */
function chosen(columns: Column[], { direction }: StoryTable): Column[] {
  const wanted = columns.filter(({ key, axis }) => key && (!axis || !direction || axis === direction));
  const contents = ({ sheet, index, unit }: Column) =>
    [unit, ...sheet.rows.map(({ cells }) => cells[index])].join('\n');
  return wanted.filter((column) => {
    const { key, sheet } = column;
    const first = wanted.find((other) => other.key === key && (key !== 'story' || other.sheet === sheet)) as Column;
    if (first === column || contents(first) === contents(column)) return first === column;
    const cure = first.axis !== column.axis && !direction ? 'direction: X or Y' : `columns: { ${key}: HEADING }`;
    throw refusal(column.file, `both "${first.title}" and "${column.title}" give ${key}. Choose one with ${cure}.`);
  });
}

function checkTitles({ columns = {}, where = {} }: StoryTable, all: Column[]): void {
  const titles = all.map(({ title }) => title).filter(Boolean);
  for (const title of [...Object.values(columns), ...Object.keys(where)])
    if (!all.some((column) => isTitled(column.title, title)))
      throw refusal(all[0].file, `no column is headed "${title}". ${suggest(title, titles)}`);
  const unknown = Object.keys(columns).find((key) => !COLUMN_KEYS.includes(key));
  if (unknown !== undefined)
    throw new InputError(`is not a known key. ${suggest(unknown, COLUMN_KEYS)}`, [...TABLE_KEY, 'columns', unknown]);
}

const isTitled = (heading: string, title: string) =>
  [heading, heading.replace(/\s*[([].*/, '')].some((text) => plain(text) === plain(title));

function joined(parts: StoryRow[][]): StoryRow[] {
  if (parts.length === 1 && parts[0].every(({ label }) => label === '')) return parts[0];
  const rows = new Map<string, StoryRow>();
  for (const part of parts) {
    const seen = new Set<string>();
    for (const row of part) {
      const [name, earlier] = [plain(row.label), rows.get(plain(row.label))];
      if (name === '')
        throw refusal(row.place, 'the row names no story. Name it under the heading Story, or remove it.');
      if (seen.has(name))
        throw refusal(
          row.place,
          `story "${excerpt(row.label)}" comes a second time. Keep one row a story, say with where: { Output Case: EQX }.`,
        );
      seen.add(name);
      rows.set(name, earlier ? { ...earlier, cells: new Map([...earlier.cells, ...row.cells]) } : row);
    }
  }
  return [...rows.values()];
}

export function readRows(table: StoryTable, texts: [file: string, text: string][]): Rows {
  const named = Object.entries(table.columns ?? {});
  const headingOf = (title: string): Heading | undefined => {
    const [key] = named.find(([, own]) => isTitled(title, own)) ?? [];
    if (key) return { key, unit: readHeading(title)?.unit ?? unitIn(title) };
    const heading = readHeading(title);
    // Each sheet needs its own column of names.
    return named.some(([own]) => own === heading?.key && (own !== 'story' || texts.length === 1)) ? undefined : heading;
  };
  const sheets = texts.flatMap(([file, text]) => {
    const found = readSheets(text, (title) => (headingOf(title) ?? readHeading(title)) !== undefined);
    if (found.length > 0) return found.map((sheet) => columnsOf(file, sheet, headingOf));
    throw refusal(
      file,
      'no row holds headings such as Story, Height (m), Mass (t) and k (kN/m). Add one, or name yours in "columns".',
    );
  });
  checkTitles(table, sheets.flat());
  const columns = chosen(sheets.flat(), table);
  const parts = sheets.flatMap((all) => {
    const own = all.filter((column) => columns.includes(column));
    const [{ file }] = all;
    if (own.every(({ key }) => key === 'story')) return [];
    const rows = dataOf(all, table.where ?? {}).map(({ line, cells: texts }): StoryRow => {
      const place = `${file}, line ${line}`;
      const cells = new Map(own.map((column) => [column.key, { text: texts[column.index] ?? '', column, place }]));
      return { label: cells.get('story')?.text ?? '', place, cells };
    });
    if (rows.length === 0) throw refusal(file, 'there are no rows under the headings.');
    return [rows];
  });
  if (parts.length === 0) throw refusal(texts[0][0], 'no column gives a height, a mass or a key of a spring.');
  return { rows: joined(parts), columns, others: sheets.flat().filter((column) => !columns.includes(column)) };
}

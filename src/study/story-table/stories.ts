// From a story table to the list of stories that could have been typed in its place.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { type Quantity, times } from '../../quantity.ts';
import { type StoryTable, writtenStorySchema } from '../../structure/schema.ts';
import { MOST_STORIES } from '../../structure/story.ts';
import { formatKey } from '../../text/issues.ts';
import { suggest } from '../../text/suggest.ts';
import { excerpt } from '../../text/table.ts';
import { SI, type Units } from '../../units.ts';
import { checkInUnits } from '../units/check.ts';
import { Measure, STORY_RULE, springRule } from '../units/dimensions.ts';
import { CellReader, decimalMarkOf } from './cells.ts';
import { levelsOf } from './levels.ts';
import { type Cell, readRows, refusal, type StoryRow, TABLE_KEY } from './rows.ts';

type Block = Record<string, unknown>;

const STORY_KEYS = ['count', 'height', 'mass', 'weight'] as const;

class StoryReader {
  constructor(
    private readonly table: StoryTable,
    private readonly cells: CellReader,
  ) {}

  value(cell: Cell, measure: Measure, spring: Block = {}): number {
    const { column } = cell;
    const exponent = (measure.raised && spring[measure.raised.by]) ?? 1;
    if (typeof exponent !== 'number' && column.unit)
      throw refusal(
        column.file,
        `"${column.title}" can have no unit of its own while ${measure.raised?.by} is a variable.`,
      );
    const power = typeof exponent === 'number' ? exponent : 1;
    return this.cells.value(cell, measure.at(power), power);
  }

  story(row: StoryRow, height?: number): Block {
    const story: Block = {};
    for (const key of STORY_KEYS) {
      const [cell, common] = [row.cells.get(key), key === 'count' ? undefined : this.table[key]];
      if (cell && common !== undefined) throw this.#twice(cell);
      const value = cell ? this.value(cell, STORY_RULE[key]) : (common ?? (key === 'height' ? height : undefined));
      if (value !== undefined) story[key] = this.#factored(key, value);
    }
    return { ...story, springs: this.#springs(row) };
  }

  #factored(key: string, value: Quantity): Quantity {
    const factor = this.table.factors?.[key];
    if (factor === undefined) return value;
    if (typeof value === 'number') return times(value, factor);
    return typeof factor === 'number' ? times(factor, value) : `${value} * ${factor}`;
  }

  #twice({ column }: Cell): InputError {
    return refusal(
      column.file,
      `"${column.title}" gives ${column.key}, which the study gives too. Remove one of the two.`,
    );
  }

  /** A column goes to the one spring that has its key and does not state it. */
  #springs({ cells }: StoryRow): Block[] {
    const springs = (this.table.springs ?? [{}]).map((spring) => ({ ...spring }));
    const takerOf = (cell: Cell, has: (spring: Block) => boolean) => {
      const takers = springs.filter((spring) => has(spring) && spring[cell.column.key] === undefined);
      if (takers.length === 0 && springs.some(has)) throw this.#twice(cell);
      if (takers.length < 2) return takers[0];
      throw refusal(
        cell.column.file,
        `"${cell.column.title}" could be of more than one spring. State it in the others.`,
      );
    };
    const law = cells.get('law');
    if (law) {
      takerOf(law, () => true).law = law.text.toLowerCase();
      this.cells.used.set(law.column, '');
    }
    for (const spring of springs) spring.law ??= cells.has('fy') ? 'bilinear' : 'elastic';
    const measureOf = (spring: Block, key: string) => {
      // A column of stiffness is the story's, and never that of a damper's brace.
      if (key === 'k' && spring.law === 'viscous') return undefined;
      const rule = springRule(spring)[key];
      return rule instanceof Measure ? rule : undefined;
    };
    const given = [...cells].filter(([key]) => !Object.hasOwn(STORY_RULE, key));
    // A unit may depend on an exponent in another column, so those keys come last.
    for (const last of [false, true]) {
      for (const [key, cell] of given) {
        const spring = takerOf(
          cell,
          (one) => measureOf(one, key) !== undefined && Boolean(measureOf(one, key)?.raised) === last,
        );
        if (spring) spring[key] = this.#factored(key, this.value(cell, measureOf(spring, key) as Measure, spring));
      }
    }
    return springs;
  }
}

function checked(stories: Block[], rows: StoryRow[], units: Units) {
  if (rows.length > MOST_STORIES)
    throw refusal(rows[0].place, `a table of ${rows.length} stories begins, and ${MOST_STORIES} are the most.`);
  const { data, problems } = checkInUnits(z.array(writtenStorySchema), stories, STORY_RULE, units);
  if (data) return data;
  const [
    {
      path: [index, ...within],
      message,
    },
  ] = problems;
  const [row, key] = [rows[index as number], String(within.at(-1))];
  const cell = row.cells.get(key);
  if (!message.startsWith('is missing'))
    throw refusal(cell?.place ?? row.place, `${cell ? key : formatKey(within)} ${message}`);
  const example = within[0] === 'springs' ? `springs: [{ law: …, ${key}: … }]` : `${key}: …`;
  throw refusal(
    row.place,
    `nothing gives ${key}. Add a column of that name, name yours with columns: { ${key}: HEADING }, or write ${example} beside "file".`,
  );
}

/** The stories from the ground up, in the study's units, which are SI if it states none. */
export function readStories(
  table: StoryTable,
  texts: [file: string, text: string][],
  stated: Units | undefined,
  notice: (text: string) => void,
) {
  const units = stated ?? SI;
  const found = readRows(table, texts);
  const { rows: listed, columns, others } = found;
  const numeric = listed
    .flatMap(({ cells }) => [...cells.values()])
    .filter(({ column }) => !['story', 'law'].includes(column.key));
  const cells = new CellReader(table.decimal ?? decimalMarkOf(numeric), units);
  const reader = new StoryReader(table, cells);
  const files = texts.map(([file]) => file).join(' and ');
  const { rows, heights } = levelsOf(found, table, cells, notice);
  const stories = rows.map((row, i) => reader.story(row, heights[i]));
  const used = [...cells.used.keys()];
  const idle = Object.keys(table.factors ?? {}).find(
    (key) => !used.some((column) => column.key === key) && !(key in stories[0]),
  );
  if (idle !== undefined)
    throw new InputError(
      `multiplies no column. ${suggest(
        idle,
        used.map(({ key }) => key),
      )}`,
      [...TABLE_KEY, 'factors', idle],
    );
  const result = checked(stories, rows, units);

  const unread = [...others, ...columns].filter(
    (column) => column.title && column.key !== 'story' && !cells.used.has(column),
  );
  if (unread.length > 0)
    notice(
      `These columns of ${files} are not used: ${[...new Set(unread.map(({ title }) => excerpt(title)))].join(', ')}.`,
    );
  const assumed = [...cells.used]
    .filter(([column, unit]) => unit && !column.unit)
    .map(([{ title }, unit]) => `${title} in ${unit}`);
  if (assumed.length > 0) notice(`Columns of ${files} that state no unit are in the study's: ${assumed.join(', ')}.`);
  if (!rows[0].cells.has('law') && !(table.springs ?? [{}]).every((spring: Block) => spring.law))
    notice(
      `The stories of ${files} name no law, so they are ${columns.some(({ key }) => key === 'fy') ? 'bilinear' : 'elastic'}.`,
    );
  return result;
}

// Which way up a story table is, from its elevations or the names of its stories.

import type { StoryTable } from '../../structure/schema.ts';
import { excerpt } from '../../text/table.ts';
import { refusal, type StoryRow } from './rows.ts';

const BASE = /^(base|foundation|footing|grade)$/;
const GROUND = /^(ground( ?(floor|level|story|storey))?|gf?|gl)$/;
const ROOF = /^(roof( ?(floor|level|slab))?|rf?|top)$/;
/** The text about a story's number, which is # here. */
const UPWARDS = /^(story|storey|floor|level|lvl|lev|fl|st|[lfs])?#(st|nd|rd|th)?(story|storey|floor|fl?)?$/;
const DOWNWARDS = /^(basement|cellar|bf?|sotano|sótano)#f?$|^#(st|nd|rd|th)?basement$/;
const NUMBER = /(?:(?<![\p{L}\d])-)?\d+(?:\.\d+)?/gu;

const CURE = 'Number the stories from the ground, add a column Elevation, or give order: ground-up or order: top-down.';

const nameOf = ({ label }: StoryRow) => label.toLowerCase().replaceAll('−', '-');
const shapeOf = (row: StoryRow) =>
  nameOf(row)
    .replace(NUMBER, '#')
    .replace(/[\s_.-]/g, '');

/** Whether a row's name is one that the ground itself may have. */
export function namesTheGround(row: StoryRow): boolean {
  return BASE.test(nameOf(row)) || GROUND.test(nameOf(row)) || Number(nameOf(row).match(NUMBER)?.[0]) === 0;
}

/** Where each name puts its story, or undefined for a name such as Mezzanine. */
function ranksOf(rows: StoryRow[]): (number | undefined)[] {
  const shapes = new Set(rows.map(shapeOf).filter((shape) => shape.includes('#') && !DOWNWARDS.test(shape)));
  return rows.map((row) => {
    const [name, shape] = [nameOf(row), shapeOf(row)];
    const numbers = name.match(NUMBER)?.map(Number) ?? [];
    if (/\d\s*(-|–|~|to)\s*\D{0,7}\d/.test(name) && !row.cells.has('count'))
      throw refusal(
        row.place,
        `"${excerpt(row.label)}" may be several stories. Give each a row, or add a column count.`,
      );
    if (numbers.length === 0)
      return BASE.test(name) ? -Infinity : GROUND.test(name) ? 0 : ROOF.test(name) ? Infinity : undefined;
    if (DOWNWARDS.test(shape)) return -Math.abs(numbers[0]);
    return UPWARDS.test(shape.replace('##', '#')) || (shapes.size === 1 && numbers.length === 1)
      ? numbers[0]
      : undefined;
  });
}

const rises = (values: number[]) => values.every((value, i) => i === 0 || value > values[i - 1]);

function checkNoneMissing(rows: StoryRow[]): void {
  const ranks = ranksOf(rows);
  if (rows[0].cells.has('count') || !ranks.every((rank = 0) => Number.isInteger(rank) || !Number.isFinite(rank)))
    return;
  const gap = ranks.findIndex((rank = 0, i) => {
    const below = ranks[i - 1] ?? 0;
    return Number.isFinite(rank) && below > 0 && rank > below + 1;
  });
  if (gap < 0) return;
  throw refusal(
    rows[gap].place,
    `"${excerpt(rows[gap].label)}" comes next above "${excerpt(rows[gap - 1].label)}", so a story seems to be missing. ` +
      'Add its row, or take the rows as they stand with order: ground-up or order: top-down.',
  );
}

function byName(rows: StoryRow[]): StoryRow[] {
  const ranks = ranksOf(rows);
  const known = ranks.filter((rank) => rank !== undefined);
  if (known.length > 1 && rises(known)) return rows;
  if (known.length > 1 && rises(known.toReversed())) return rows.toReversed();
  if (new Set(known).size === rows.length) return sortedBy(rows, known);
  throw refusal(rows[0].place, `the names of the stories do not tell which is the lowest. ${CURE}`);
}

function sortedBy(rows: StoryRow[], values: number[]): StoryRow[] {
  return [...rows.keys()].sort((a, b) => values[a] - values[b]).map((i) => rows[i]);
}

/** The rows from the ground up; or undefined, if nothing says which way they run. */
export function fromTheGroundUp(
  rows: StoryRow[],
  order: StoryTable['order'],
  elevations?: number[],
): StoryRow[] | undefined {
  if (order) return order === 'top-down' ? rows.toReversed() : rows;
  if (!elevations && rows[0].label === '') return rows.length > 1 ? undefined : rows;
  const ordered = elevations ? sortedBy(rows, elevations) : byName(rows);
  checkNoneMissing(ordered);
  return ordered;
}

// The rows of a story table that are stories, from the ground up, and their heights if elevations give them.

import type { StoryTable } from '../../structure/schema.ts';
import { formatNumber } from '../../text/format.ts';
import { excerpt } from '../../text/table.ts';
import type { CellReader } from './cells.ts';
import { fromTheGroundUp, namesTheGround } from './order.ts';
import { type Column, type Rows, refusal, type StoryRow } from './rows.ts';

/** The share by which a height may differ from the step between two rounded elevations. */
const HEIGHT_TOLERANCE = 0.02;

/** The height of each story by its elevation, which must agree with any that the table gives. */
function heightsByElevation(
  rows: StoryRow[],
  ground: number | undefined,
  read: (row: StoryRow, key: string) => number | undefined,
) {
  return rows.map((row, i) => {
    const below = i > 0 ? read(rows[i - 1], 'elevation') : ground;
    const step = ((read(row, 'elevation') as number) - (below ?? 0)) / (read(row, 'count') ?? 1);
    const height = read(row, 'height');
    if (height !== undefined && below !== undefined && Math.abs(height - step) > HEIGHT_TOLERANCE * height)
      throw refusal(
        row.place,
        `the height is ${formatNumber(height, 5)}, but the floor is ${formatNumber(step, 5)} above the one below. ` +
          'A row gives the story under its floor. Mend one of the two, or add a missing row.',
      );
    return Number(step.toPrecision(13));
  });
}

function checkNotElevations(rows: StoryRow[], heights: number[]): void {
  const column = rows[0].cells.get('height')?.column;
  const rises = (values: number[]) => values.every((value, i) => i === 0 || value > values[i - 1] + values[0] / 3);
  if (column && rows.length > 2 && (rises(heights) || rises(heights.toReversed())))
    throw refusal(
      column.file,
      `"${column.title}" grows from floor to floor like an elevation. If it is one, add columns: { elevation: "${column.title}" }.`,
    );
}

/** A column that counts down probably numbers the stories, under a heading that is not known. */
function checkNoCountdown(others: Column[]): void {
  for (const { file, sheet, index, title } of others) {
    const numbers = sheet.rows.map(({ cells }) => Number(/\d+/.exec(cells[index] ?? '')?.[0])).filter(Number.isFinite);
    if (numbers.length > 1 && numbers.every((number, i) => number === numbers[0] - i))
      throw refusal(
        file,
        `column ${index + 1}${title && `, "${excerpt(title)}",`} counts down. Head it Story, or give order: top-down.`,
      );
  }
}

export function levelsOf(
  { rows: listed, columns, others }: Rows,
  table: StoryTable,
  cells: CellReader,
  notice: (text: string) => void,
): { rows: StoryRow[]; heights: number[] } {
  const [{ file }] = columns;
  const has = (key: string) => columns.some((column) => column.key === key);
  const cellAt = (row: StoryRow, column: Column) => {
    const cell = row.cells.get(column.key);
    if (cell) return cell;
    throw refusal(column.file, `there is no row for story "${excerpt(row.label)}" under "${column.title}". Add it.`);
  };
  const read = (row: StoryRow, key: string) => {
    const column = columns.find((one) => one.key === key);
    return column && cells.value(cellAt(row, column), key === 'count' ? {} : { length: 1 });
  };
  const written = (row: StoryRow, key: string) => cells.plain(row.cells.get(key));
  const isGround = (row: StoryRow) =>
    !written(row, 'height') && !written(row, 'k') && (namesTheGround(row) || written(row, 'elevation') === 0);
  const elevationOf = (row: StoryRow) =>
    isGround(row) && written(row, 'elevation') === undefined ? undefined : read(row, 'elevation');

  const elevations = has('elevation') ? listed.map((row) => elevationOf(row) ?? -Infinity) : undefined;
  const ordered = fromTheGroundUp(listed, table.order, elevations);
  if (!ordered) {
    checkNoCountdown(others);
    notice(`No column of ${file} names the stories, so its first row is taken as the lowest.`);
  }
  const [lowest, ...above] = ordered ?? listed;
  const hasGround = isGround(lowest) && above.length > 0;
  const rows = hasGround ? above : [lowest, ...above];
  for (const row of rows) for (const column of columns) if (column.key !== 'story') cellAt(row, column);
  if (!elevations) {
    checkNotElevations(
      rows,
      rows.map((row) => read(row, 'height') ?? 0),
    );
    return { rows, heights: [] };
  }
  const ground = hasGround ? elevationOf(lowest) : undefined;
  if (ground === undefined && !has('height') && table.height === undefined)
    notice(`${file} gives no elevation of the base, so that is taken as 0.`);
  return { rows, heights: heightsByElevation(rows, ground, read) };
}

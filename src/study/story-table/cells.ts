// The numbers in a story table's cells.

import { type DecimalMark, parseCell } from '../../text/sheet.ts';
import { excerpt } from '../../text/table.ts';
import { type Dimension, sizeOf, type Units, unitName } from '../../units.ts';
import { type Cell, type Column, refusal } from './rows.ts';
import { sizeOfUnit } from './unit.ts';

const withoutPercent = (text: string) => text.replace(/ ?%$/, '');

/** The decimal mark, if some cell is unambiguous. It is never guessed from a cell such as 1,250 or 1.250. */
export function decimalMarkOf(cells: Cell[]): DecimalMark {
  const readings = cells.map((cell) => {
    const [point, comma] = (['point', 'comma'] as const).map((mark) => parseCell(withoutPercent(cell.text), mark));
    return { ...cell, point, comma };
  });
  const point = readings.find((cell) => cell.point !== undefined && cell.comma === undefined);
  const comma = readings.find((cell) => cell.comma !== undefined && cell.point === undefined);
  if (point && comma)
    throw refusal(
      comma.place,
      `${comma.text} has a decimal comma, but ${point.text} has a point. Use one mark throughout.`,
    );
  if (point || comma) return comma ? 'comma' : 'point';
  // A sheet that has commas between its cells has none as its decimal mark, unless they are quoted.
  const doubtful = readings.find(
    (cell) => cell.point !== cell.comma && (cell.text.includes(',') || cell.column.sheet.separator !== ','),
  );
  if (!doubtful) return 'point';
  throw refusal(
    doubtful.place,
    `${doubtful.text} could be ${doubtful.point} or ${doubtful.comma}. Say which with decimal: point or decimal: comma.`,
  );
}

export class CellReader {
  /** The columns that have been read, each with the unit that it has if it states none. */
  readonly used = new Map<Column, string>();

  constructor(
    private readonly decimal: DecimalMark,
    private readonly units: Units,
  ) {}

  /** The number as it is written, if the cell holds one. */
  plain(cell?: Cell): number | undefined {
    return cell && parseCell(withoutPercent(cell.text), this.decimal);
  }

  /** In the study's units. `exponent` is the power in the unit, for a key that has one. */
  value(cell: Cell, dimension: Dimension, exponent?: number): number {
    const { text, place, column } = cell;
    const [value, own] = [this.plain(cell), unitName(dimension, this.units)];
    this.used.set(column, own);
    if (text === '') throw refusal(place, `the cell under "${column.title}" is empty. Fill it in.`);
    if (value === undefined || (own && text.endsWith('%')))
      throw refusal(place, `"${column.title}" must be a number, but is "${excerpt(text)}".`);
    if (text.endsWith('%')) return value / 100;
    if (column.unit === '') return value;
    const size = sizeOfUnit(column.unit, dimension, exponent, column.key);
    // Fifteen figures undo the rounding of a round trip through SI.
    if (size !== undefined) return Number(((value * size) / sizeOf(dimension, this.units)).toPrecision(15));
    const cure = /\btons?\b/i.test(column.unit)
      ? 'A ton has several sizes: write t or tf for the metric one, or use kip.'
      : own
        ? `Write one such as ${own}.`
        : 'It is a pure number.';
    throw refusal(
      column.file,
      `"${column.title}" is in "${excerpt(column.unit)}", which is no unit of ${column.key}. ${cure}`,
    );
  }
}

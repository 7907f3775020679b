// A hazard curve as two columns: intensities, and their annual rates, probabilities or return periods.

import { InputError } from '../../errors.ts';
import { readNumericTable, unreadableLine } from '../../text/table.ts';
import { type FileCurve, formatOf } from './file-curve.ts';
import { describeMeasure, describeValues, roleOf } from './heading.ts';
import { isValue, labelColumns } from './labels.ts';

const NUMBER = /\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;
const MOST_TITLE_LINES = 50;
const ROW_IN_PERCENT = /^[\d\s.,;|"e+-]{3,80}%[\s",;]{0,80}$/i;

/** Text beyond this length, on one line, is no heading. */
const shortened = (line: string) => line.slice(0, 400);

export function readColumns(whole: string[]): FileCurve {
  const typed = namedColumns(whole) ?? whole;
  const text = typed.map((line) => (ROW_IN_PERCENT.test(line) ? line.replace('%', '') : line));
  const { header, rows, lines } = readNumericTable(text);
  checkWidth(rows, lines);
  checkEnds(text, rows, lines);
  const columns = [0, 1].map((j) => rows.map((row) => row[j]));
  const { rateFirst, intensityLabel, valueLabel, titles } = labelColumns(header.map(shortened), columns);
  const [intensities, values] = rateFirst ? columns.toReversed() : columns;
  const isRow = new Set(lines);
  const footnotes = text.filter((line, i) => i >= lines[0] && !isRow.has(i + 1) && line.trim());
  const remarks = [...titles, ...footnotes.map(shortened)].join('\n');
  const curve = { intensities, values, unlabelled: !valueLabel, ...describeMeasure(intensityLabel, remarks) };
  if (roleOf(valueLabel) === 'return period')
    return { ...curve, values: values.map((years) => 1 / years), holds: 'rates' };
  const { holds, years } = describeValues(valueLabel, remarks);
  const bare = lines.filter((line) => !ROW_IN_PERCENT.test(typed[line - 1]));
  if (bare.length > 0 && bare.length < lines.length)
    throw new InputError(`line ${bare[0]} has no % sign, though other lines do. Give all as fractions.`);
  if (bare.length > 0 && !/(?<!\d\s?)%|per\s?cent\b/i.test(valueLabel)) return { ...curve, holds, years };
  return { ...curve, holds: holds ?? 'probabilities', years, values: values.map((percent) => percent / 100) };
}

function checkWidth(rows: number[][], lines: number[]): void {
  if (rows.length === 0)
    throw new InputError(
      "there is no hazard curve here. Give a file of the USGS, OpenQuake, OpenSHA or New Zealand's NSHM, or two columns.",
    );
  const odd = rows.findIndex((row) => row.length !== 2 || row.some(Number.isNaN));
  if (odd < 0) return;
  const cure =
    ' A wider table needs a heading: one that names "intensity" and "rate", or "lon", "lat" and the intensities. The oldest CSV of OpenQuake has none, so use its XML.';
  throw new InputError(
    `line ${lines[odd]} should hold two numbers, an intensity and then a rate.${rows[odd].length > 2 ? cure : ''}`,
  );
}

/** A wider table, cut down to the one intensity and the one rate that its heading names. */
function namedColumns(text: string[]): string[] | undefined {
  for (const [at, line] of text.slice(0, MOST_TITLE_LINES).entries()) {
    const format = formatOf(line);
    const cellsOf = (row = '') => format.parseRows(row)[0] ?? [];
    const roles = cellsOf(line).map((name) => roleOf(shortened(name)));
    const where = (wanted: string) => roles.flatMap((role, column) => (role === wanted ? [column] : []));
    const intensities = where('intensity');
    const rates = ['rate', 'probability', 'exceedance', 'return period'].map(where).find(({ length }) => length) ?? [];
    if (roles.length < 3 || intensities.length !== 1 || rates.length !== 1) continue;
    // A title may have commas too, but then the rows are narrower than it is.
    const isAsWide = (cells: string[]) => cells.length === roles.length && /\d/.test(cells[rates[0]]);
    if (!text.slice(at + 1, at + 4).some((row) => isAsWide(cellsOf(row)))) continue;
    const narrowed = (row: string) => {
      const cells = cellsOf(row);
      const isFootnote = cells.filter(Boolean).length === 1 && /\p{L}{2}/u.test(row);
      return isFootnote ? row : format.formatRow([...intensities, ...rates].map((j) => cells[j] ?? ''));
    };
    return text.map((row, i) => (i < at || (i > at && /^\s*#/.test(row)) ? row : narrowed(row)));
  }
  return undefined;
}

/** Refuses a first or last point with a word in it, which would pass for a title or a trailer. */
function checkEnds(text: string[], rows: number[][], lines: number[]): void {
  if (rows.length < 2) return;
  const last = rows.length - 1;
  for (const [end, inner, index] of [
    [0, 1, lines[0] - 2],
    [last, last - 1, lines[last]],
  ]) {
    const line = text[index] ?? '';
    const point = (line.match(NUMBER) ?? []).map(Number);
    const continues = (value: number, j: number) => (value - rows[end][j]) * (rows[end][j] - rows[inner][j]) > 0;
    if (point.length === 2 && point.every(continues) && !/^\s*#/.test(line) && !isValue(shortened(line)))
      throw unreadableLine(text, index);
  }
}

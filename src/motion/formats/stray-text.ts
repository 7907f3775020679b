// Text and gaps among the numbers of a plain table.

import { dsvFormat } from 'd3-dsv';
import { formatCount } from '../../text/format.ts';
import { parseRow } from '../../text/numbers.ts';
import { excerpt, isDamagedRow, type NumericTable } from '../../text/table.ts';
import { stepIn } from './column-header.ts';

const ROWS_SAMPLED = 10;
const MOST_PROSE_LINES = 2000;

/** The lines of a CSV file without the columns that hold words, dates or nothing in row after row. */
export function withoutTextColumns(lines: string[], notice: (text: string) => void): string[] {
  const filled = lines.filter((line) => line.trim());
  const sample = filled.slice(filled.length >> 1).slice(0, ROWS_SAMPLED);
  const separator = [';', '\t', ','].find((mark) => sample.every((line) => line.includes(mark)));
  if (!separator || sample.length < ROWS_SAMPLED) return lines;
  const dsv = dsvFormat(separator);
  const cellsOf = (line: string) => dsv.parseRows(line)[0] ?? [];
  const rows = sample.map(cellsOf);
  const isText = (cell = '') => /\p{L}|\d[:/]\d/u.test(cell) && !parseRow(cell, true) && !isDamagedRow(cell);
  const hasNumber = (row: string[], j: number) => parseRow(row[j] ?? '', true)?.length;
  const texts = rows[0].map((_, j) => rows.some((row) => isText(row[j])) && !rows.some((row) => hasNumber(row, j)));
  // An empty column goes with its name, or the other names would no longer match their columns.
  const isEmpty = (j: number) =>
    rows.every((row) => !row[j]?.trim()) &&
    filled.slice(0, 300).some((line) => cellsOf(line).length === texts.length && isText(cellsOf(line)[j])) &&
    !filled.some((line) => hasNumber(cellsOf(line), j));
  const kept = texts.map((text, j) => !text && !isEmpty(j));
  const dropped = kept.filter((keep) => !keep).length;
  if (dropped === 0 || dropped === kept.length) return lines;
  notice(`${formatCount(dropped, 'column')} without numbers ${dropped === 1 ? 'was' : 'were'} left out.`);
  return lines.map((line) => {
    const cells = cellsOf(line);
    return cells.length === kept.length ? dsv.formatRow(cells.filter((_, j) => kept[j])) : line;
  });
}

/** Places where a value may have been lost without a trace. A time column would show those between the rows. */
export function doubtsAboutRows(lines: string[], table: NumericTable, timed: boolean): string[] {
  const doubts: string[] = [];
  const width = table.rows[0].length;
  for (const index of [table.lines[0] - 2, table.lines[table.lines.length - 1]]) {
    const line = (lines[index] ?? '').slice(0, 400);
    const nearlyNumbers =
      line.match(/\d[.,]\d+(?![\d.])/g)?.length === width && line.match(/\p{L}{2,}/gu)?.length === 1;
    if (nearlyNumbers && !/[=:#]/.test(line) && stepIn(line) === undefined)
      doubts.push(`line ${index + 1}, "${excerpt(line)}", was taken as text and not as data.`);
  }
  if (timed) return doubts;
  const gaps = table.lines.filter((line, i) => table.lines[i + 1] > line + 1);
  if (table.comments.length > 0)
    doubts.push(`the values before and after the comment at line ${table.comments[0]} were read as one record.`);
  else if (width === 1 && gaps.length > 0 && gaps.length < table.lines.length / 4)
    doubts.push(`line ${gaps[0] + 1} is blank and was skipped. If a value is missing there, fill it in.`);
  return doubts;
}

/** Whether a text is mostly words, with next to no rows of numbers. The start of a record's header is not. */
export function isProse(lines: string[]): boolean {
  if (lines.length > MOST_PROSE_LINES) return false;
  const text = lines.map((line) => line.slice(0, 2000)).join('\n');
  const [words, numbers] = [/\p{Ll}{2,}|\p{Lo}/gu, /\d+(?:[.,]\d+)?/g].map(
    (pattern) => text.match(pattern)?.length ?? 0,
  );
  const filled = lines.filter((line) => line.trim());
  const isHeader = filled.filter((line) => /^[^:=]{1,40}[:=]/.test(line)).length > 0.8 * filled.length;
  return words > 2 * numbers && !isHeader && filled.filter((line) => parseRow(line, false)?.length).length < 2;
}

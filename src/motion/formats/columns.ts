// Plain text or CSV: one column, a time column and components, or many values a row.

import { InputError } from '../../errors.ts';
import { range } from '../../numerics/arrays.ts';
import { formatStep } from '../../text/format.ts';
import { type NumericTable, readNumericTable } from '../../text/table.ts';
import { columnNames, countIn, orientationIn, orientationNamed, stepIn } from './column-header.ts';
import {
  type Channel,
  exactly,
  headerText,
  NotAcceleration,
  Prose,
  type ReadContext,
  requireAcceleration,
  type TextFormat,
} from './format.ts';
import { inferLayout, isIntegralOf } from './layout.ts';
import { takeLeadingRows } from './leading-rows.ts';
import { headsCatalogue, headsSpectrum, isSpectrum, isTimes, otherQuantities, quantityNamed } from './quantities.ts';
import { unitsAndPeakIn, withoutFigures } from './stated-peak.ts';
import { doubtsAboutRows, isProse, withoutTextColumns } from './stray-text.ts';
import { clockOf, looksLikeTime } from './time-column.ts';
import { unitsIn } from './units.ts';

const MOST_COLUMNS = 1000;
const TITLE_WORDS = /acc|(?<!(?:shear|wave)[ -])velocity|displacement|(?:response|fourier) spectr(?:um|a)/gi;

interface Column {
  values: Float64Array;
  name?: string;
}

interface Series {
  columns: Column[];
  times?: Float64Array;
  lineOf(row: number): number;
}

export const columns: TextFormat = {
  name: 'text',
  recognises: () => true,

  read(lines, context) {
    const table = readTable(lines, context);
    if (headsSpectrum(table.header)) throw new NotAcceleration('a spectrum');
    if (headsCatalogue(table.header)) throw new NotAcceleration('a list of records', 'Give the records themselves.');
    const header = headerText(table.header, 0, table.header.length);
    const stated = { dt: stepIn(header), count: countIn(header), ...takeLeadingRows(table, lines, context) };
    const series = arrange(table, context);
    const accelerations = onlyAccelerations(series.columns, header, context);
    const all = accelerations.map(({ values }) => values);
    const { units, ...statedPeak } = unitsAndPeakIn(header, all);
    if (!stated.dt && isSpectrum(all, header, series.times !== undefined)) throw new NotAcceleration('a spectrum');
    if (!series.times && !units && all.length === 1 && isTimes(all[0], stated.dt ?? context.dt))
      throw new NotAcceleration('times', 'Give the file of accelerations, and this one as its "times" (--times).');
    for (const doubt of doubtsAboutRows(lines, table, series.times !== undefined)) context.notice(doubt);
    const clock = series.times && clockOf(series.times, (row) => `line ${series.lineOf(row)}`, context.notice);
    if (clock && stated.dt && Math.abs(stated.dt / clock.dt - 1) > 1e-3)
      context.notice(
        `its header gives a step of ${formatStep(stated.dt)} s, but its time column steps by ${formatStep(clock.dt)} s, which is used.`,
      );
    return accelerations.map(({ values, name }, j): Channel => {
      const counted = stated.count === undefined ? values : exactly(stated.count, values);
      return {
        label: (accelerations.length > 1 && name?.replace(/\s*[([].*/, '')) || String(j + 1),
        ...(accelerations.length === 1 && orientationIn(header)),
        ...(table.rows[0].length > 1 && orientationNamed(name ?? '')),
        values: clock ? clock.resample(values) : counted,
        dt: clock?.dt ?? stated.dt,
        units: unitsIn(name ?? '') ?? units,
        ...statedPeak,
      };
    });
  },
};

function readTable(lines: string[], { notice }: ReadContext): NumericTable {
  if (isProse(lines))
    throw new Prose('it holds no rows of plain numbers and is in no known record format. Give an accelerogram.');
  const table = readNumericTable(withoutTextColumns(lines, notice));
  if (table.rows.length > 0) return table;
  throw new InputError(
    'it holds no rows of plain numbers and is in no known record format. Give an accelerogram, without units or words in its cells.',
  );
}

function arrange(table: NumericTable, { layout, notice }: ReadContext): Series {
  const { rows, lines } = table;
  const width = rows[0].length;
  const gap = rows.findIndex((row) => row.some(Number.isNaN));
  if (gap >= 0) throw new InputError(`line ${lines[gap]} has an empty cell. Fill it in or remove the row.`);
  const ragged = rows.findIndex((row, i) => row.length > width || (row.length < width && i < rows.length - 1));
  const lineOf = (row: number) => lines[row];
  const flat = Float64Array.from(rows.flat());
  const inRows = (): Series => pairsIn(flat, width, lineOf) ?? { columns: [{ values: flat }], lineOf };
  if (layout === 'rows' || rows.length === 1) return inRows();
  if (ragged >= 0) throw raggedRow(table, ragged);
  if (width > 20 && width > rows.length && looksLikeTime(Float64Array.from(rows[0]))) {
    const [times, ...values] = rows.map((row) => Float64Array.from(row));
    if (values[values.length - 1].length < width) throw raggedRow(table, rows.length - 1);
    return { times, columns: values.map((column) => ({ values: column })), lineOf: () => lines[0] };
  }
  if (width > MOST_COLUMNS)
    throw new InputError(
      `it has ${width} columns, and ${MOST_COLUMNS} are the most. For one series, set "layout" to "rows".`,
    );
  const pairs = width > 2 && pairsIn(flat, width, lineOf);
  if (pairs) return pairs;

  const names = columnNames(table.header.map(withoutFigures), width);
  const all = range(width).map((j) => ({ values: columnOf(rows, j), name: names?.[j] }));
  const clocks = width === 1 ? [] : all.filter(isClock);
  const short = rows[rows.length - 1].length < width;
  const directed = all.every(({ name }) => orientationNamed(name ?? '').vertical !== undefined);
  if (width > 1 && clocks.length === 0 && !layout && !directed) {
    const whole = all.map(({ values }) => values.subarray(0, rows.length - (short ? 1 : 0)));
    const found = short && width > 3 ? 'rows' : inferLayout(whole);
    notice(
      `it was read as ${found === 'rows' ? `one series, ${width} values a row` : `${width} components, one a column`}.`,
    );
    if (found === 'rows') return inRows();
  }
  if (short) throw raggedRow(table, rows.length - 1);
  return { columns: all.filter((column) => !clocks.includes(column)), times: timesIn(clocks), lineOf };
}

function columnOf(rows: number[][], j: number): Float64Array {
  return Float64Array.from(rows, (row) => row[j]);
}

function raggedRow({ rows, lines }: NumericTable, row: number): InputError {
  return new InputError(
    `line ${lines[row]} has ${rows[row].length} values where line ${lines[0]} has ${rows[0].length}. Mend or remove it.`,
  );
}

/** Times or row numbers. Past the first column they must rise at every row, since a displacement may drift too. */
function isClock({ values, name }: Column, j: number): boolean {
  const quantity = quantityNamed(name ?? '');
  if (quantity === 'velocity' || quantity === 'displacement') return false;
  if (j === 0 && values.length < 10 && !quantity) return values.every((value, i) => i === 0 || value > values[i - 1]);
  if (j === 0 || quantity === 'time') return looksLikeTime(values);
  return values.length >= 10 && values.every((value, i) => i === 0 || value > values[i - 1]);
}

/** The times in seconds, unless the only such column numbers the rows. */
function timesIn(clocks: Column[]): Float64Array | undefined {
  const inMilliseconds = ({ name }: Column) => /[([_ ]m(?:illi)?s(?:ec\w*)?\b/i.test(name ?? '');
  const numbersRows = (column: Column) =>
    !inMilliseconds(column) && column.values.every((value, i) => value === column.values[0] + i);
  const [clock, ...others] = clocks.filter((column) => !numbersRows(column));
  if (clocks.some(({ name }) => quantityNamed(name ?? '') === 'a spectrum')) throw new NotAcceleration('a spectrum');
  if (others.some(({ values }) => values.some((time, i) => time !== clock.values[i])))
    throw new InputError('it has several time columns that differ. Save each record in a file of its own.');
  return clock?.values.map((time) => (inMilliseconds(clock) ? time / 1000 : time));
}

/** Several pairs of time and value on each row, as digitised records were printed. */
function pairsIn(flat: Float64Array, width: number, lineOf: (row: number) => number): Series | undefined {
  if (width % 2 !== 0 || flat.length % 2 !== 0 || flat.length < 20) return undefined;
  const [times, values] = [0, 1].map((j) => flat.filter((_, i) => i % 2 === j));
  const repeats = times.filter((time, i) => time === times[i - 1]).length;
  if (!looksLikeTime(times) || looksLikeTime(values) || repeats > times.length / 4) return undefined;
  return { times, columns: [{ values }], lineOf: (pair) => lineOf(Math.floor((2 * pair) / width)) };
}

/** Leaves out what is named as another quantity, and velocities and displacements that only follow from a neighbour. */
function onlyAccelerations(all: Column[], header: string, { notice }: ReadContext): Column[] {
  const named = otherQuantities(all.map(({ name }) => name ?? ''));
  const quantities = all.map(({ values }, j) => {
    if (named[j]) return named[j];
    const neighbours = all.slice(Math.max(0, j - 3), j + 4).filter((other) => other.values !== values);
    return neighbours.some((other) => isIntegralOf(values, other.values)) ? 'an integral' : undefined;
  });
  const kept = all.filter((_, j) => !quantities[j]);
  if (all.length === 0) throw new InputError('it holds only times. Add a column of accelerations.');
  if (kept.length === 0) throw new NotAcceleration(quantities[0] as string);
  if (!unitsIn(header)) requireAcceleration(header.match(TITLE_WORDS)?.join(' ') ?? '');
  if (kept.length < all.length)
    notice(`${all.length - kept.length} of its columns are not accelerations and were left out.`);
  return kept;
}

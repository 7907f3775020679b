// Mexico's Archivo Estándar de Aceleración 2.0, as UNAM publishes it: labelled lines, then a column for each channel.
// A line that describes the channels lists them between slashes, 1 to 6 on one line and 7 to 12 on the next.

import { InputError } from '../../errors.ts';
import { largest, range } from '../../numerics/arrays.ts';
import { formatCount } from '../../text/format.ts';
import { parseNumber } from '../../text/numbers.ts';
import {
  type Channel,
  countMismatch,
  fieldIn,
  findLine,
  headerText,
  readRows,
  required,
  type TextFormat,
} from './format.ts';
import { orientationOf } from './orientation.ts';

/** Some of UNAM's own files have a few more rows than they count. */
const MOST_SPARE_ROWS = 5;

export const asa: TextFormat = {
  name: 'UNAM ASA',
  recognises: (head) => /^\W*ARCHIVO EST.{1,2}NDAR DE ACELERACI/im.test(head) && /C1-C6/.test(head),

  read(lines, { notice }) {
    const title = required(findLine(lines, /^\W*DATOS\s+DE\s+ACELERACI/i), 'its last line ("DATOS DE ACELERACION")');
    const header = headerText(lines, 0, title);
    const labels = listIn(header, 'ORIENTACI');
    const numbers = (name: string) => listIn(header, name).map((item) => parseNumber(item.replace(',', '.')));
    const [steps, rates, totals, peaks] = [
      'INTERVALO DE MUESTREO',
      'VEL\\. DE MUESTREO',
      'NUM\\. TOTAL DE MUESTRAS',
      'ACEL\\. MAX\\. ?\\(',
    ].map(numbers);
    required(labels.at(0), 'the channels (ORIENTACION)');
    const counts = labels.map((_, j) => required(totals[j], 'the counts (NUM. TOTAL DE MUESTRAS)'));
    const columns = readColumns(lines, firstRow(lines, title), counts, notice);
    return labels.map((label, j): Channel => {
      const [step, rate] = [steps[j], rates[j]];
      // The interval is printed to few places, so a rate that agrees with it is the more exact.
      const dt = rate && !(step && Math.abs(step * rate - 1) > 0.03) ? 1 / rate : step;
      return {
        label,
        ...orientationOf(label.replace(/(?<=\d)O$/, 'W')),
        values: columns[j],
        dt,
        units: fieldIn(header, 'UNIDADES DE LOS DATOS')?.replace(/ ?\(.*/, ''),
        statedPeak: peaks[j],
      };
    });
  },
};

function listIn(header: string, name: string): string[] {
  const lines = [...header.matchAll(new RegExp(`^\\W*${name}[^:\\n]*C\\d-C\\d[^:\\n]*:(.*)`, 'gim'))];
  return lines.flatMap(([, list]) => list.match(/[^/\s";]+(?<!,)/g) ?? []);
}

/** The data follow two rulers, between which the columns are named. */
function firstRow(lines: string[], title: number): number {
  const ruler = (from: number) => required(findLine(lines, /^\W*-{5}\+/, from), 'the rulers above its data') + 1;
  return ruler(ruler(title));
}

/** A channel that is shorter than the others leaves its column blank from there on. */
function readColumns(lines: string[], from: number, counts: number[], notice: (text: string) => void): Float64Array[] {
  const rows = readRows(lines, from, lines.length, 10);
  const [most, all] = [largest(counts), range(counts.length)];
  const spare = rows.length - most;
  if (spare < 0 || spare > MOST_SPARE_ROWS) throw countMismatch(most, rows.length);
  if (spare > 0) notice(`it holds ${formatCount(spare, 'row')} more than the ${most} that it counts, which are used.`);
  const columns = counts.map((): number[] => []);
  for (const [i, { line, values }] of rows.slice(0, most).entries()) {
    const lasting = all.filter((j) => i < counts[j]);
    if (values.length !== all.length && values.length !== lasting.length)
      throw new InputError(
        `line ${line + 1} should hold ${formatCount(lasting.length, 'value')}. The file is damaged or cut short: get it again.`,
      );
    for (const [k, j] of lasting.entries()) columns[j].push(values[values.length === all.length ? j : k]);
  }
  return columns.map((column) => Float64Array.from(column));
}

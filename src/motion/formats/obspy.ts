// SLIST and TSPAIR, as ObsPy and mseed2ascii write them. Each trace has one line of header:
//   TIMESERIES Net_Sta_Loc_Chan_Qual, 6001 samples, 200 sps, 2009-08-24T00:20:03.000000, SLIST, FLOAT, M/S**2
// SLIST then lists the values row by row. TSPAIR has a date and a value on each row.

import { InputError } from '../../errors.ts';
import { excerpt } from '../../text/table.ts';
import {
  type Channel,
  exactly,
  headerText,
  numberIn,
  type ReadContext,
  readValues,
  required,
  sections,
  type TextFormat,
} from './format.ts';
import { doubtAboutSensor, orientationOf } from './orientation.ts';

const FIRST_LINE = /^\W*TIMESERIES\s.*\b(?:SLIST|TSPAIR)\b/im;
const DATE = /^[\s"]*\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{3,9})?Z?"?[\s,;]+/;

export const obspy: TextFormat = {
  name: 'ObsPy',
  recognises: (head) => FIRST_LINE.test(head),

  read(lines, context) {
    const undated = lines.map((line) => line.replace(DATE, ''));
    const traces = sections(lines, FIRST_LINE).map(({ from, to }) => readTrace(undated, from, to, context));
    const sources = traces.map(({ source }) => source);
    const split = sources.find((source, i) => sources.indexOf(source) < i);
    if (split !== undefined)
      throw new InputError(
        `its channel ${excerpt(split)} comes in several traces, as it does where there is a gap. Merge them, or save each in a file of its own.`,
      );
    return traces;
  },
};

function readTrace(lines: string[], from: number, to: number, { notice }: ReadContext): Channel & { source: string } {
  const header = headerText(lines, from, from + 1);
  const codes = (/TIMESERIES ([^\s,;]*)/i.exec(header)?.[1] ?? '').split('_');
  const label = codes[3] || '1';
  const count = required(numberIn(header, /(\d+) samples/), 'the count of samples');
  const rate = required(numberIn(header, /[ ,;]# sps/), 'the sampling rate');
  const units = /(?:SLIST|TSPAIR)\W+\w+[ ,;"]*([^\s,;"]*)/i.exec(header)?.[1] || undefined;
  const values = exactly(count, readValues(lines, from + 1, to));
  if (/^counts?$/i.test(units ?? '') && values.every(Number.isInteger))
    throw new InputError('it holds raw counts. Remove the instrument response, and save the accelerations.');
  const doubt = !units && doubtAboutSensor(label);
  if (doubt) notice(doubt);
  return {
    label,
    ...orientationOf(label),
    values,
    dt: 1 / rate,
    units,
    source: codes.slice(0, 4).join('.'),
    // To the minute, since the channels of one recorder may start a moment apart.
    recording: codes[1] ? `${/\d{4}-\d\d-\d\dT\d\d:\d\d/.exec(header)?.[0]} ${codes.slice(0, 3).join('.')}` : undefined,
  };
}

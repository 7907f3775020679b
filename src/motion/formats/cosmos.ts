// COSMOS Strong Motion Data Format 1.20: for each channel, text lines, integer and real headers, comments and data.

import { InputError } from '../../errors.ts';
import { mean } from '../../numerics/arrays.ts';
import {
  type Channel,
  exactly,
  fieldWidth,
  findLine,
  headerText,
  NotAcceleration,
  numberIn,
  type ReadContext,
  readValues,
  requireAcceleration,
  required,
  sections,
  type TextFormat,
} from './format.ts';
import { type Orientation, orientationOf } from './orientation.ts';

const FIRST_LINE = /\(Format v\d+\.\d+ with\s+\d+ text lines\)/i;
const UNKNOWN = -999;
/** Places in the headers, counted from 0. */
const INTEGER = { structureAzimuth: 20, azimuth: 53, relativeAzimuth: 54 };
const REAL = { microvoltsPerCount: 21, voltsPerG: 41, gain: 46, milliseconds: 61, peak: 63 };

/** Codes in place of an azimuth. */
const VERTICAL: Record<number, string> = { 400: 'Up', 401: 'Down', 402: 'Vert' };
const HORIZONTAL: Record<number, string> = { 500: 'Radl', 501: 'Tran', 600: 'Long', 601: 'Tang', 700: 'H1', 701: 'H2' };

export const cosmos: TextFormat = {
  name: 'COSMOS',
  recognises: (head) => FIRST_LINE.test(head),

  read(lines, context) {
    if (/spectr.*\(Format v/i.test(headerText(lines, 0, 5))) throw new NotAcceleration('a spectrum');
    const all = sections(lines, FIRST_LINE).map(({ from, to }) => readSection(lines, from, to));
    const accelerations = all.filter(({ description }) => /acc/i.test(description));
    if (accelerations.length === 0) requireAcceleration(all[0]?.description ?? '');
    return accelerations.map((section) => toChannel(section, context));
  },
};

type Section = ReturnType<typeof readSection>;

function readSection(lines: string[], from: number, to: number) {
  const find = (pattern: RegExp, what: string) => required(findLine(lines, pattern, from, to), what);
  const integerLine = find(/Integer-header values follow/i, 'its integers');
  const realLine = find(/Real-header values follow/i, 'its real numbers');
  const commentLine = find(/Comment line\(s\) follow/i, 'its comment count');
  const dataLine = find(/^[\s"]*\d+\s.*\bpts\b.*units\s*=/i, 'the count and the units');
  const block = (line: number, end: number) =>
    exactly(
      required(numberIn(lines[line], /(\d+)/), 'a count'),
      readValues(lines, line + 1, end, fieldWidth(lines[line])),
    );
  return {
    text: headerText(lines, from, dataLine + 1),
    description: headerText(lines, dataLine, dataLine + 1),
    integers: block(integerLine, realLine),
    reals: block(realLine, commentLine),
    values: block(dataLine, findLine(lines, /end.of.data/i, dataLine, to) ?? to),
  };
}

function toChannel({ text, integers, reals, values }: Section, { notice }: ReadContext): Channel {
  const known = (value?: number) => (value === UNKNOWN ? undefined : value);
  const milliseconds = known(reals[REAL.milliseconds]);
  const seconds = numberIn(text, /pts, ?approx ?# ?sec/);
  if (milliseconds && seconds && Math.abs((values.length * milliseconds) / 1000 - seconds) > 1 + 0.02 * seconds)
    throw new InputError(
      `its ${values.length} points at ${milliseconds} ms do not make the ${seconds} s that it states. Mend its header.`,
    );
  const units = /pts.*units ?= ?([^(,\n]*)/i.exec(text)?.[1].trim();
  const channel = {
    ...identify(text, integers),
    dt: milliseconds && milliseconds / 1000,
    recording: [/^Origin:(.*)/im, /Code:(\S*)/i, /Location:(.*)/i]
      .map((field) => field.exec(text)?.[1].trim())
      .join(' '),
  };
  if (!/^counts?$/i.test(units ?? '')) return { ...channel, values, units, statedPeak: known(reals[REAL.peak]) };

  const [microvolts, voltsPerG, gain = 1] = [REAL.microvoltsPerCount, REAL.voltsPerG, REAL.gain].map((i) =>
    known(reals[i]),
  );
  if (!microvolts || !voltsPerG || !gain)
    throw new InputError("it holds raw counts without the sensor's sensitivity. Give the processed (V2) file instead.");
  notice(
    `component ${channel.label} is in raw counts: they were converted with its header's sensitivity, less their mean.`,
  );
  const offset = mean(values);
  return {
    ...channel,
    values: values.map((count) => ((count - offset) * microvolts * 1e-6) / (voltsPerG * gain)),
    units: 'g',
  };
}

/** North is 360 here; some writers put 0 for a vertical component. */
const isBearing = (degrees: number) => degrees > 0 && degrees <= 360;

/** A sensor in a structure may have its azimuth from the structure's reference north alone, and not from true north. */
function identify(text: string, integers: Float64Array): Orientation & { label: string } {
  const [azimuth, relative, reference] = [INTEGER.azimuth, INTEGER.relativeAzimuth, INTEGER.structureAzimuth].map(
    (i) => integers[i],
  );
  if (isBearing(azimuth)) return { label: String(azimuth), vertical: false, azimuth: azimuth % 360 };
  const vertical = VERTICAL[azimuth] ?? VERTICAL[relative];
  if (vertical) return { label: vertical, vertical: true };
  const labels = [/^Sta Chan?[^:\n]*:? ?[\d?]* ?: ?([^\s(]+)/im, /<SCNL>[^.\n]*\.(\w+)/].flatMap(
    (field) => field.exec(text)?.[1] ?? [],
  );
  const horizontal = isBearing(relative) ? String(relative) : (HORIZONTAL[azimuth] ?? HORIZONTAL[relative]);
  const label = labels.find((name) => orientationOf(name).vertical !== undefined) ?? labels[0] ?? horizontal ?? '1';
  const named = orientationOf(label);
  if (named.vertical || !horizontal) return { label, ...named };
  if (!isBearing(relative)) return { label, ...named, vertical: false };
  return {
    label,
    vertical: false,
    ...(reference >= 0 && reference <= 360 && { azimuth: (reference + relative) % 360 }),
  };
}

// PEER AT2: a few lines of text, a line with the count and the step, then the values row by row.

import { InputError } from '../../errors.ts';
import type { Accelerogram } from '../motions.ts';
import {
  exactly,
  findLine,
  headerText,
  NUMBER,
  numberIn,
  readValues,
  requireAcceleration,
  required,
  type TextFormat,
} from './format.ts';
import { orientationOf } from './orientation.ts';
import { unitsAndPeakIn, withoutFigures } from './stated-peak.ts';
import { refuseOtherUnits, unitsIn } from './units.ts';

/** `NPTS= 4000, DT= .01 SEC`, or in the first NGA release `4000 0.01 NPTS, DT`. */
const COUNT_LINE = /\bNPTS\s*=.*\bDT\s*=|\d[\s,;]+NPTS[\s,;]+DT\b/i;
const TITLE = /^.{0,3}(?:PEER|PACIFIC ENGINEERING).*(?:STRONG.MOTION|DATABASE)/i;

export const peer: TextFormat = {
  name: 'PEER AT2',
  recognises: (head) => COUNT_LINE.test(head) || (TITLE.test(head) && /NPTS/i.test(head)),

  read(lines) {
    const countLine = required(findLine(lines, COUNT_LINE), 'the count and the step (NPTS= and DT=)');
    const header = headerText(lines, 0, countLine);
    const counts = headerText(lines, countLine, countLine + 1);
    const description =
      /^.*(?:TIME (?:SERIES|HISTORY)|\bunits\b|^ ?(?:acc|vel|dis)\w* in\b).*$/im.exec(header)?.[0] ?? '';
    requireAcceleration(description);
    refuseOtherUnits(/UNITS OF ([\w/]+)\.? ?(?:$|FILTER)/i.exec(description)?.[1] ?? '');
    if (findLine(lines, COUNT_LINE, countLine + 1) !== undefined)
      throw new InputError('it holds several records, one after another. Save each in a file of its own.');
    const points = numberIn(counts, /NPTS ?= ?(?=(\d+))/) ?? numberIn(counts, /^\W*(\d+)[ ,;]/);
    const dt = numberIn(counts, /\bDT ?= ?#/) ?? numberIn(counts, new RegExp(`^\\W*\\d+[ ,;]+(${NUMBER})`));
    const values = exactly(required(points, 'the count (NPTS)'), readValues(lines, countLine + 1));
    const units = unitsIn(withoutFigures(description)) ?? unitsAndPeakIn(header, [values]).units;
    return [{ values, dt, units, ...identify(header) }];
  },
};

/** The second line ends with the component: `Loma Prieta, 10/18/1989, Gilroy, 67` or `…, UP (USGS STATION 117)`. */
function identify(header: string) {
  const rotated = /(\w+) component, azimuth = ?([\d.]+)/i.exec(header);
  if (rotated) return { label: rotated[1], ...orientationOf(rotated[2]) };
  const title = header.split('\n').filter((line) => line.trim())[1] ?? '';
  const [, recording, label] = /^(.*), ?([\w-]{1,10}) ?(?:\(.*)?[ ,;]*$/.exec(title) ?? [];
  return label === undefined ? { label: '1' } : { label, recording, ...orientationOf(label) };
}

/** A motion as the text of a PEER AT2 file. `title` is its second line. */
export function writeAt2({ dt, acceleration }: Accelerogram, title: string): string {
  const lines = [
    'SHAKEFRAME ACCELEROGRAM IN PEER FORMAT',
    title.replace(/\s+/g, ' '),
    'ACCELERATION TIME SERIES IN UNITS OF G',
    `NPTS= ${acceleration.length}, DT= ${Number(dt.toPrecision(12))} SEC`,
  ];
  const field = (value: number) =>
    value
      .toExponential(7)
      .toUpperCase()
      .replace(/(?<=E.)\d$/, '0$&')
      .padStart(15);
  for (let i = 0; i < acceleration.length; i += 5)
    lines.push(Array.from(acceleration.subarray(i, i + 5), field).join(''));
  return `${lines.join('\n')}\n`;
}

// Volume 1 of Iran's Road, Housing and Urban Development Research Center. Each of the components L, V and T has 13
// lines of text, 7 of integers and 7 of real numbers, then its accelerations.

import { InputError } from '../../errors.ts';
import {
  afterFilledLines,
  type Channel,
  exactly,
  findLine,
  headerText,
  numberIn,
  readValues,
  required,
  sections,
  type TextFormat,
} from './format.ts';
import { orientationOf } from './orientation.ts';

const FIRST_LINE = /^\W*VOL1\w*\s+FILE\s*:/im;
const [INTEGER_LINES, REAL_LINES] = [7, 7];

export const bhrc: TextFormat = {
  name: 'BHRC',
  recognises: (head) => FIRST_LINE.test(head),

  read(lines, { notice }) {
    const channels = sections(lines, FIRST_LINE).map(({ from, to }) => readChannel(lines, from, to));
    if (channels.length < 3) notice(`it holds only ${channels.length} of the usual 3 components.`);
    return channels;
  },
};

function readChannel(lines: string[], from: number, to: number): Channel {
  const integerLine = required(findLine(lines, /^\W*UNITS\s+ARE/i, from, to), 'the units') + 1;
  const text = headerText(lines, from, integerLine);
  const count = required(numberIn(text, /NO\. OF POINTS ?= ?(\d+)/), 'the count');
  const duration = required(numberIn(text, /DURATION ?= ?#/), 'the duration');
  // The sampling rate begins the second line of real numbers.
  const rateLine = afterFilledLines(lines, integerLine, INTEGER_LINES + 2) - 1;
  const rate = numberIn(headerText(lines, rateLine, rateLine + 1), /^[ "]*#/) || count / duration;
  if (!(Math.abs(duration * rate - count) <= 2))
    throw new InputError(
      `its ${count} points at ${rate} a second do not make the ${duration} s that it states. Mend its header.`,
    );
  const [, label, axis] = required(/^\W*COMP (([LVT])\d*)/im.exec(text) ?? undefined, 'the component (L, V or T)');
  const azimuth = axis === 'V' ? undefined : numberIn(text, new RegExp(`Azimuth.*\\b${axis} ?(\\d+)`));
  return {
    label,
    ...orientationOf(axis),
    ...(azimuth !== undefined && { azimuth: azimuth % 360 }),
    values: exactly(count, readValues(lines, afterFilledLines(lines, integerLine, INTEGER_LINES + REAL_LINES), to, 13)),
    dt: 1 / rate,
    units: /UNITS ARE SEC\w* AND ([^\s,;"]+)/i.exec(text)?.[1],
    recording: /FILE ?: ?(\S+)/i.exec(text)?.[1],
  };
}

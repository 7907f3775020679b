// California's CSMIP format. Each channel has a header, then accelerations; in Volume 2 velocities and displacements
// follow them. Volume 1 of film records holds pairs of time and acceleration instead. The Caltech and USC volumes
// that it grew from have a `COMP` line in place of `CHAN`.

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
  required,
  sections,
  type TextFormat,
} from './format.ts';
import { orientationOf } from './orientation.ts';
import { fromDigitisedPairs } from './time-column.ts';
import { unitsIn } from './units.ts';

const CHANNEL_LINES = [/^\W*CHAN\s*\d+\s*:/im, /^\W*COMP\s/im];
const DATA_LINE = /^\W*\d+\s+(?:points of acc\w* data|accelerogram points)/i;
const END_LINE = /^\W*\d+\s+points of (?:vel|dis)|^\W*\/&|end of data/i;
/** In place of an azimuth: up and down. */
const VERTICAL_CODES = ['500', '600'];

export const csmip: TextFormat = {
  name: 'CSMIP',
  recognises: (head) =>
    /^\W*(?:(?:FILE \d+ OF )?(?:UN)?CORRECTED ACCELEROGRAM|RESPONSE AND FOURIER)/im.test(head) &&
    CHANNEL_LINES.some((line) => line.test(head)),

  read(lines, context) {
    if (/^\W*RESPONSE AND FOURIER/im.test(headerText(lines, 0, 5))) throw new NotAcceleration('a spectrum');
    const [numbered, named] = CHANNEL_LINES.map((line) => sections(lines, line));
    const channels = (numbered.length > 0 ? numbered : named).map(({ from, to }) =>
      readChannel(lines, from, to, context),
    );
    const stated = numberIn(headerText(lines, 0, 12), /\( ?(\d+) Chns of/);
    if (stated && channels.length > 1 && channels.length < Math.min(stated, 3))
      context.notice(`it holds ${channels.length} of the recorder's ${stated} channels.`);
    return channels;
  },
};

function readChannel(lines: string[], from: number, to: number, context: ReadContext): Channel {
  const header = headerText(lines, from, Math.min(to, from + 16));
  const label = /(?::|COMP) ?([^\s(]+)/i.exec(header)?.[1] ?? '';
  const station = /^\W*(STATION (?:NO|USC).*)/im.exec(headerText(lines, Math.max(0, from - 6), from))?.[1];
  const event = headerText(lines, from + 1, from + 2);
  const orientation = VERTICAL_CODES.includes(label) ? { vertical: true } : orientationOf(label);
  const identity = { label, ...orientation, recording: station && `${event.trim()} ${station.trim()}` };
  const dataLine = findLine(lines, DATA_LINE, from, to);
  const end = findLine(lines, END_LINE, dataLine ?? from, to) ?? to;
  if (dataLine === undefined) return { ...identity, ...readPairs(lines, from, end, header, context) };

  const description = headerText(lines, dataLine, dataLine + 1);
  const count = required(numberIn(description, /(\d+)/), 'the count');
  const rate = numberIn(description, /at # pts\/sec/);
  return {
    ...identity,
    values: exactly(count, readValues(lines, dataLine + 1, end, fieldWidth(description) ?? 10)),
    dt: rate ? 1 / rate : numberIn(description, /spaced at ?#/),
    units: unitsIn(description),
    statedPeak: numberIn(header, /Peak acceleration ?= ?#/),
  };
}

/** The pairs follow the 50 real numbers of the header, whose last line holds two. */
function readPairs(lines: string[], from: number, end: number, header: string, { notice }: ReadContext) {
  const count = required(numberIn(header, /NO\. OF POINTS ?= ?(\d+)/), 'the count of accelerations');
  const last = required(findLine(lines, /^\s*-?\d*\.\d+\s*-?\d*\.\d+\s*$/, from, end), 'its real numbers');
  return {
    ...fromDigitisedPairs(exactly(2 * count, readValues(lines, last + 1, end, 7)), notice),
    units: /ARE SEC AND (\S*[^\s.])/i.exec(header)?.[1],
  };
}

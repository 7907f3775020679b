// A record file of any format, as components in g. The format is known by the content, never by the name.

import { InputError } from '../../errors.ts';
import { mean, peak } from '../../numerics/arrays.ts';
import { decodeText } from '../../text/decode.ts';
import { formatNumber, formatStep } from '../../text/format.ts';
import { excerpt } from '../../text/table.ts';
import { velocityOf } from '../intensity.ts';
import type { Accelerogram } from '../motions.ts';
import { afad } from './afad.ts';
import { asa } from './asa.ts';
import { bhrc } from './bhrc.ts';
import { columns } from './columns.ts';
import { cosmos } from './cosmos.ts';
import { csmip } from './csmip.ts';
import { csmnc } from './csmnc.ts';
import { esm } from './esm.ts';
import { type Channel, headerText, type ReadContext } from './format.ts';
import { geonet } from './geonet.ts';
import { itaca } from './itaca.ts';
import { knet } from './knet.ts';
import { obspy } from './obspy.ts';
import type { Orientation } from './orientation.ts';
import { peer } from './peer.ts';
import { alphanumericSac, isBinarySac, readBinarySac } from './sac.ts';
import { smc } from './smc.ts';
import { MOST_POINTS } from './time-column.ts';
import { type Timing, withTiming } from './timing.ts';
import { refuseOtherUnits, UNIT_NAMES, unitFactor } from './units.ts';

/** In the order in which they are tried. A converted file may quote the header of its original, so PEER comes late. */
const TEXT_FORMATS = [
  cosmos,
  smc,
  geonet,
  bhrc,
  csmnc,
  csmip,
  esm,
  itaca,
  afad,
  asa,
  knet,
  obspy,
  alphanumericSac,
  peer,
];

/** s */
const [SHORTEST_STEP, LONGEST_STEP] = [1e-5, 0.5];
/** g. The largest ever recorded is about 4 g. */
const PLAUSIBLE_PEAK = 5;
const [MOST_LINES, MOST_NUMBERS] = [2_100_000, 8_000_000];
const OTHER_QUANTITY = /[._-](?:[vd]t2|vel(?:ocity)?|disp?(?:lacement)?)(?:\.\w+)?$/i;

export interface RecordComponent extends Accelerogram, Orientation {
  file: string;
  format: string;
  /** The file's own label, such as `090` or `HNE`, or else the component's number. */
  component: string;
  /** The same text for all the components of one recording, where the header names it. */
  recording?: string;
}

/** What a file may leave unsaid. Where it does say, these must agree with it. */
export interface ReadOptions extends Pick<ReadContext, 'dt' | 'layout'> {
  units?: string;
  /** The files that may hold this one's times or step. */
  timings?: Timing[];
}

/** Every component of a record file, in file order. `file` names it in errors and in what `notice` is told. */
export function readRecord(
  bytes: Uint8Array,
  file: string,
  options: ReadOptions = {},
  notice: (text: string) => void = () => {},
): RecordComponent[] {
  const notices = new Set<string>();
  const context = { ...options, notice: (text: string) => void notices.add(text) };
  const text = isBinarySac(bytes) ? undefined : decodeText(bytes, file);
  try {
    const { format, channels } =
      text === undefined ? { format: 'SAC', channels: [readBinarySac(bytes, context)] } : readText(text, context);
    if (channels.length === 0)
      throw new InputError(`it begins as a ${format} file but holds no channel. Get it again.`);
    if (format === columns.name && OTHER_QUANTITY.test(file))
      context.notice('its name is that of a velocity or displacement file. Check that it holds acceleration.');
    const components = channels.map((found) => {
      const channel = withTiming(found, options.timings ?? [], context);
      const { label, vertical, azimuth, borehole, recording } = channel;
      const motion = toAccelerogram(channel, options);
      const component = excerpt(label);
      for (const doubt of doubtsAbout(channel, motion))
        context.notice(channels.length > 1 ? `in component ${component}, ${doubt}` : doubt);
      return { file, format, component, vertical, azimuth, borehole, recording, ...motion };
    });
    for (const remark of notices) notice(`${file}: ${remark}`);
    return components;
  } catch (error) {
    if (error instanceof InputError) error.message = `${file}: ${error.message}`;
    throw error;
  }
}

function readText(text: string, context: ReadContext): { format: string; channels: Channel[] } {
  refuseOversize(text);
  const lines = text.split('\n');
  const head = headerText(lines, 0, 200);
  if (lines.every((line) => line.trim() === '')) throw new InputError('the file is empty. Get it again.');
  if (/^\s*<(?:!doctype|html)/i.test(head)) throw new InputError('it is a web page. Download the record itself.');
  refuseCutNumber(lines);
  const format = TEXT_FORMATS.find(({ recognises }) => recognises(head)) ?? columns;
  return { format: format.name, channels: format.read(lines, context) };
}

/** Counts before anything is parsed, so that the refusal is quick. */
function refuseOversize(text: string): void {
  if (text.length <= MOST_LINES) return;
  let [lines, numbers, inNumber] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    const separates: boolean = character <= ' ' || character === ',' || character === ';';
    if (character === '\n') lines++;
    if (!separates && !inNumber) numbers++;
    inNumber = !separates;
  }
  if (lines > MOST_LINES || numbers > MOST_NUMBERS)
    throw new InputError(
      `it has more than ${MOST_LINES} lines or ${MOST_NUMBERS} numbers, the most that are read. Trim it to the event.`,
    );
}

/** A file that stops inside its last number has the right count, but .336E-03 may have become .336. */
function refuseCutNumber(lines: string[]): void {
  const wordsOf = (text: string) => text.slice(-400).split(/[\s;]+|(?<=\d)(?=-)|,(?=[\s+-]|\d+\.)/);
  const lastColumn = lines.slice(-7).map((line) => wordsOf(line).at(-1) ?? '');
  if ([wordsOf(lines.slice(-9).join(' ')), lastColumn].some(endsCut))
    throw new InputError(`it ends inside a number, at line ${lines.length}. The file is cut short: get it again.`);
}

/** Whether the last of some numbers lacks the exponent that all before it have. */
function endsCut(words: string[]): boolean {
  const shapes = words.slice(-7).map((word) =>
    word
      .replace(/^[+-]?\d*/, '')
      .replace(/\d/g, '0')
      .replace('-', '+'),
  );
  const last = shapes.pop() ?? '';
  const usual = shapes[0] ?? '';
  const cut = last.length < usual.length && usual.startsWith(last) && /[1-9]/.test(words[words.length - 1]);
  return cut && /^[.,]0+[ED]\+0+$/i.test(usual) && shapes.every((shape) => shape === usual);
}

function toAccelerogram(channel: Channel, options: ReadOptions): Accelerogram {
  const { length } = channel.values;
  if (length < 2 || length > MOST_POINTS)
    throw new InputError(`a record needs 2 to ${MOST_POINTS} points, and this has ${length}.`);
  if (channel.units) refuseOtherUnits(channel.units);
  const missing = [
    !(channel.units && unitFactor(channel.units)) && !options.units && unitsWanted(channel.units),
    (channel.dt ?? options.dt) === undefined &&
      'its time step is not stated. Give "dt" (--dt) in seconds, or a file of "times" (--times).',
  ].filter(Boolean);
  if (missing.length > 0) throw new InputError(missing.join(' Also, '));
  const factor = settleUnits(channel.units, options.units);
  const acceleration = channel.values.map((value) => value * factor);
  if (!(peak(acceleration) < 1e9)) throw new InputError('it holds values that no acceleration can have. Mend them.');
  return { dt: settleStep(channel.dt, options.dt), acceleration };
}

function unitsWanted(stated?: string): string {
  const problem = stated ? `its units, "${excerpt(stated)}", are not known` : 'its units are not stated';
  return `${problem}. Give "units" (--units) as one of ${UNIT_NAMES.join(', ')}.`;
}

function settleUnits(stated = '', given?: string): number {
  const [own, users] = [unitFactor(stated), unitFactor(given ?? stated)];
  if (users === undefined) throw new InputError(unitsWanted(given));
  if (own !== undefined && own !== users)
    throw new InputError(
      `it states its units as ${stated}, but ${given} was given. Leave "units" out, or mend the header.`,
    );
  return users;
}

function settleStep(stated?: number, given?: number): number {
  const dt = stated ?? (given as number);
  if (!(dt >= SHORTEST_STEP && dt <= LONGEST_STEP))
    throw new InputError(
      `its time step is ${formatStep(dt)}, outside ${SHORTEST_STEP} to ${LONGEST_STEP} s. Give times in seconds.`,
    );
  if (given !== undefined && !(Math.abs(given / dt - 1) <= 1e-3))
    throw new InputError(
      `its own time step is ${formatStep(dt)} s, but ${given} s was given. Leave "dt" out, or mend the file.`,
    );
  return dt;
}

function doubtsAbout({ values, statedPeak, peakUnits }: Channel, motion: Accelerogram): string[] {
  const { acceleration } = motion;
  const velocity = velocityOf(motion);
  const drifts = Math.abs(velocity[velocity.length - 1]) > 0.9 * peak(velocity);
  const [pga, offset] = [peak(acceleration), mean(acceleration)];
  const [found, unit] = peakUnits ? [pga / (unitFactor(peakUnits) ?? 1), ` ${peakUnits}`] : [peak(values), ''];
  const doubts = [];
  if (pga > PLAUSIBLE_PEAK) doubts.push(`the peak of ${formatNumber(pga)} g is implausible. Check the units.`);
  if (pga === 0) doubts.push('every value is zero.');
  if (drifts || Math.abs(offset) > 0.02 * pga)
    doubts.push(
      `the accelerations have an offset (their mean is ${formatNumber(offset)} g, their peak ${formatNumber(pga)} g), so ` +
        'velocity and displacement drift. Correct the baseline.',
    );
  if (statedPeak && Math.abs(found - Math.abs(statedPeak)) > 0.05 * found + 0.001)
    doubts.push(
      `the header gives a peak of ${Math.abs(statedPeak)}${unit}, but the values reach ${formatNumber(found, 5)}${unit}.`,
    );
  return doubts;
}

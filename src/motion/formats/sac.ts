// SAC, binary in either byte order or alphanumeric: 70 real numbers, 40 integers, 192 characters, then the data.
// The format prescribes nm/s² but few files obey, so the user must give the units.

import { InputError } from '../../errors.ts';
import { range } from '../../numerics/arrays.ts';
import {
  afterFilledLines,
  type Channel,
  countMismatch,
  exactly,
  NotAcceleration,
  type ReadContext,
  readValues,
  type TextFormat,
} from './format.ts';
import { doubtAboutSensor, type Orientation, orientationOf } from './orientation.ts';

const [REALS, INTEGERS, HEADER_BYTES] = [70, 40, 632];
/** Version 7 repeats some of the header after the data, in double precision. */
const FOOTER_BYTES = 176;
const UNKNOWN = -12345;
/** Places in the header, counted from 0: DELTA, CMPAZ, CMPINC; NVHDR, NPTS, IFTYPE, IDEP, LEVEN. */
const REAL = { dt: 0, azimuth: 57, fromVertical: 58 };
const INTEGER = { version: 6, count: 9, kind: 15, quantity: 16, even: 35 };
const QUANTITIES: Record<number, string> = { 6: 'displacement', 7: 'velocity', 50: 'volts' };
const [TIME_SERIES, ACCELERATION] = [1, 8];

interface Header {
  reals: ArrayLike<number>;
  integers: ArrayLike<number>;
  station: string;
  component: string;
}

/** Whether the header's version is little-endian; undefined when there is none in either order. */
function isLittleEndian(bytes: Uint8Array): boolean | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return [true, false].find((order) => [6, 7].includes(view.getInt32(4 * (REALS + INTEGER.version), order)));
}

export function isBinarySac(bytes: Uint8Array): boolean {
  return isLittleEndian(bytes) !== undefined;
}

export function readBinarySac(bytes: Uint8Array, context: ReadContext): Channel {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const little = isLittleEndian(bytes);
  const integers = range(INTEGERS, REALS).map((i) => view.getInt32(4 * i, little));
  const reals = range(REALS).map((i) => shortestDecimal(view.getFloat32(4 * i, little)));
  const name = (at: number) => String.fromCharCode(...bytes.subarray(at, at + 8));
  const channel = describe({ reals, integers, station: name(440), component: name(600) }, context);
  const found = Math.floor((bytes.length - HEADER_BYTES - (integers[INTEGER.version] === 7 ? FOOTER_BYTES : 0)) / 4);
  if (found !== integers[INTEGER.count] || found < 0) throw countMismatch(integers[INTEGER.count], Math.max(0, found));
  return { ...channel, values: new Float64Array(found).map((_, i) => view.getFloat32(HEADER_BYTES + 4 * i, little)) };
}

export const alphanumericSac: TextFormat = {
  name: 'SAC',
  recognises: (head) => /^\s*(?:[-\d .eE+]+\n+){14}[-\d ]+\n+ ?-?\d+ [67] /.test(head) && head.includes(`${UNKNOWN}.0`),

  read(lines, context) {
    const [integerLine, textLine, nameLine, dataLine] = [14, 22, 29, 30].map((count) =>
      afterFilledLines(lines, 0, count),
    );
    const integers = exactly(INTEGERS, readValues(lines, integerLine, textLine, 10));
    const reals = exactly(REALS, readValues(lines, 0, integerLine, 15));
    const header = {
      reals,
      integers,
      station: (lines[textLine] ?? '').slice(0, 8),
      component: lines[nameLine - 1].slice(16, 24),
    };
    return [{ ...describe(header, context), values: exactly(integers[INTEGER.count], readValues(lines, dataLine)) }];
  },
};

function describe({ reals, integers, station, component }: Header, { notice }: ReadContext): Omit<Channel, 'values'> {
  const quantity = integers[INTEGER.quantity];
  if (integers[INTEGER.kind] !== TIME_SERIES || integers[INTEGER.even] === 0)
    throw new InputError('it is not an evenly sampled time series. Save it as one, or as text with a time column.');
  if (QUANTITIES[quantity]) throw new NotAcceleration(QUANTITIES[quantity]);
  const label = /^[A-Za-z0-9]+/.exec(component)?.[0] ?? '1';
  const doubt = quantity !== ACCELERATION && doubtAboutSensor(label);
  if (doubt) notice(doubt);
  return {
    label,
    ...statedOrientation(orientationOf(label), reals[REAL.fromVertical], reals[REAL.azimuth]),
    dt: reals[REAL.dt] === UNKNOWN ? undefined : reals[REAL.dt],
    recording: /^\w/.test(station)
      ? `${integers[0]}-${integers[1]} ${integers[2]}:${integers[3]} ${/^\w+/.exec(station)}`
      : undefined,
  };
}

/**
 * CMPINC is the angle from the upward vertical. Some writers give the dip there, which is 0 for a horizontal sensor and
 * ±90 for a vertical one, so 0 and 90 are believed only if the channel's name and azimuth do not say otherwise.
 */
function statedOrientation(named: Orientation, fromVertical: number, azimuth: number): Orientation {
  if (named.vertical || fromVertical === 180 || fromVertical === -90) return { vertical: true };
  const bearing = azimuth === UNKNOWN ? undefined : (azimuth + 360) % 360;
  if (fromVertical === 90) return { vertical: false, azimuth: bearing ?? named.azimuth };
  if (fromVertical !== 0 || named.azimuth !== undefined) return named;
  return bearing && named.vertical === false ? named : { vertical: true };
}

/** 0.01 in place of the 0.009999999776 that single precision makes of it. */
function shortestDecimal(single: number): number {
  const candidates = range(9, 1).map((digits) => Number(single.toPrecision(digits)));
  return candidates.find((value) => Math.fround(value) === single) ?? single;
}

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { orientationOf } from '../../../src/motion/formats/orientation.ts';
import { writeAt2 } from '../../../src/motion/formats/peer.ts';
import {
  asa,
  at2,
  cosmos,
  FORMATS,
  fixed,
  G,
  knet,
  largestGap,
  obspy,
  read,
  rows,
  sac,
  shaking,
  smc,
  text,
} from './writers.js';

const three = [1, 2, 3].map((seed) => shaking(100, seed));
const sample = fc.integer({ min: -999_999, max: 999_999 }).map((micro) => micro / 1e6);
const record = fc
  .integer({ min: 2, max: 60 })
  .chain((points) =>
    fc.array(fc.array(sample, { minLength: points, maxLength: points }), { minLength: 3, maxLength: 3 }),
  );

const SAVED_AS = {
  clean: (text) => text,
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'blank rows': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'NULs that fill a header line': (text) => text.replace(/(?<=[a-z]{3}.*)\n/i, '\0\0\n'),
  'a trailer in a code page': (text) => Buffer.from(`${text}Fin des données\n\x1a`, 'latin1'),
};

describe.each(FORMATS)('$format', ({ format, write, labels, within, options, centred }) => {
  test('any record reads back equal, however the file was saved', () => {
    const property = fc.property(
      record,
      fc.constantFrom(0.005, 0.01, 0.02),
      fc.constantFrom(...Object.keys(SAVED_AS)),
      (components, dt, how) => {
        const found = read(SAVED_AS[how](write(components, dt)), options);
        expect(found.map(({ component }) => component)).toEqual(labels);
        for (const [j, component] of found.entries()) {
          const offset = centred ? components[j].reduce((a, b) => a + b) / components[j].length : 0;
          expect(component).toMatchObject({ format, dt });
          expect(
            largestGap(
              component.acceleration,
              components[j].map((value) => value - offset),
            ),
          ).toBeLessThan(within);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('a sound file draws no warning', () => {
    expect(read(write(three, 0.01), options).notices).toEqual([]);
  });

  test('a step that contradicts the header is refused', () => {
    expect(() => read(write(three, 0.005), { ...options, dt: 0.01 })).toThrow(/0.005 s, but 0.01 s was given/);
  });

  test('a file that is cut anywhere is refused, or keeps whole components', () => {
    const whole = write(three, 0.01);
    const expected = read(whole, options);
    for (let length = 0; length < whole.length; length += length > whole.length - 40 ? 1 : 37) {
      let found = [];
      try {
        found = read(whole.slice(0, length), options);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      for (const [j, { acceleration }] of found.entries())
        expect(largestGap(acceleration, expected[j].acceleration), `${length}`).toBeLessThan(0.01);
    }
  });

  test('damage gives a clear error or finite numbers, never a crash', () => {
    const whole = write(three, 0.01);
    const edit = fc.tuple(
      fc.nat(whole.length),
      fc.nat(200),
      fc.oneof(fc.string(), fc.constantFrom('\n', 'NaN', '-', '1e999', '9'.repeat(12), '\0', ',')),
    );
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const damaged = edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + (cut % 3 ? cut % 4 : cut)),
        whole,
      );
      let found = [];
      try {
        found = read(damaged, options, 'quake.txt');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^quake\.txt/);
      }
      for (const { dt, acceleration } of found) expect([dt, ...acceleration].every(Number.isFinite)).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

describe('PEER', () => {
  const values = shaking(50);

  test.each([
    'NPTS=   50, DT=   .0100 SEC,  -5 POLE @ .03 HZ',
    'NPTS=  50, dt=  .01000',
    '50 0.0100 NPTS, DT',
    '  50    .01    NPTS, DT',
    'NPTS=50,DT=1.0E-02',
  ])('reads the count line "%s"', (counts) => {
    const [{ dt, acceleration }] = read(at2(values, 0.01, { counts }));
    expect(dt).toBe(0.01);
    expect(largestGap(acceleration, values)).toBeLessThan(1e-7);
  });

  test('a count that disagrees is refused with both figures', () => {
    expect(() => read(at2(values, 0.01, { counts: 'NPTS= 4000, DT= .01' }))).toThrow(/4000 points but it holds 50/);
    expect(() => read(at2(values, 0.01, { counts: 'NPTS= 48, DT= .01' }))).toThrow(/48 points but it holds 50/);
  });

  test('zeros that fill the last line are dropped', () => {
    expect(read(at2([...values, 0, 0], 0.01, { counts: 'NPTS= 50, DT= .01' }))[0].acceleration).toHaveLength(50);
  });

  test.each([
    ['VELOCITY TIME SERIES IN UNITS OF CM/S', /velocity, not acceleration/],
    ['DISPLACEMENT TIME HISTORY IN UNITS OF CM', /displacement, not acceleration/],
    ['TIME SERIES', /units are not stated/],
  ])('refuses "%s"', (line, message) => {
    expect(() => read(at2(values, 0.01).replace(/ACC.*/, line))).toThrow(message);
  });

  test('takes the units from the header, and refuses others that contradict it', () => {
    const inGal = at2(
      values.map((value) => 100 * G * value),
      0.01,
    ).replace('OF G', 'OF CM/S/S');
    expect(largestGap(read(inGal)[0].acceleration, values)).toBeLessThan(1e-6);
    expect(read(inGal, { units: 'gal', dt: 0.01 })).toHaveLength(1);
    expect(() => read(inGal, { units: 'g' })).toThrow(/CM\/S\/S, but g was given/);
    expect(() => read(inGal, { dt: 0.02 })).toThrow(/0.01 s, but 0.02 s was given/);
  });

  test('two records in one file are refused', () => {
    expect(() => read(at2(values, 0.01).repeat(2))).toThrow(/several records/);
  });

  test('what the writer gives reads back', () => {
    const acceleration = Float64Array.from([...values, -1e-120, -1e-120]);
    const [found] = read(writeAt2({ dt: 1 / 256, acceleration }, 'A velocity pulse,\nsample 3'));
    expect(found.dt).toBe(1 / 256);
    expect(largestGap(found.acceleration, acceleration)).toBeLessThan(1e-8);
  });
});

describe('SAC', () => {
  test.each([true, false])('binary, little-endian: %s', (littleEndian) => {
    const [found] = read(sac(three, 0.01, { littleEndian }), { units: 'm/s2' });
    expect(found).toMatchObject({ dt: 0.01, component: 'HNE', azimuth: 90 });
    expect(largestGap(found.acceleration, three[0])).toBeLessThan(1e-7);
  });

  test('refuses missing units, velocity and a short file', () => {
    expect(() => read(sac(three, 0.01))).toThrow(/units are not stated/);
    expect(() => read(sac(three, 0.01, { quantity: 7 }), { units: 'g' })).toThrow(/velocity/);
    expect(() => read(sac(three, 0.01).subarray(0, 832), { units: 'g' })).toThrow(/100 points but it holds 50/);
  });
});

const directions = (found) => found.map(({ vertical, azimuth }) => (vertical ? 'vertical' : azimuth));

test.each([
  ['HN3', 0, 0, 'vertical'],
  ['1', -12345, 180, 'vertical'],
  ['CH3', 0, -90, 'vertical'],
  ['HN1', 35, 90, 35],
  ['HNE', -12345, 90, 90],
  // These writers give the dip.
  ['HNN', 0, 0, 0],
  ['HNZ', 0, 90, 'vertical'],
  ['HN2', 125, 0, undefined],
])('SAC channel %s at azimuth %d and inclination %d is %s', (channel, azimuth, inclination, expected) => {
  expect(directions(read(sac(three, 0.01, { channel, azimuth, inclination }), { units: 'g' }))).toEqual([expected]);
});

test.each([
  [{ 21: 300 }, 55, [360, 90, 400], [300, 30, 'vertical']],
  [{}, 55, [360, 90, 401], [undefined, undefined, 'vertical']],
  [{ 21: 300, 55: 20 }, 54, [10, 100, 402], [10, 100, 'vertical']],
])('COSMOS with integers %j and number %d at %j points to %j', (others, place, codes, expected) => {
  const integers = (j) => ({ 54: -999, ...others, [place]: codes[j] });
  expect(directions(read(cosmos(three, 0.01, { integers })))).toEqual(expected);
});

test("BHRC's L and T have the azimuths of the station's line, and CSMIP's 500 is up", () => {
  const written = (name) => FORMATS.find(({ format }) => format === name).write(three, 0.01);
  expect(directions(read(written('BHRC')))).toEqual([352, 'vertical', 82]);
  expect(() => read(written('BHRC').replace('= 1.000', '= 2.000'))).toThrow(/do not make the 2 s/);
  expect(directions(read(written('CSMIP').replace(': Up', ': 500')))).toEqual([0, 'vertical', 90]);
});

describe('ASA', () => {
  test('channels run on to a second line, and one may end early', () => {
    const seven = [1, 2, 3, 4, 5, 6, 7].map((seed) => shaking(seed === 2 ? 80 : 100, seed));
    const found = read(asa(seven, 1 / 256));
    expect(directions(found)).toEqual(['vertical', 90, 0, 'vertical', 190, 100, 45]);
    for (const [j, { dt, acceleration }] of found.entries()) {
      expect(dt).toBe(1 / 256);
      expect(largestGap(acceleration, seven[j])).toBeLessThan(1e-7);
    }
  });

  test('a few rows beyond the count are left out with a notice, and more are refused', () => {
    const withSpare = (count) => asa(three, 0.01) + '     0.036     0.098    -0.057\n'.repeat(count);
    expect(largestGap(read(withSpare(2))[2].acceleration, three[2])).toBeLessThan(1e-7);
    expect(read(withSpare(2)).notices.join()).toMatch(/2 rows/);
    expect(() => read(withSpare(20))).toThrow(/100 points but it holds 120/);
  });
});

test('ObsPy traces need units of acceleration, and no gap', () => {
  const counts = obspy([[1 / G, 2 / G, 4 / G]], 0.01, { units: 'Counts' });
  expect(() => read(counts, { units: 'g' })).toThrow(/raw counts/);
  expect(() => read(obspy(three, 0.01, { units: 'M/S' }))).toThrow(/velocity/);
  expect(() => read(obspy(three, 0.01, { units: '' }))).toThrow(/units are not stated/);
  expect(() => read(obspy(three, 0.01, { channels: ['HNE', 'HNE', 'HNN'] }))).toThrow(/XX.ABC..HNE.*gap/);
  const seismometer = obspy([three[0]], 0.01, { units: '', channels: ['BHZ'] });
  expect(read(seismometer, { units: 'm/s2' }).notices.join()).toMatch(/seismometer/);
});

test('COSMOS counts are converted with the sensitivity in the header', () => {
  const counts = { units: 'counts(50)', factor: (1.25 * 2) / 25e-6, offset: 5000 };
  const found = read(cosmos(three, 0.01, { ...counts, reals: { 22: 25, 42: 1.25, 47: 2 } }));
  expect(largestGap(found[0].acceleration, three[0])).toBeLessThan(1e-3);
  expect(found.notices[0]).toMatch(/raw counts/);
  expect(() => read(cosmos(three, 0.01, counts))).toThrow(/sensitivity/);
});

test('an uncorrected SMC record is pairs of time and acceleration', () => {
  const data = [0, 0.01, 0.03, 0.04, 0.04, 0.06].flatMap((time) => [time, 100 * G * time]);
  const found = read(smc([[]], undefined, { kind: '1 UNCORRECTED ACCELEROGRAM', data }));
  expect(found[0].dt).toBe(0.01);
  expect(largestGap(found[0].acceleration, [0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06])).toBeLessThan(1e-5);
  expect(() => read(smc(three, 0.01, { kind: '3 VELOCITY' }))).toThrow(/velocity/);
});

test('the line that follows the counted pairs of an SMC film record is left out, and no more than that', () => {
  const pairs = (times) => times.flatMap((time) => [time, 100 * G * time]);
  const whole = smc([[]], undefined, { kind: '1 UNCORRECTED ACCELEROGRAM', data: pairs([0, 0.01, 0.02]) });
  const leftover = text(rows(pairs([1.01, 1.02, 1.03, 1.04]), 8, fixed(3, 10)));
  const found = read(whole + leftover);
  expect(largestGap(found[0].acceleration, [0, 0.01, 0.02])).toBeLessThan(1e-5);
  expect(found.notices[0]).toMatch(/last line lies beyond the 6 values/);
  expect(() => read(whole + leftover + leftover)).toThrow(/6 points but it holds 22/);
  expect(() => read(smc(three, 0.01) + leftover)).toThrow(/100 points but it holds 108/);
});

test('the Caltech and USC volumes are read as CSMIP files are', () => {
  const block = (name, units, factor) => [
    `   100 POINTS OF ${name} DATA EQUALLY SPACED AT   .020 SEC.  IN UNITS ${units}`,
    rows(three[0], 8, (value) => fixed(3, 10)(factor * value)),
  ];
  const [found, ...more] = read(
    text(
      'CORRECTED ACCELEROGRAM  IIX001  94.001.0 COMP N08W   FILE   0',
      'COMP N08W                       9',
      block('ACC', 'CM/SEC/SEC', 100 * G),
      block('VEL', 'CM/SEC', 7),
      block('DIS', 'CM', 3),
    ),
  );
  expect([found.component, found.azimuth, found.dt, more]).toEqual(['N08W', 352, 0.02, []]);
  expect(largestGap(found.acceleration, three[0])).toBeLessThan(1e-6);
});

test('KiK-net channels are named, and the borehole is not the surface', () => {
  const [borehole, vertical, surface] = [1, 3, 5].map((channel) => read(knet(three, 0.01, channel))[0]);
  expect([borehole.azimuth, vertical.vertical, surface.component]).toEqual([0, true, 'EW2']);
  expect(borehole.recording).not.toBe(surface.recording);
});

test.each([
  ['090', 90],
  ['360', 0],
  ['N28W', 332],
  ['S62W', 242],
  ['S74E', 106],
  ['N10E', 10],
  ['HNE', 90],
  ['WE', 90],
  ['W', 270],
])('%s points to %d°', (label, azimuth) => {
  expect(orientationOf(label)).toEqual({ vertical: false, azimuth });
});

test.each(['UP', 'DWN', 'V', 'Z', 'U-D', 'UD2', 'HGZ', 'Vertical', 'EPZ', 'V2', '+V', 'Up-Down'])(
  '%s is vertical',
  (label) => {
    expect(orientationOf(label).vertical).toBe(true);
  },
);

test('warns of an implausible peak, an offset, and a peak that the header contradicts', () => {
  expect(read(at2(shaking(100, 1, 105), 0.01)).notices.join()).toMatch(/g is implausible/);
  expect(
    read(
      at2(
        three[0].map((value) => value + 0.02),
        0.01,
      ),
    ).notices.join(),
  ).toMatch(/offset/);
  expect(read(FORMATS[1].write(three, 0.01).replace(/(?<=PGA_CM\/S\^2: ).*/, '2.9')).notices.join()).toMatch(
    /header gives a peak of 2.9/,
  );
});

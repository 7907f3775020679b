import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { intensitiesOf } from '../../../src/motion/intensity.ts';
import { fixed, G, largestGap, read, rows, scientific, shaking, text } from './writers.js';

const [north, east, up] = [1, 2, 3].map((seed) => shaking(200, seed));
const inG = { units: 'g' };
const stepped = { units: 'g', dt: 0.01 };
const timed = (...columns) =>
  columns[0].map((_, i) => [(i * 0.01).toFixed(2), ...columns.map((values) => values[i].toFixed(7))].join(' '));

function expectComponents(found, expected, dt = 0.01) {
  expect(found.map((component) => component.dt)).toEqual(expected.map(() => dt));
  for (const [j, values] of expected.entries()) expect(largestGap(found[j].acceleration, values)).toBeLessThan(1e-6);
}

describe('any record in any text form reads back equal', () => {
  const values = fc.array(
    fc.integer({ min: -999_999, max: 999_999 }).map((micro) => micro / 1e6),
    { minLength: 12, maxLength: 60 },
  );
  const style = fc.record({
    field: fc.constantFrom(
      String,
      fixed(6),
      fixed(6, 12),
      scientific(6),
      (value) => scientific(6)(value).replace('E', 'D'),
      (value) => fixed(6)(value).replace('0.', '.'),
    ),
    dialect: fc.constantFrom(
      [',', '.'],
      [', ', '.'],
      [' ', '.'],
      ['\t', '.'],
      [';', '.'],
      [';', ','],
      ['\t', ','],
      ['  ', ','],
    ),
    quoted: fc.boolean(),
    title: fc.constantFrom([], ['El Centro 1940, NS'], ['# exported 2011-06-30', ''], ['30.06.2011']),
    trailer: fc.constantFrom([], ['*** End Data ***'], ['', ';;', '']),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  });
  const written = (table, { field, dialect: [separator, point], quoted, title, trailer, lineEnd }) => {
    const cell = (value) => (quoted ? `"${field(value).trim()}"` : field(value)).replace('.', point);
    return [...title, ...table.map((row) => row.map(cell).join(separator)), ...trailer, ''].join(lineEnd);
  };
  const check = (property) => fc.assert(property, { seed: 3, numRuns: 300 });

  test('one column', () => {
    check(
      fc.property(values, style, (series, how) =>
        expectComponents(
          read(
            written(
              series.map((value) => [value]),
              how,
            ),
            stepped,
          ),
          [series],
        ),
      ),
    );
  });

  test('a time column and components', () => {
    check(
      fc.property(values, style, fc.constantFrom(0.005, 0.02), (series, how, dt) => {
        const other = shaking(series.length, 9).map((value) => Number(value.toFixed(6)));
        const table = series.map((value, i) => [Number((i * dt).toFixed(3)), value, other[i]]);
        expectComponents(read(written(table, how), inG), [series, other], dt);
      }),
    );
  });

  test('many values a row', () => {
    check(
      fc.property(fc.integer({ min: 200, max: 300 }), fc.integer({ min: 2, max: 10 }), style, (points, width, how) => {
        const series = shaking(points).map((value) => Number(value.toFixed(6)));
        const table = rows(series, width, String, ' ').map((line) => line.split(' ').map(Number));
        expectComponents(read(written(table, how), stepped), [series]);
      }),
    );
  });

  test('fixed-width fields that touch', () => {
    const gal = fc.array(
      fc.integer({ min: -99_999_999, max: 999_999_999 }).map((value) => value / 1e5),
      { minLength: 12 },
    );
    check(
      fc.property(gal, (series) => {
        const found = read(text(rows(series, 8, fixed(5, 10))), { dt: 0.01, units: 'gal', layout: 'rows' });
        expectComponents(found, [series.map((value) => value / (100 * G))]);
      }),
    );
  });
});

test('any text gives a clear error or finite numbers', () => {
  const word = fc.oneof(
    fc.constantFrom('\n', ' ', ',', ';', '.', '-', 'e', '"', '#', 'dt=', 'NPTS=', '(g)', '0.01', '3', '\n1 2'),
    fc.string({ maxLength: 2 }),
  );
  const property = fc.property(fc.array(word, { maxLength: 40, size: 'max' }), (words) => {
    let found = [];
    try {
      found = read(words.join(''), stepped);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    for (const { acceleration } of found) expect(acceleration.every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});

test.each(['1', '1.', ' ', ',', '"', '-1.5', 'a', '(', 'NPTS=', '1 '])(
  'a very long line of "%s" ends at once',
  (piece) => {
    for (const start of ['', 'NPTS= 5, DT= .01\n'])
      expect(() => read(`${start}${piece.repeat(100_000)}x\n`, stepped)).toThrow(InputError);
  },
);

test('a file past the limits is refused before it is parsed', () => {
  expect(() => read('1\n'.repeat(2_100_001), stepped)).toThrow(/more than 2100000 lines/);
});

describe('layout', () => {
  test('columns without times are components, and the reader says so', () => {
    const found = read(text(north.map((value, i) => `${value} ${east[i]} ${up[i]}`)), stepped);
    expectComponents(found, [north, east, up]);
    expect(found.notices).toEqual(['record: it was read as 3 components, one a column.']);
  });

  test('noise could be either, so the user must say', () => {
    const noise = north.map((_, i) => Math.sin(i * i) / 10);
    const file = text(rows(noise, 2, String, ' '));
    expect(() => read(file, stepped)).toThrow(/"layout"/);
    expectComponents(read(file, { ...stepped, layout: 'rows' }), [noise]);
    expect(read(file, { ...stepped, layout: 'columns' })).toHaveLength(2);
  });

  test('a column of words is left out', () => {
    const noted = timed(north).map((line) => `${line.replace(' ', ',')},"checked, twice"`);
    expectComponents(read(text('t,acc (g),note', noted)), [north]);
  });

  test('row numbers are not times', () => {
    const numbered = text(north.map((value, i) => `${i + 1},${value}`));
    expect(() => read(numbered, inG)).toThrow(/time step is not stated/);
    expectComponents(read(numbered, stepped), [north]);
    expectComponents(
      read(
        text(
          ',time,acc',
          timed(north).map((line, i) => `${i} ${line}`.replaceAll(' ', ',')),
        ),
        inG,
      ),
      [north],
    );
  });

  test('times may come last, run along a row, or be paired with each value', () => {
    const cells = timed(north).map((line) => line.split(' '));
    expectComponents(read(text(cells.map(([time, value]) => `${value} ${time}`)), inG), [north]);
    expectComponents(read(text([0, 1].map((j) => cells.map((cell) => cell[j]).join(','))), inG), [north]);
    expectComponents(read(text(rows(cells.flat(), 6, String, ' ')), inG), [north]);
  });

  test('a first row of count and step is not data', () => {
    expectComponents(read(text('a title', '200 0.0100', north), inG), [north]);
    expectComponents(read(text('200', north), stepped), [north]);
    expectComponents(read(text('200 0.01', timed(north)), inG), [north]);
    expect(() => read(text('250 0.01', north), inG)).toThrow(/250 points but it holds 200/);
  });

  test('velocities and displacements are left out, named or not', () => {
    let speed = 0;
    const velocity = north.map((value, i) => (speed += 0.005 * G * (value + (north[i - 1] ?? 0))));
    expectComponents(read(text(timed(north, velocity)), inG), [north]);
    expectComponents(read(text('Time[s] Acc[g] Disp[cm]', timed(north, east))), [north]);
    expect(() => read(text('time velocity', timed(north)), inG)).toThrow(/velocity, not acceleration/);
    expect(() => read(text('Period(s) Sa(g)', timed(north)))).toThrow(/spectrum/);
  });
});

describe('header', () => {
  test.each([
    ['Time (s)\tAcceleration (g)', 1],
    ['t,acc_g', 1],
    ['time [s]  acc [m/s^2]', G],
    ['Time Accel\ns cm/s²', 100 * G],
    ['# units: gal', 100 * G],
    ['Acceleration in in/sec/sec', G / 0.0254],
  ])('takes the units from %j', (header, factor) => {
    expectComponents(read(text(header, timed(north.map((value) => value * factor)))), [north]);
  });

  test.each([
    'Record of G. Smith',
    'PGA = 0.3 g',
    'in units of 0.01 g',
    'Acc (g) x 100',
    'acc (g/1000)',
    'Station in Gilroy',
  ])('takes no units from %j', (header) => {
    expect(() => read(text(header, timed(north)))).toThrow(/units are not stated/);
  });

  test.each([
    'dt = 0.01',
    'Time step (s): 0,01',
    'Sampling rate: 100 Hz',
    'dt=10 ms',
    'dt (ms): 10',
    'Δt = 0.01 s',
    'dt = 1/100',
    'time interval [s]: 0.01',
    '200 points at 100 samples/s',
    'fs = 100 Hz',
    '# sample_rate_hz: 100',
    'Sampling rate: 0.01 s',
    'equally spaced intervals of: .01 sec',
    'Tasa de muestreo: 100.0 muestras/seg',
    'INTERVALO DE MUESTREO (s): 0.01',
    'DELTA: 1.000000e-02',
  ])('takes the step from %j', (header) => {
    expectComponents(read(text(header, north), inG), [north]);
    expect(() => read(text(header, north), { ...inG, dt: 0.02 })).toThrow(/0.01 s, but 0.02 s was given/);
  });

  test('names give the directions', () => {
    const found = read(text('Time(s) UD(g) acc_NS(g) EW(g)', timed(up, north, east)));
    expect(found.map(({ component, vertical, azimuth }) => [component, vertical, azimuth])).toEqual([
      ['UD', true, undefined],
      ['acc_NS', false, 0],
      ['EW', false, 90],
    ]);
  });

  test.each([
    ['Component: UP', true],
    ['# channel = HNZ', true],
    ['COMP: Z', true],
    ['Inclination: 0', true],
    ['Direction: N-S', false],
    ['Channel: 3', undefined],
    ['Dip: 90', undefined],
  ])('%j says vertical: %s', (header, vertical) => {
    expect(read(text(header, north), stepped)[0].vertical).toBe(vertical);
  });

  test('both missing things are asked for at once', () => {
    expect(() => read(text(north))).toThrow(/units are not stated.*time step is not stated/);
  });
});

describe('times', () => {
  test.each([
    [1 / 256, 3],
    [0.005, 2],
    [1 / 60, 4],
  ])('a step of %d printed to %d places is even', (dt, places) => {
    const found = read(text(north.map((value, i) => `${(i * dt).toFixed(places)} ${value}`)), inG);
    expect(found[0].dt / dt).toBeCloseTo(1, 2);
    expect(largestGap(found[0].acceleration, north)).toBe(0);
    expect(found.notices).toEqual([]);
  });

  test('times printed to a few significant digits are even, and a row lost among them is noticed', () => {
    const property = fc.property(
      fc.constantFrom(0.005, 0.004, 0.0025, 1 / 256),
      fc.integer({ min: 20, max: 150 }),
      fc.constantFrom([4, 10], [5, 100], [6, 1000]),
      (dt, early, [digits, decade]) => {
        const start = decade - Math.ceil((early * dt) / 0.5) * 0.5;
        const values = shaking(500);
        const table = values.map((value, i) => `${Number((start + i * dt).toPrecision(digits))},${value}`);
        const [found] = read(text(table), inG);
        expect([found.dt, largestGap(found.acceleration, values)]).toEqual([dt, 0]);
        expect(() => read(text(table.toSpliced(10, 1)), inG)).toThrow(/must increase/);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 30 });
  });

  test('milliseconds are converted when named, and refused when not', () => {
    const table = north.map((value, i) => `${10 * i} ${value}`);
    expectComponents(read(text('Time(ms) Acc(g)', table)), [north]);
    expect(() => read(text(table), inG)).toThrow(/seconds/);
  });

  test('a missing row is filled in, with a notice', () => {
    const found = read(text(timed(north).toSpliced(100, 1)), inG);
    expectComponents(found, [north.with(100, (north[99] + north[101]) / 2)]);
    expect(found.notices[0]).toMatch(/uneven.*line 101.*resampled at 0.01 s/);
  });

  test.each([
    [10, 20],
    [9, 11],
  ])('steps of %d and %d ms in turn are not taken for rounding', (short, long) => {
    const table = north.map((value, i) => `${(Math.ceil(i / 2) * short + Math.floor(i / 2) * long) / 1000} ${value}`);
    expect(read(text(table), inG).notices[0]).toMatch(/resampled/);
  });

  test('time that goes back is refused at its line', () => {
    expect(() => read(text(timed(north), timed(east)), inG)).toThrow(/from 1.99 to 0 s at line 201/);
  });
});

describe('a damaged row is refused at its line', () => {
  test.each([0, 1, 100, 198, 199].flatMap((row) => ['NaN', '0.0O3', '#N/A', '-inf'].map((cell) => [row, cell])))(
    'row %d holding %s',
    (row, cell) => {
      const line = new RegExp(`line ${row + 1} `);
      expect(() => read(text(north.with(row, cell)), stepped)).toThrow(line);
      expect(() => read(text(timed(north).with(row, `${row / 100} ${cell}`)), inG)).toThrow(line);
    },
  );

  test('a first row with a word in it, and a blank in a lone column, draw a warning', () => {
    expect(read(text(north.with(0, `about ${north[0]}`)), stepped).notices.join()).toMatch(/line 1, "about/);
    expect(read(text(north.with(50, '')), stepped).notices.join()).toMatch(/line 51 is blank/);
  });

  test('an empty or a missing cell', () => {
    expect(() => read(text(timed(north, east).with(50, '0.50,,0.1')), inG)).toThrow(/line 51 has an empty cell/);
    expect(() => read(text(timed(north, east).with(50, '0.50 0.1')), inG)).toThrow(/line 51 has 2 values/);
    expect(() => read(text(timed(north, east).with(199, '1.99 0.1')), inG)).toThrow(/line 200 has 2 values/);
  });
});

test('a 0.1 g, 1 Hz, 10 s sine has an Arias intensity of 0.770 m/s in any units', () => {
  for (const [units, factor] of [
    ['g', 1],
    ['m/s2', G],
    ['cm/s2', 100 * G],
  ]) {
    const sine = Array.from({ length: 1001 }, (_, i) => 0.1 * factor * Math.sin((2 * Math.PI * i) / 100));
    expect(intensitiesOf(read(text(sine), { units, dt: 0.01 })[0]).arias).toBeCloseTo(0.77, 3);
  }
});

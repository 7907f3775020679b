// Numbers in a plain table that are not accelerations: leading rows, a header's figures, other columns and spectra.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { G, largestGap, read, rows, shaking, text } from './writers.js';

const north = shaking(200, 1, 0.2);
const pga = Math.max(...north.map(Math.abs));
const inG = { units: 'g' };
const stepped = { units: 'g', dt: 0.01 };
const timed = (dt, ...columns) =>
  columns[0].map((_, i) => [(i * dt).toFixed(2), ...columns.map((one) => one[i])].join());

describe('leading rows', () => {
  test.each([
    ['1', '1.000000e-02'],
    ['980.665', '0.01'],
    ['981', '0.01'],
    ['0.01', '1'],
    ['1 0.01'],
    ['200', '0.01', '9.81'],
    ['1', '200', '0.01'],
    ['Town 090', '200 0.01 0 0 0. 0.'],
    ['dt', '0.01'],
    ['0.01 ! time step'],
  ])('%j %j %j give the step, and no sample', (...head) => {
    const [found] = read(text(head, north), inG);
    expect([found.dt, largestGap(found.acceleration, north)]).toEqual([0.01, 0]);
    expect(() => read(text(head, north), { ...inG, dt: 0.02 })).toThrow(/0.01 s, but 0.02 s/);
  });

  test('above a time column, and above many values a row', () => {
    for (const body of [timed(0.01, north), rows(north, 5, String, ' ')])
      expect(largestGap(read(text('1', '0.01', body), inG)[0].acceleration, north)).toBe(0);
  });

  test('a factor is known by its roundness among larger samples', () => {
    const gal = north.map((value) => 100 * G * value);
    expect(largestGap(read(text('1', '0.01', gal), { units: 'gal' })[0].acceleration, north)).toBeLessThan(1e-12);
  });

  test('and by its print among samples like it', () => {
    const printed = north.map((value) => (20 * value).toFixed(2));
    for (const head of [['1', '0.005'], ['0.005']]) {
      const [found] = read(text(head, printed), { units: 'm/s2' });
      expect([found.dt, found.acceleration.length]).toEqual([0.005, 200]);
    }
  });

  test('a factor alone is left out and not applied, and the notice says so', () => {
    const found = read(text('9.81', north), stepped);
    expect(largestGap(found[0].acceleration, north)).toBe(0);
    expect(found.notices.join()).toMatch(/leading number, 9.81, is not a sample.*not applied/);
  });

  test('a step alone is taken where it stands out, and doubted where it does not', () => {
    const quiet = north.map((value, i) => value * Math.min(1, i / 100) ** 2);
    expect(read(text('0.02', quiet), inG)[0].dt).toBe(0.02);
    expect(read(text('0.01', north), stepped).notices.join()).toMatch(/equals the time step but was kept/);
  });

  test('a count that is wrong is refused', () => {
    expect(() => read(text('1', '300', '0.01', north), inG)).toThrow(/300 points but it holds 200/);
  });

  test('a record keeps its first samples wherever it is cut and however it is rounded, and so does an impulse', () => {
    const long = shaking(600, 2);
    const property = fc.property(
      fc.nat(300),
      fc.constantFrom([1, 3], [1, 6], [981, 0], [981, 2]),
      (start, [factor, places]) => {
        const printed = long.slice(start).map((value) => (value * factor).toFixed(places));
        expect(read(text(printed), stepped)[0].acceleration).toHaveLength(printed.length);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
    expect(read(text(1, Array(99).fill(0)), stepped)[0].acceleration[0]).toBe(1);
    const coarse = text(
      '0.01',
      Array(9).fill(0),
      north.map((value) => (10 * value).toFixed(2)),
      '0.01',
    );
    expect(read(coarse, { ...inG, dt: 0.005 })[0].acceleration[0]).toBe(0.01);
  });
});

describe("a header's figures", () => {
  const metric = timed(
    0.01,
    north.map((value) => value * G),
  );
  const figure = pga.toFixed(2);

  test.each([
    `PGA (g): ${figure}`,
    `PGA = ${figure} (g)`,
    `Peak acceleration in g = ${figure}`,
    `pga_g,${figure}`,
    `Max. acc. [g] ${figure}`,
  ])('%j gives its unit to the data only if they reach it', (header) => {
    expect(() => read(text(header, metric))).toThrow(/units are not stated/);
    const found = read(text(header, metric), { units: 'm/s2' });
    expect(largestGap(found[0].acceleration, north)).toBeLessThan(1e-12);
    expect(found.notices).toEqual([]);
    expect(read(text(header, metric), { units: 'gal' }).notices.join()).toMatch(/header gives a peak/);
    expect(largestGap(read(text(header, timed(0.01, north)))[0].acceleration, north)).toBe(0);
  });

  test.each(['Sa(1.0s) (g): 0.2', 'Full scale (g): 2', 'Level (g) = 0.2'])('%j says nothing of the data', (header) => {
    expect(() => read(text(header, metric))).toThrow(/units are not stated/);
    expect(largestGap(read(text(header, 'units: m/s2', metric))[0].acceleration, north)).toBeLessThan(1e-12);
  });
});

describe('other columns', () => {
  const other = shaking(200, 7);

  test.each(['V (N)', 'base shear', 'F [kN]', 'load_kN', 'M (kip-in)', 'drift ratio', 'u (kPa)', 'mu (-)', 'T (°C)'])(
    '%j is left out',
    (name) => {
      const found = read(text(`time (s),${name},acc (g)`, timed(0.01, other, north)));
      expect(found.map(({ acceleration }) => largestGap(acceleration, north))).toEqual([0]);
    },
  );

  test('an empty column leaves the others their names', () => {
    const found = read(
      text(
        't,gap,V (N),acc (g)',
        timed(
          0.01,
          north.map(() => ''),
          other,
          north,
        ),
      ),
    );
    expect(found.map(({ acceleration }) => largestGap(acceleration, north))).toEqual([0]);
  });

  test.each(['El Centro 1940 (N)', 'Moment magnitude 6.9', 'Shear wall test', 'Arias intensity: 1.2'])(
    'the title %j names no other quantity',
    (title) => expect(read(text(title, north), stepped)).toHaveLength(1),
  );

  test('records side by side are not a list of records', () => {
    const table = north.map((value, i) => [value, other[i], -value, -other[i]].join());
    expect(read(text('RSN6,RSN9,RSN15,RSN28', table), { ...stepped, layout: 'columns' })).toHaveLength(4);
  });

  test('a force alone is refused, but (N) may be north', () => {
    expect(() => read(text('time,load (N)', timed(0.01, north)), inG)).toThrow(/force, not acceleration/);
    expect(read(text('time,acc (N)', timed(0.01, north)), inG)).toHaveLength(1);
    expect(read(text('time,ch1 (N),ch2 (E)', timed(0.01, north, other)), inG)).toHaveLength(2);
  });
});

describe('spectra', () => {
  // ASCE 7's shape, for SDS = 1 and SD1 = 0.6.
  const design = Array.from({ length: 81 }, (_, i) => Math.min(0.4 + i / 4, 1, 12 / i));

  test.each(['', 'T,S', '"<i>T</i>(s)","<i>S</i>(g)"', 'T (s),Acceleration (g)', 'Tn,Se', 'Espectro de diseño'])(
    'a design spectrum under %j is refused',
    (header) => {
      expect(() => read(text(header, timed(0.05, design)), inG)).toThrow(/a spectrum, not acceleration/);
    },
  );

  test('so is one at uneven periods, or without them', () => {
    const periods = [0.01, 0.05, 0.1, 0.2, 0.5, 1, 2, 4];
    const uniform = [0.5, 0.6, 0.9, 1.2, 0.9, 0.5, 0.2, 0.1].map((sa, i) => `${periods[i]} ${sa}`);
    expect(() => read(text(uniform), inG)).toThrow(/a spectrum/);
    expect(() => read(text(design), stepped)).toThrow(/a spectrum/);
  });

  test('one-sided pulses, offsets and records matched to a spectrum are read', () => {
    const of = (shape) => Array.from({ length: 101 }, (_, i) => shape(i / 100));
    const pulses = [
      (t) => Math.sin(3.14 * t),
      (t) => Math.exp(-4 * t),
      (t) => 1 - t,
      () => 0.1,
      (t) => 1 + Math.sin(40 * t) / 2,
    ];
    for (const pulse of pulses) expect(read(text(timed(0.01, of(pulse))), inG)).toHaveLength(1);
    expect(read(text('Matched to the design spectrum', timed(0.01, north)), inG)).toHaveLength(1);
    expect(read(text('time,acc', timed(0.05, design)), inG)).toHaveLength(1);
  });
});

import { describe, expect, test } from 'vitest';
import { loadRecordSource, recordsMotionSchema } from '../../src/motion/records.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { at2, FORMATS, knet, largestGap, shaking, text } from './formats/writers.js';
import { noPulse, withPulse } from './velocities.js';

const [a, b, c] = [1, 2, 3].map((seed) => shaking(100, seed, 0.4 - 0.1 * seed));
const peer = (values, component, station = 'Town') =>
  at2(values, 0.01, { title: `Quake, 1/2/2003, ${station}, ${component}` });
const writer = (name) => FORMATS.find(({ format }) => format === name).write;

const FILES = {
  'peer/town-000.AT2': peer(a, 0),
  'peer/town-090.AT2': peer(b, 90),
  'peer/town-up.AT2': peer(c, 'UP'),
  'peer/town-000.VT2': peer(a, 0).replace(/ACC.*/, 'VELOCITY TIME SERIES IN UNITS OF CM/S'),
  'peer/README.txt': 'Downloaded last week.',
  'three.V2': writer('CSMIP')([a, b, c], 0.01),
  'three.V2A': writer('GeoNet')([a, b, c], 0.01),
  'three.txt': text(a.map((value, i) => `${i / 100} ${value} ${b[i]} ${c[i] / 10}`)),
};

async function load(records, files = FILES, more = {}) {
  const notices = [];
  const source = await loadRecordSource(recordsMotionSchema.parse({ records, ...more }), memoryFiles(files), (notice) =>
    notices.push(notice),
  );
  return { ...source, names: source.records.map(({ name }) => name), notices: notices.join('\n') };
}

describe('components', () => {
  test('a folder gives its horizontal accelerations, and says what it left out', async () => {
    const { names, notices, records } = await load(['peer']);
    expect(names).toEqual(['town-000.AT2', 'town-090.AT2']);
    expect(notices).toMatch(/Passed over 2 files.*town-000.VT2[\s\S]*vertical: town-up.AT2/);
    expect(records[0].recording).toBe(records[1].recording);
  });

  test('a damaged record in a folder is never passed over', async () => {
    const files = { ...FILES, 'peer/cut.AT2': peer(a, 0).slice(0, 900) };
    await expect(load(['three.V2', 'peer'], files)).rejects.toMatchObject({
      message: expect.stringContaining('cut.AT2'),
      key: ['motion', 'records', 1],
    });
    await expect(load(['peer/town-000.VT2'])).rejects.toThrow(/velocity/);
  });

  test('the vertical is left out wherever it is in the file', async () => {
    const { names, records } = await load(['three.V2']);
    expect(names).toEqual(['three.V2 360', 'three.V2 90']);
    expect(largestGap(records[1].acceleration, c)).toBeLessThan(1e-6);
  });

  test('a channel of no known direction is left out beside two horizontals', async () => {
    const files = {
      'four.csv': text(
        't,NS,EW,clock',
        a.map((value, i) => `${i / 100},${value},${b[i]},0`),
      ),
    };
    const { names, notices } = await load([{ file: 'four.csv', units: 'g' }], files);
    expect(names).toEqual(['four.csv NS', 'four.csv EW']);
    expect(notices).toMatch(/no known direction.*four.csv clock/);
  });

  test.each(['s,,,', 'about 0,0.1,0.2,0.3'])('columns keep their directions above the row "%s"', async (row) => {
    const lines = a.map((value, i) => `${i / 100},${value},${b[i]},${c[i]}`);
    const { names } = await load([{ file: 'x.csv', units: 'g' }], { 'x.csv': text('t,UD,NS,EW', row, lines) });
    expect(names).toEqual(['x.csv NS', 'x.csv EW']);
  });

  test('a spectrum beside the records is passed over', async () => {
    const spectrum = text(
      'Per(s)PSA @ damp 05% (m/s/s)',
      a.map((value, i) => `${i / 100} ${1 + value}`),
    );
    const { names } = await load(['peer'], { ...FILES, 'peer/town.rs': spectrum });
    expect(names).toEqual(['town-000.AT2', 'town-090.AT2']);
  });

  test('of three unlabelled columns, a weakest third is left out with a notice', async () => {
    const { names, notices } = await load([{ file: 'three.txt', units: 'g' }]);
    expect(names).toEqual(['three.txt 1', 'three.txt 2']);
    expect(notices).toMatch(/unlabelled/);
  });

  test.each([
    ['up', b],
    ['Z', b],
    [2, b],
    [90, c],
    ['EW', c],
    ['N', a],
  ])('component %j', async (component, values) => {
    const { records } = await load([{ file: 'three.V2', component }]);
    expect(records).toHaveLength(1);
    expect(largestGap(records[0].acceleration, values)).toBeLessThan(1e-6);
  });

  test('an unknown component is refused with those that there are', async () => {
    await expect(load([{ file: 'three.V2', component: 'FN' }])).rejects.toThrow(/"360", "Up", "90"/);
  });

  test('a borehole is left out unless it is asked for, or there is nothing else', async () => {
    const labels = ['NS1', 'EW1', 'UD1', 'NS2', 'EW2', 'UD2'];
    const files = Object.fromEntries(labels.map((label, j) => [label, knet([a], 0.01, j + 1)]));
    const all = await load(['*'], files);
    expect(all.names).toEqual(['EW2', 'NS2']);
    expect(all.notices).toMatch(/borehole: EW1, NS1, UD1/);
    expect((await load([{ file: '*', azimuth: 30 }], files)).names).toEqual(['EW2 at azimuth 30°']);
    for (const [component, name] of [
      ['EW', 'EW2'],
      [90, 'EW2'],
      ['EW1', 'EW1'],
    ])
      expect((await load([{ file: '*', component }], files)).names).toEqual([name]);
    const deep = await load(['*1'], files);
    expect(deep.names).toEqual(['EW1', 'NS1']);
    expect(deep.notices).toMatch(/down a borehole/);
  });

  test('a file that only its name calls vertical is used, with a notice', async () => {
    const { notices } = await load([{ file: '*', units: 'g', dt: 0.01 }], { 'town_UP.dat': text(a) });
    expect(notices).toMatch(/named like vertical components: town_UP.dat/);
  });

  test('files that all have one title are not one recording', async () => {
    const { records } = await load(['*'], { '1.AT2': peer(a, 0), '2.AT2': peer(b, 0) });
    expect(records[0].recording).not.toBe(records[1].recording);
  });
});

describe('rotation', () => {
  const mix = (first, second) => a.map((value, i) => first * value + second * b[i]);

  test('turns each pair from its first component towards its second', async () => {
    const files = { ...FILES, 'peer/ville-1.AT2': peer(b, 0, 'Ville'), 'peer/ville-2.AT2': peer(a, 90, 'Ville') };
    const { records } = await load([{ file: 'peer', rotate: 30 }], files);
    expect(largestGap(records[0].acceleration, mix(Math.sqrt(0.75), 0.5))).toBeLessThan(1e-6);
    expect(largestGap(records[1].acceleration, mix(0.5, Math.sqrt(0.75)))).toBeLessThan(1e-6);
  });

  test('a bearing is found also when the second component is anticlockwise of the first', async () => {
    // N28W and S62W: north is cos 28° of the first, less sin 28° of the second.
    const { records } = await load([{ file: 'three.V2A', azimuth: 0 }]);
    expect(largestGap(records[0].acceleration, mix(0.882948, -0.469472))).toBeLessThan(2e-5);
  });

  test('a pair whose steps differ is turned at the shorter', async () => {
    const wave = (hertz, dt) =>
      Array.from({ length: 2 / dt + 1 }, (_, i) => 0.1 * Math.sin(2 * Math.PI * hertz * i * dt));
    const file = (hertz, dt, label) => at2(wave(hertz, dt), dt, { title: `Quake, 1/2/2003, Town, ${label}` });
    const { records, notices } = await load([{ file: '*', azimuth: 45 }], {
      n: file(1, 0.01, 0),
      e: file(2, 0.004, 90),
    });
    const exact = wave(1, 0.004).map((value, i) => Math.SQRT1_2 * (value + wave(2, 0.004)[i]));
    expect(records[0].dt).toBe(0.004);
    // A chord misses a sine by at most A (ω dt)² / 8.
    expect(largestGap(records[0].acceleration, exact)).toBeLessThan((0.1 * (2 * Math.PI * 0.01) ** 2) / 8);
    expect(notices).toMatch(/steps differ/);
  });

  test('refuses what is not a pair at right angles', async () => {
    await expect(load([{ file: 'peer/town-000.AT2', rotate: 10 }])).rejects.toThrow(/found 1/);
    await expect(load([{ file: '*', rotate: 10 }], { a: peer(a, 0), b: peer(b, 45) })).rejects.toThrow(/right angles/);
    await expect(load([{ file: '*', azimuth: 10 }], { a: peer(a, 'L'), b: peer(b, 'T') })).rejects.toThrow(/bearings/);
  });
});

test('each sample draws one record, with its own scale', async () => {
  const { inputs, draw, names } = await load([
    { file: 'peer/town-000.AT2', scale: '-2 * $s' },
    'peer/town-000.AT2',
    'peer/town-090.AT2',
  ]);
  expect(names).toEqual(['town-000.AT2', 'town-000.AT2 (2)', 'town-090.AT2']);
  expect([0.3, 0.4, 0.7].map((p) => inputs[0].distribution.quantile(p))).toEqual([1, 2, 3]);
  const drawn = draw(3, { 'motion.record': Float64Array.of(3, 1, 1), s: Float64Array.of(1, 2, 3) });
  expect([[...drawn.motion], [...drawn.scale]]).toEqual([
    [2, 0, 0],
    [1, -4, -6],
  ]);
  expect((await load(['peer/town-000.AT2'])).inputs).toEqual([]);
});

test('"pulse" keeps a pool', async () => {
  const motions = { pulse: withPulse(1), strong: noPulse(0.6), weak: noPulse(0.1) };
  const files = Object.fromEntries(
    Object.entries(motions).map(([name, { dt, acceleration }]) => [name, at2([...acceleration], dt)]),
  );
  expect((await load(['*'], files, { pulse: 'always' })).names).toEqual(['pulse', 'weak']);
  expect((await load(['*'], files, { pulse: 'never' })).names).toEqual(['strong', 'weak']);
  await expect(load(['strong'], files, { pulse: 'always' })).rejects.toThrow(/None of the records is pulse-like/);
});

import { describe, expect, test } from 'vitest';
import { readRecordFiles } from '../../src/motion/record-files.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { at2, largestGap, rows, shaking, text } from './formats/writers.js';

const [a, b] = [shaking(100, 1), shaking(100, 2)];
const clock = (dt, points = 100) => Array.from({ length: points }, (_, i) => (i * dt).toFixed(3));

async function load(files, options = {}, patterns = ['*']) {
  const notices = [];
  const tell = (notice) => notices.push(notice);
  const found = await readRecordFiles(patterns, memoryFiles(files), { units: 'g', ...options }, tell);
  return { found, steps: Object.fromEntries(found.map(({ file, dt }) => [file, dt])), notices: notices.join('\n') };
}

describe('times in another file', () => {
  test('that is named, in a column, in rows or as the step alone', async () => {
    for (const times of [text('t', clock(0.02)), text(rows(clock(0.02), 8, String, ' ')), '0.02']) {
      const { found, notices } = await load({ x: times, y: text(a) }, { times: 'x' });
      expect([found.length, found[0].dt, largestGap(found[0].acceleration, a), notices]).toEqual([1, 0.02, 0, '']);
    }
  });

  test('uneven ones are resampled', async () => {
    const { found } = await load({ x: '0\n0.01\n0.03\n0.04', y: '0\n0.1\n-0.1\n0' }, { times: 'x' });
    expect(largestGap(found[0].acceleration, [0, 0.1, 0, -0.1, 0])).toBeLessThan(1e-12);
  });

  test('that is found by its name, the closest first', async () => {
    const files = {
      'GM1_acc.txt': text(a),
      'GM1_time.txt': text(clock(0.02)),
      'GM11.acc': text(b),
      'GM11.time': text(clock(0.005)),
      'other.txt': text(b),
      'time.txt': text(clock(0.01)),
      'own.AT2': at2(a, 0.004),
    };
    const { steps, notices } = await load(files);
    expect(steps).toEqual({ 'GM1_acc.txt': 0.02, 'GM11.acc': 0.005, 'other.txt': 0.01, 'own.AT2': 0.004 });
    expect(notices).toMatch(/GM1_acc.txt: its time step, 0.02 s, was taken from GM1_time.txt/);
  });

  test("FEMA P695's files of steps and counts", async () => {
    const files = {};
    for (const [id, dt] of [
      [120111, 0.01],
      [120112, 0.005],
    ])
      Object.assign(files, {
        [`SortedEQFile_(${id}).txt`]: text(a),
        [`DtFile_(${id}).txt`]: `${dt}\n`,
        [`NumPointsFile_(${id}).txt`]: '100\n',
      });
    for (const patterns of [['*'], ['Sorted*'], Object.keys(files)])
      expect(Object.values((await load(files, {}, patterns)).steps)).toEqual([0.01, 0.005]);
    await expect(load(files, { dt: 0.01 })).rejects.toThrow(
      /given as 0.01 s, but DtFile_\(120112\).txt makes it 0.005/,
    );
  });

  test('a list of steps beside a list of names', async () => {
    const lists = { 'GMR_names.txt': 'y.txt\nx.txt\n', 'GMR_dts.txt': '0.005\n0.02\n', 'GMR_durs.txt': '0.5\n2\n' };
    expect((await load({ ...lists, 'x.txt': text(a), 'y.txt': text(b) })).steps).toEqual({
      'x.txt': 0.02,
      'y.txt': 0.005,
    });
  });

  test.each([
    [{ x: text(clock(0.02, 99)), y: text(a) }, { times: 'x' }, /100 values, but x holds 99 times/],
    [{ x: text(clock(0.02)), y: at2(a, 0.01) }, { times: 'x' }, /0.01 s, but x makes it 0.02 s/],
    [{ x: '0.1 0.3\n0.2 0.1', y: text(a) }, { times: 'x' }, /x should hold only a time for each sample/],
    [{ 't.txt': text(clock(0.02)), 'time.txt': text(clock(0.01)), y: text(a) }, {}, /could be in t.txt or time.txt/],
    [{ x: text(clock(0.02)) }, { dt: 0.02 }, /holds times, not acceleration/],
  ])('is refused when it does not fit: %#', async (files, options, message) => {
    await expect(load(files, options)).rejects.toThrow(message);
  });

  test('a transverse component and a ramp are not times', async () => {
    const files = { 'town_T.txt': text(a), 'ramp.txt': text(clock(0.001)) };
    expect((await load(files, { dt: 0.01 })).found).toHaveLength(2);
  });
});

describe('documents in a folder', () => {
  const prose = 'These 2 records were downloaded in 2019.\nUnits: g\nPlease cite the network when you use them.\n';
  const catalogue = text(
    'id,pair,eq_dt,eq_name,pga',
    a.map((_, i) => `${i + 1},${i % 2},0.01,name,0.${i + 1}`),
  );

  test.each([
    ['00_READ_ME.txt', 'Scale factors\n1.2\n0.8\n1.5\n'],
    ['Read me.txt', 'Each header ends with\nNPTS= 4000, DT= .01 SEC\n'],
    ['LEEME', prose],
    ['provenance.txt', prose],
    ['set.csv', catalogue],
  ])('%s is passed over', async (name, contents) => {
    const { steps, notices } = await load({ [name]: contents, 'x.AT2': at2(a, 0.01) }, { dt: 0.01 });
    expect(steps).toEqual({ 'x.AT2': 0.01 });
    expect(notices).toContain(`Passed over 1 file without accelerations: ${name}`);
  });

  test.each([
    ['empty', ''],
    ['cut in its header', at2(a, 0.01).slice(0, 75)],
    ['cut in a header of keys', 'Event name: Somewhere far away\nStation name: Town hall\n'],
    ['with units in its cells', text(a.map((value) => `${value} gal`))],
  ])('a record that is %s is not', async (_, contents) => {
    await expect(load({ 'bad.txt': contents, 'x.AT2': at2(a, 0.01) })).rejects.toThrow(/^bad.txt/);
  });
});

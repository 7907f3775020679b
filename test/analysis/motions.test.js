import { describe, expect, test } from 'vitest';
import { histogramOf, spreadOf } from '../../src/analysis/motions/spread.ts';
import { readRecord } from '../../src/motion/formats/read.ts';
import { mean, peak, range, sorted } from '../../src/numerics/arrays.ts';
import { fractile } from '../../src/numerics/fractiles.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { BACKENDS } from '../support/engines.js';
import { oscillator, run, shaking } from '../support/study.js';

const MOTION = { model: 'point-source', magnitude: 6, distance: 2 };

/** A run's result, with the files and the columns of samples.csv that it wrote. */
async function outputOf(study, backend) {
  const [files, columns] = [{}, {}];
  const output = {
    writeFile: (name, text) => Object.assign(files, { [name]: text }),
    writeRows(rows) {
      for (const [name, cells] of Object.entries(rows)) columns[name] = [...(columns[name] ?? []), ...cells];
    },
  };
  return { result: await run(study, { backend, output }), files, columns };
}

test.each(BACKENDS)('the result summarises the rows, and the files hold their motions (%s)', async (backend) => {
  const analysis = { type: 'motions', samples: 40, periods: [0.3], files: 35 };
  const { result, files, columns } = await outputOf({ motion: MOTION, analysis }, backend);
  const medians = [result.median.pga, result.median.pgv, result.median.sa[0]];
  for (const [i, name] of ['pga', 'pgv', 'sa(0.3)'].entries())
    expect(medians[i] / fractile(sorted(columns[name]), 0.5)).toBeCloseTo(1, 2);
  expect(result.pulseProbability).toBe(mean(columns['motion.pulse']));
  expect(Object.keys(files)).toEqual(result.files);
  expect(result.files).toHaveLength(35);
  for (const [i, name] of result.files.entries()) {
    const [{ dt, acceleration }] = readRecord(new TextEncoder().encode(files[name]), name);
    expect(peak(acceleration)).toBeCloseTo(columns.pga[i], 6);
    expect(dt * (acceleration.length - 1)).toBeCloseTo(columns.end[i] - columns.start[i], 6);
  }
});

test('a CSV file names its units and holds the same motion as the AT2 file', async () => {
  const [at2, csv] = await Promise.all(
    ['at2', 'csv'].map(async (format) => {
      const { files } = await outputOf({ motion: MOTION, analysis: { type: 'motions', samples: 1, format } });
      const [[name, text]] = Object.entries(files);
      return readRecord(new TextEncoder().encode(text), name)[0];
    }),
  );
  expect(csv.dt).toBeCloseTo(at2.dt, 12);
  expect(peak(csv.acceleration.map((g, i) => g - at2.acceleration[i]))).toBeLessThan(1e-7);
});

test('a sample is the same motion as in a Monte Carlo reliability run', async () => {
  const study = { motion: MOTION, structure: oscillator(0.5), limitStates: [{ name: 'any', peakDrift: 0.01 }] };
  const drawn = await outputOf({ ...study, analysis: { type: 'motions', samples: 4, periods: [0.5], files: 0 } });
  const shaken = await outputOf({ ...study, analysis: { type: 'reliability', method: 'monte-carlo', samples: 4 } });
  for (const [i, sa] of drawn.columns['sa(0.5)'].entries())
    expect((shaken.columns.peakDrift[i] * (4 * Math.PI) ** 2) / 9.80665 / sa).toBeCloseTo(1, 1);
});

test('a record is drawn with its scale', async () => {
  const motion = { records: [{ file: 'motion.AT2', scale: 2 }] };
  const { median, interval } = await run({ motion, analysis: { type: 'motions', samples: 20, files: 0 } });
  for (const pga of [median.pga, ...interval.pga]) expect(pga).toBeCloseTo(2 * peak(shaking().acceleration), 6);
});

describe('the median from a histogram', () => {
  const stream = randomStream(1, 'spread');
  const lognormal = (count, trial = 0) =>
    Float64Array.from(range(count), (i) => Math.exp(0.6 * stream.normal(i, trial)));

  test('is that of the values', () => {
    const values = lognormal(20_000);
    const { median, percentile16, percentile84 } = spreadOf(histogramOf(values));
    for (const [found, p] of [
      [median, 0.5],
      [percentile16, 0.16],
      [percentile84, 0.84],
    ])
      expect(Math.abs(found / fractile(sorted(values), p) - 1)).toBeLessThan(1e-3);
  });

  test.each([6, 30, 200])('has an interval that holds the true median of %i values 95 to 99% of the time', (count) => {
    const intervals = range(1000).map((trial) => spreadOf(histogramOf(lognormal(count, trial))).interval);
    const held = mean(intervals.map(([low, high]) => Number(low <= 1 && 1 <= high)));
    // Two standard errors of 1,000 trials are 0.014.
    expect(held).toBeGreaterThan(0.95 - 0.014);
    expect(held).toBeLessThan(0.99);
  });

  test('has no interval for five values', () => {
    expect(spreadOf(histogramOf(lognormal(5))).interval).toBeNull();
  });
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mean, range, sum } from '../../src/numerics/arrays.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { addTallies, addToSum } from '../../src/sampling/tally.ts';
import { logBins } from '../../src/statistics/log-histogram.ts';
import { keptSamples, selectLeaders } from '../../src/statistics/reservoir.ts';

const weightOf = (index) => 1 + (index % 10) ** 2;

function keep(seed, start, count) {
  const stream = randomStream(seed, 'test');
  const rankOf = (row) => weightOf(start + row) / stream.uniform(start + row, 0);
  return selectLeaders(range(count), rankOf, (row) => [weightOf(start + row)], { start, limit: 21 });
}

it('keeps the same samples however a stream is cut', () => {
  const property = fc.property(fc.nat(300), (cut) => {
    expect(addTallies(keep(1, 0, cut), keep(1, cut, 300 - cut))).toEqual(keep(1, 0, 300));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('lets the kept samples stand for the weight of all', () => {
  const totals = range(400).map((seed) => sum(keptSamples(keep(seed, 0, 200)).map(({ weight }) => weight)));
  expect(Math.abs(mean(totals) / sum(range(200).map(weightOf)) - 1)).toBeLessThan(0.03);
});

it('bins a value of any size between its edges', () => {
  const bins = logBins(50, 1);
  const property = fc.property(fc.double({ min: -19, max: 19, noNaN: true }), (power) => {
    const histogram = {};
    addToSum(bins.at(histogram, 10 ** power), 0, 1);
    const [{ low, high }] = bins.read(histogram);
    expect(low / 10 ** power).toBeLessThan(1 + 1e-12);
    expect(high / 10 ** power).toBeGreaterThan(1 - 1e-12);
  });
  fc.assert(property, { seed: 1 });
});

it('puts each column in the bins that single values go to', () => {
  const stream = randomStream(3, 'test');
  const values = Float64Array.from(range(3000), (i) => stream.normal(i, 0) * 10 ** (12 * stream.normal(i, 1)));
  values.set([0, Infinity, 5e-324]);
  const lost = Uint8Array.from(range(1000), (row) => Number(row % 97 === 5));
  const bins = logBins(100, 3);
  const oneByOne = {};
  for (const [i, value] of values.entries())
    addToSum(bins.at(oneByOne, lost[Math.floor(i / 3)] ? Infinity : Math.abs(value)), i % 3, 1);
  expect(bins.read(bins.ofColumns(values, lost))).toEqual(bins.read(oneByOne));
});

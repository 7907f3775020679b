import { expect, test } from 'vitest';
import { fractile, fractileOfBins, median } from '../../src/numerics/fractiles.ts';

test('a fractile is linear between order statistics, and infinite only past the last finite one', () => {
  const values = Float64Array.of(1, 2, 4, Infinity, Infinity);
  expect([0, 0.125, 0.375, 0.5, 0.51, 1].map((p) => fractile(values, p))).toEqual([1, 1.5, 3, 4, Infinity, Infinity]);
  expect([[7], [4, 1], [5, 1, 3]].map(median)).toEqual([7, 2.5, 3]);
});

test('a fractile of bins is linear within a bin, and passes over empty ones', () => {
  const bins = { low: [0, 1, 2, 4], high: [1, 2, 4, 4], weights: [0, 1, 2, 1] };
  expect([0, 0.25, 0.5, 0.9].map((p) => fractileOfBins(bins, p))).toEqual([1, 2, 3, 4]);
  expect(fractileOfBins({ ...bins, weights: [0, 0, 0, 0] }, 0.5)).toBeNaN();
});

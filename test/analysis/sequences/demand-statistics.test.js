import { describe, expect, it } from 'vitest';
import { demandStatistics, tallyDemand } from '../../../src/analysis/sequences/demand-statistics.ts';
import { range } from '../../../src/numerics/arrays.ts';
import { normalQuantile } from '../../../src/numerics/normal.ts';

const statisticsOf = (demand, sequences, standing) =>
  demandStatistics(demand, tallyDemand(demand, sequences, standing.length), standing);

describe('demand statistics', () => {
  it.each([
    ['peakDriftRatio', 0.01],
    ['hystereticEnergy', 3e6],
  ])('recovers the fractiles and mean of a lognormal %s, and never lets them fall', (demand, median) => {
    const sequences = range(4000).map((i) => [median * Math.exp(0.5 * normalQuantile((i + 0.5) / 4000)), 0]);
    const [first, second] = statisticsOf(demand, sequences, [4000, 4000]);
    expect(first.median / median).toBeCloseTo(1, 2);
    expect(first.p10 / median).toBeCloseTo(Math.exp(-0.5 * 1.28155), 2);
    expect(first.p75 / median).toBeCloseTo(Math.exp(0.5 * 0.67449), 2);
    expect(first.mean / median).toBeCloseTo(Math.exp(0.125), 3);
    expect(Math.log(first.medianInterval[1] / first.median)).toBeCloseTo((1.96 * 1.2533 * 0.5) / Math.sqrt(4000), 3);
    expect(second).toEqual({ ...first, events: 2 });
  });

  it('counts collapse above every fractile and leaves it out of the mean', () => {
    const [statistics] = statisticsOf('peakDuctility', [[0], [0], [0], [4], [Infinity]], [4]);
    expect(statistics).toMatchObject({ median: 0, mean: 1, p90: null });
  });
});

it('the bins are those that stored tallies hold: 552 an event, 50 a decade from 1e-7, or from 0.1 for a force', () => {
  const binOf = (demand, value) => tallyDemand(demand, [[value]], 1).histogram.counts.indexOf(1);
  expect([0, 1.01e-7, 0.02, 1, 1e5, Infinity].map((value) => binOf('peakDriftRatio', value))).toEqual([
    0, 1, 266, 351, 551, 551,
  ]);
  expect([0.09, 2e6].map((value) => binOf('peakStoryShear', value))).toEqual([0, 366]);
});

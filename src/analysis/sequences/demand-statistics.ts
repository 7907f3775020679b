// Statistics of the largest value that a demand has had after 1, 2, … events (Gutiérrez-Urzúa et al. 2025, Fig. 9).

import { finiteOrNull, range, sum } from '../../numerics/arrays.ts';
import { fractileOfBins } from '../../numerics/fractiles.ts';
import { type Interval, student95 } from '../../numerics/intervals.ts';
import { Z95 } from '../../numerics/normal.ts';
import { addToSum, type Counts, emptyCounts, emptySums, type Sums, totals } from '../../sampling/tally.ts';
import { logScale } from '../../statistics/log-histogram.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import type { DemandStatistics } from './result.ts';

/** By event: a histogram, and the sum and the sum of squares over the sequences that still stand. */
export type DemandTally = { histogram: Counts; values: Sums; squares: Sums };

/** Checkpoints and shards hold a count for each of these bins, so they must not change. */
function scaleOf(demand: Demand) {
  const leastPower = ['N', 'J'].includes(DEMANDS[splitDemand(demand).name].unit) ? -1 : -7;
  const scale = logScale(50, leastPower, leastPower + 11);
  return { ...scale, bins: scale.last + 1 };
}

/** @param sequences each one's value in each of its events: the worst over the stories, and ∞ once collapsed */
export function tallyDemand(demand: Demand, sequences: Float64Array[], length: number): DemandTally {
  const { bins, binOf } = scaleOf(demand);
  const tally = { histogram: emptyCounts(length * bins), values: emptySums(length), squares: emptySums(length) };
  for (const values of sequences) {
    let soFar = 0;
    for (const [event, value] of values.entries()) {
      soFar = Math.max(soFar, value);
      tally.histogram.counts[event * bins + binOf(soFar)]++;
      if (soFar === Infinity) continue;
      addToSum(tally.values, event, soFar);
      addToSum(tally.squares, event, soFar * soFar);
    }
  }
  return tally;
}

/** @param standing how many sequences ran each event and had not collapsed by its end */
export function demandStatistics(demand: Demand, tally: DemandTally, standing: number[]): DemandStatistics[] {
  const [values, squares] = [totals(tally.values), totals(tally.squares)];
  const { bins, boundsOf } = scaleOf(demand);
  // Within a bin, values are taken as evenly spread in their logarithm.
  const [low, high] = (['low', 'high'] as const).map((end) => range(bins).map((bin) => Math.log(boundsOf(bin)[end])));
  return standing.map((count, event) => {
    const histogram = tally.histogram.counts.slice(event * bins, (event + 1) * bins);
    const at = (p: number) => finiteOrNull(Math.exp(fractileOfBins({ low, high, weights: histogram }, p)));
    const spread = Z95 * Math.sqrt(0.25 / sum(histogram));
    return {
      events: event + 1,
      mean: count > 0 ? values[event] / count : null,
      meanInterval: count > 1 ? meanInterval(values[event], squares[event], count) : null,
      median: at(0.5),
      medianInterval: [spread < 0.5 ? at(0.5 - spread) : 0, spread < 0.5 ? at(0.5 + spread) : null],
      p10: at(0.1),
      p25: at(0.25),
      p75: at(0.75),
      p90: at(0.9),
    };
  });
}

function meanInterval(total: number, squares: number, count: number): Interval {
  const mean = total / count;
  const half = student95(count - 1) * Math.sqrt(Math.max(squares / count - mean * mean, 0) / (count - 1));
  return [Math.max(mean - half, 0), mean + half];
}

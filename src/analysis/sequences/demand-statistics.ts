// Statistics of the largest value that a demand has had after 1, 2, … events (Gutiérrez-Urzúa et al. 2025, Fig. 9).

import { sum } from '../../numerics/arrays.ts';
import { type Interval, student95 } from '../../numerics/intervals.ts';
import { Z95 } from '../../numerics/normal.ts';
import { addToSum, type Counts, emptyCounts, emptySums, type Sums, totals } from '../../sampling/tally.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import type { DemandStatistics } from './result.ts';

/** By event: a histogram, and the sum and the sum of squares over the sequences that still stand. */
export type DemandTally = { histogram: Counts; values: Sums; squares: Sums };

const BINS_PER_DECADE = 50;
/** Eleven decades, after one bin for what is as good as zero, and before one for anything larger or collapsed. */
const BINS = 11 * BINS_PER_DECADE + 2;

function leastResolved(demand: Demand): number {
  return ['N', 'J'].includes(DEMANDS[splitDemand(demand).name].unit) ? 0.1 : 1e-7;
}

/** @param sequences each one's value in each of its events: the worst over the stories, and ∞ once collapsed */
export function tallyDemand(demand: Demand, sequences: Float64Array[], length: number): DemandTally {
  const tally = { histogram: emptyCounts(length * BINS), values: emptySums(length), squares: emptySums(length) };
  const least = leastResolved(demand);
  for (const values of sequences) {
    let soFar = 0;
    for (const [event, value] of values.entries()) {
      soFar = Math.max(soFar, value);
      const bin = Math.floor(BINS_PER_DECADE * Math.log10(soFar / least)) + 1;
      tally.histogram.counts[event * BINS + Math.min(Math.max(bin, 0), BINS - 1)]++;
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
  return standing.map((count, event) => {
    const histogram = tally.histogram.counts.slice(event * BINS, (event + 1) * BINS);
    const at = (p: number) => fractileOf(histogram, p, leastResolved(demand));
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

function fractileOf(histogram: number[], p: number, least: number): number | null {
  let left = p * sum(histogram);
  let bin = 0;
  while (left > histogram[bin]) left -= histogram[bin++];
  if (bin >= BINS - 1) return null;
  return bin === 0 ? 0 : least * 10 ** ((bin - 1 + left / histogram[bin]) / BINS_PER_DECADE);
}

// p(x, t) by Eq. 22 of Chen and Yang (2020), from a fine histogram of the weighted points at each instant.

import { largest, linearSpace, range, smallest, sum } from '../../numerics/arrays.ts';
import { weightedFractiles } from '../../numerics/fractiles.ts';
import { normalCdf } from '../../numerics/normal.ts';
import { bandwidthOf } from '../../statistics/density.ts';
import type { EvolvingDensity } from './result.ts';

const BINS = 1024;
/** The bins reach beyond the first runs' range by this share of it on either side. */
const MARGIN = 0.75;
const MOST_CELLS = 200;
/** The grid leaves out no more than this probability on either side, as long as the bins reach that far. */
const TAIL = 0.004;
/** In bandwidths. */
const KERNEL_REACH = 6;

/** Even bin edges that will hold nearly all runs, given the traces of the first few. */
export function edgesAround(traces: Float64Array): Float64Array {
  const [low, high] = [smallest(traces), largest(traces)];
  const margin = MARGIN * (high - low || Math.abs(high) || 1);
  return Float64Array.from(linearSpace(low - margin, high + margin, BINS + 1));
}

/**
 * @param mass for each instant, the weight below the edges, between each two of them, and above them
 * @param size the effective number of points
 */
export function evolvingDensity(
  mass: Float64Array,
  edges: Float64Array,
  smoothing: number,
  size: number,
): EvolvingDensity {
  const rows = range(mass.length / (BINS + 2)).map((instant) => {
    const row = mass.subarray(instant * (BINS + 2), (instant + 1) * (BINS + 2));
    const total = sum(row);
    return row.map((weight) => weight / total);
  });
  const positions = range(BINS + 2, -1);
  const widths = rows.map((weights) => bandwidthOf({ values: positions, weights }, smoothing, size));
  const reach = rows.flatMap((weights, instant) => {
    const [low, high] = weightedFractiles({ values: positions, weights }, [TAIL, 1 - TAIL]);
    return [low - 2 * widths[instant], high + 2 * widths[instant]];
  });
  const first = Math.max(0, Math.floor(smallest(reach)) - 1);
  const end = Math.min(BINS, Math.ceil(largest(reach)) + 2);
  const binsPerCell = Math.ceil((end - first) / MOST_CELLS);
  const starts = range(Math.ceil((end - first) / binsPerCell)).map((cell) => first + cell * binsPerCell);

  const shares = rows.map((row, instant) => {
    const smooth = smoothBins(row.subarray(1, -1), widths[instant]);
    return starts.map((start) => sum(smooth.subarray(start, start + binsPerCell)));
  });
  const binWidth = (edges[BINS] - edges[0]) / BINS;
  return {
    values: starts.map((start) => edges[start] + (binsPerCell * binWidth) / 2),
    density: shares.map((row) => row.map((share) => share / (binsPerCell * binWidth))),
    outside: Math.max(0, 1 - smallest(shares.map(sum))),
  };
}

/** Spreads each bin's mass as a Gaussian `width` bins wide. Taking its integral over each bin keeps the total. */
function smoothBins(mass: Float64Array, width: number): Float64Array {
  if (width === 0) return mass;
  const reach = Math.min(mass.length, Math.ceil(KERNEL_REACH * width));
  const kernel = range(reach + 1).map((k) => normalCdf((0.5 - k) / width) - normalCdf((-0.5 - k) / width));
  const smooth = new Float64Array(mass.length);
  for (let from = 0; from < mass.length; from++) {
    if (mass[from] === 0) continue;
    const last = Math.min(mass.length - 1, from + reach);
    for (let to = Math.max(0, from - reach); to <= last; to++) smooth[to] += mass[from] * kernel[Math.abs(to - from)];
  }
  return smooth;
}

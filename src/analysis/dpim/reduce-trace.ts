import type { Histogram } from '../../engine/engine.ts';
import { countAtOrBelow } from '../../numerics/arrays.ts';

/** Adds one run's trace of one channel to a histogram. */
export function reduceTrace(
  trace: Float64Array,
  weight: number,
  group: number,
  edges: Float64Array,
  into: Histogram,
): void {
  for (let instant = 0; instant < trace.length; instant++) {
    const row = group * trace.length + instant;
    const value = trace[instant];
    into.mass[row * (edges.length + 1) + countAtOrBelow(edges, value)] += weight;
    into.sum[row] += weight * value;
    into.squares[row] += weight * value * value;
  }
}

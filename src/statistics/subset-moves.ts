// The moves of subset simulation's chains: conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub 2015). Each
// leaves the density of the variables, and of the noise, unchanged. Every variable has the same proposal spread,
// because spreads fitted to a few correlated seeds bias the estimate low.

import { valueAt } from '../sampling/discrete.ts';
import { type Points, randomPoints } from '../sampling/points.ts';
import type { SubsetProblem } from './rare-problem.ts';

/** Most moves keep a discrete variable's value, since a move to another value is often rejected. */
const MOST_REDRAWN = 0.4;

/**
 * A candidate from each chain's state, as the samples numbered from `start`: z′ = ρ z + √(1 − ρ²) ξ, with ξ standard
 * normal.
 * @param spread √(1 − ρ²)
 */
export function proposeMoves(
  { space, stream, discrete }: SubsetProblem,
  from: { batch: { points: Points }; row: number }[],
  spread: number,
  start: number,
): Points {
  const { dimensions, noiseKeys } = space;
  const points = randomPoints(space, stream, start, from.length);
  const rho = Math.sqrt(1 - spread ** 2);
  for (const [i, { batch, row }] of from.entries()) {
    const [old, z] = [batch.points.normal.subarray(row * dimensions), points.normal.subarray(i * dimensions)];
    const lot = (draw: number) => stream.uniform(start + i, dimensions + noiseKeys + draw);
    // The values of a discrete variable, such as records, may be in no order, so it is kept or drawn afresh. A chain
    // stays in its stratum: it neither leaves a rare value nor takes one.
    const leaps = discrete.map((axis, a) => {
      const [before, after] = [old[axis.dimension], z[axis.dimension]];
      const rare = axis.rare[valueAt(axis, before)] || axis.rare[valueAt(axis, after)];
      return !rare && lot(noiseKeys + a) < Math.min(MOST_REDRAWN, 1 - rho) ? after : before;
    });
    for (let j = 0; j < dimensions; j++) z[j] = rho * old[j] + spread * z[j];
    for (const [a, { dimension }] of discrete.entries()) z[dimension] = leaps[a];
    // Keeping the share ρ of the keys correlates the old noise and the new as it does a variable.
    for (let j = 0; j < noiseKeys; j++) {
      if (lot(j) < rho) points.noise[i * noiseKeys + j] = batch.points.noise[row * noiseKeys + j];
    }
  }
  return points;
}

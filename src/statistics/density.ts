// Gaussian kernel estimates from weighted samples: Eq. 22 and 26 of Chen and Yang (2020), whose factor is misprinted
// and should be 1 / (√(2π) σ). The samples may as well be the centres and masses of a fine histogram.

import { sum } from '../numerics/arrays.ts';
import { type WeightedSample, weightedFractiles } from '../numerics/fractiles.ts';
import { normalPdf } from '../numerics/normal.ts';

/** Silverman's factor, which suits scattered points in many variables. */
export const DEFAULT_SMOOTHING = 0.9;
/** Kernels are cut off at this many bandwidths. */
const REACH = 7;

/** How many equally weighted samples are worth as much: 1 / Σ P². */
export function effectiveSize(weights: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < weights.length; i++) squares += weights[i] ** 2;
  return squares > 0 ? sum(weights) ** 2 / squares : 0;
}

export function weightedMoments({ values, weights }: WeightedSample): { mean: number; sd: number } {
  const total = sum(weights);
  let [mean, variance] = [0, 0];
  for (let i = 0; i < values.length; i++) mean += (weights[i] / total) * values[i];
  for (let i = 0; i < values.length; i++) variance += (weights[i] / total) * (values[i] - mean) ** 2;
  return { mean, sd: Math.sqrt(variance) };
}

/**
 * σ = c min(sd, IQR / 1.34) N^(−1/5); 0 when all values are equal.
 * @param size N, which a histogram's masses do not tell
 */
export function bandwidthOf(
  sample: WeightedSample,
  smoothing = DEFAULT_SMOOTHING,
  size = effectiveSize(sample.weights),
): number {
  const [least, lower, upper, most] = weightedFractiles(sample, [0, 0.25, 0.75, 1]);
  if (!(most > least)) return 0;
  const { sd } = weightedMoments(sample);
  return smoothing * (upper > lower ? Math.min(sd, (upper - lower) / 1.34) : sd) * size ** -0.2;
}

/**
 * The density at each of `at`, which integrates to 1. Kernels are reflected at finite `bounds`, so that none of their
 * mass leaves the support. The bandwidth must be positive.
 */
export function kernelDensity(
  { values, weights }: WeightedSample,
  at: ArrayLike<number>,
  bandwidth: number,
  { min = -Infinity, max = Infinity }: { min?: number; max?: number } = {},
): number[] {
  const kernel = (distance: number) => (Math.abs(distance) < REACH * bandwidth ? normalPdf(distance / bandwidth) : 0);
  const scale = sum(weights) * bandwidth;
  return Array.from(at, (x) => {
    if (x < min || x > max) return 0;
    let density = 0;
    for (let i = 0; i < values.length; i++) {
      if (weights[i] === 0) continue;
      const value = values[i];
      density += weights[i] * (kernel(x - value) + kernel(x + value - 2 * min) + kernel(x + value - 2 * max));
    }
    return density / scale;
  });
}

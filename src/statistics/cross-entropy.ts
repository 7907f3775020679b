// One step of the cross-entropy method, which moves a mixture towards the distribution of the failures. It corrects the
// linear fit where the limit state is curved or discontinuous.

import { sum } from '../numerics/arrays.ts';
import type { Discrete } from '../sampling/discrete.ts';
import { effectiveSize, weightedMoments } from './density.ts';
import { type Component, densityRatios, scaledTo } from './mixture.ts';

/** A component only ever widens, since a narrow one has heavy weights in its tails. */
const MOST_SD = 3;
/** A component moves only on failures that are worth this many of equal weight. */
const LEAST_FAILURES = 8;
/** Components with less than this share of the mixture are dropped. */
const LEAST_SHARE = 5e-4;

/** Shrinks an estimated change by its sampling variance, to zero when it is within two standard errors. */
const beyondChance = (value: number, variance: number) =>
  value ** 2 > 4 * variance ? value - (4 * variance) / value : 0;

/** Each failure is shared among the components by their densities there. Half of each old share stays as it was. */
export function crossEntropyStep(
  mixture: Component[],
  axes: Discrete[],
  failures: { z: Float64Array; weight: number }[],
): Component[] {
  const ratiosAt = densityRatios(mixture, axes);
  const parts = failures.map(({ z, weight }) => {
    const ratios = ratiosAt(z);
    const total = sum(ratios) || 1;
    return ratios.map((ratio) => (weight * ratio) / total);
  });
  const whole = sum(parts.map(sum)) || 1;
  const moved = mixture.map((component, c): Component => {
    const weights = parts.map((part) => part[c] / whole);
    const [size, share] = [effectiveSize(weights), component.share + sum(weights)];
    if (!(size >= LEAST_FAILURES)) return { ...component, share };
    const [mean, sd] = [[...component.mean], [...component.sd]];
    for (const j of mean.keys()) {
      if (axes.some(({ dimension }) => dimension === j)) continue;
      const found = weightedMoments({ values: failures.map(({ z }) => z[j]), weights });
      mean[j] += beyondChance(found.mean - mean[j], Math.max(0.25, found.sd ** 2) / size);
      sd[j] = Math.min(MOST_SD, sd[j] + beyondChance(Math.max(0, found.sd - sd[j]), sd[j] ** 2 / 2 / size));
    }
    return { ...component, share, mean, sd };
  });
  const kept = scaledTo(1, moved).filter(({ share }) => share >= Math.min(LEAST_SHARE, 0.5 / moved.length));
  return scaledTo(1, kept);
}

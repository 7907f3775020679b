// An importance density in standard normal space: a mixture of normal densities with independent coordinates, each of
// which may also give the values of discrete variables chances of its own.

import { sum } from '../numerics/arrays.ts';
import { type Discrete, redraw, valueAt } from '../sampling/discrete.ts';
import type { Points } from '../sampling/points.ts';

export interface Component {
  share: number;
  mean: number[];
  sd: number[];
  /** For each discrete variable, the chance of each value. Its own `mean` is then 0 and its `sd` 1. */
  chances?: number[][];
}

export function standardComponent(dimensions: number, share: number): Component {
  return { share, mean: new Array(dimensions).fill(0), sd: new Array(dimensions).fill(1) };
}

/** The same components, with shares that add up to `total`. */
export function scaledTo(total: number, components: Component[]): Component[] {
  const whole = sum(components.map(({ share }) => share));
  return components.map((component) => ({ ...component, share: (total * component.share) / whole }));
}

/** One component with the mean, the spread and the chances of a whole mixture, whose shares add up to 1. */
export function envelopeOf(mixture: Component[], share: number): Component {
  const average = (of: (component: Component) => number) => sum(mixture.map((each) => each.share * of(each)));
  const mean = mixture[0].mean.map((_, j) => average((each) => each.mean[j]));
  const chances = mixture[0].chances?.map((own, a) => own.map((_, v) => average((each) => each.chances?.[a][v] ?? 0)));
  return {
    share,
    mean,
    sd: mean.map((centre, j) => Math.sqrt(1 + average((each) => (each.mean[j] - centre) ** 2))),
    ...(chances && { chances }),
  };
}

/** For a point, each component's share times its density over the variables' own. Their sum is 1 / weight. */
export function densityRatios(mixture: Component[], axes: Discrete[]): (z: Float64Array) => number[] {
  const offsets = mixture.map(({ share, sd }) => sd.reduce((total, each) => total - Math.log(each), Math.log(share)));
  return (z) => {
    const values = axes.map((axis) => valueAt(axis, z[axis.dimension]));
    return mixture.map(({ mean, sd, chances }, c) => {
      let [exponent, factor] = [offsets[c], 1];
      if (chances)
        for (let a = 0; a < axes.length; a++) factor *= chances[a][values[a]] / axes[a].probabilities[values[a]];
      if (factor === 0) return 0;
      for (let j = 0; j < z.length; j++) {
        const standard = (z[j] - mean[j]) / sd[j];
        exponent += 0.5 * (z[j] * z[j] - standard * standard);
      }
      return factor * Math.exp(exponent);
    });
  };
}

/**
 * Turns standard normal points into draws from the mixture, in place, and returns their likelihood ratios.
 * @param uniformOf for each row, a uniform number that picks its component
 */
export function drawFromMixture(
  mixture: Component[],
  axes: Discrete[],
  points: Points,
  uniformOf: (row: number) => number,
): Float64Array {
  const dimensions = mixture[0].mean.length;
  const ratiosAt = densityRatios(mixture, axes);
  return new Float64Array(points.count).map((_, row) => {
    const z = points.normal.subarray(row * dimensions, (row + 1) * dimensions);
    let [chosen, rest] = [0, uniformOf(row)];
    while (chosen < mixture.length - 1 && rest >= mixture[chosen].share) rest -= mixture[chosen++].share;
    const { mean, sd, chances } = mixture[chosen];
    for (let j = 0; j < dimensions; j++) z[j] = mean[j] + sd[j] * z[j];
    if (chances)
      for (const [a, axis] of axes.entries()) z[axis.dimension] = redraw(axis, chances[a], z[axis.dimension]);
    return 1 / sum(ratiosAt(z));
  });
}

// A failure region: a linear limit-state function, fitted to one mode's log utilisation near its design point,
//
//   ln u ≈ a + b · z + (an offset for the value of each discrete variable) + a normal residual,
//
// and the normal sampling density for that plane. Every sample gives u in every mode, so each story of a tall frame is
// fitted to all the samples. A mode with several design points has a plane for each, and its ln u is their maximum.

import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { largest, range, sorted, sum } from '../numerics/arrays.ts';
import { normalCdf, normalPdf } from '../numerics/normal.ts';
import { type Discrete, givenHeld, type Held } from '../sampling/discrete.ts';
import type { Component } from './mixture.ts';

/** No density is centred further out than this, where probabilities are below 1e-12. */
const FARTHEST = 7;
/** Ridge regression: the last plane counts as this many samples in the next fit, so that few samples suffice. */
const RIDGE = 1;
/** A fit takes no more than this many of the nearest samples, or ten for each variable. */
const ENOUGH = 600;
/** This share of a discrete variable's sampling density stays its prior, since its offsets rest on few samples. */
const UNTILTED = 0.2;

export interface Sample {
  /** The point, and the same with 0 on the axes of discrete variables. */
  z: Float64Array;
  x: Float64Array;
  /** Each discrete variable's value, and those that are rare. */
  values: number[];
  held: Held;
  /** ln u, for each event and mode. */
  margins: number[][];
}

interface Plane {
  intercept: number;
  slope: number[];
  offsets: number[][];
  residual: number;
}

export interface Region {
  event: number;
  mode: number;
  /** The rare values under which it fails. */
  held: Held;
  plane: Plane;
  /** Its `share` is the probability that the plane gives the region. */
  component: Component;
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j] * b[j];
  return total;
}

export function squaredDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += (a[j] - b[j]) * (a[j] - b[j]);
  return total;
}

export function predict({ intercept, slope, offsets }: Plane, { x, values }: Sample): number {
  let margin = intercept + dot(slope, x);
  for (let a = 0; a < values.length; a++) margin += offsets[a][values[a]];
  return margin;
}

export function regionOf(of: Pick<Region, 'event' | 'mode' | 'held'>, plane: Plane, axes: Discrete[]): Region {
  return { event: of.event, mode: of.mode, held: of.held, plane, component: tilted(plane, of.held, axes) };
}

export function planeOf(intercept: number, slope: number[], axes: Discrete[]): Plane {
  return { intercept, slope, offsets: axes.map(({ probabilities }) => probabilities.map(() => 0)), residual: 0 };
}

/** The region, fitted afresh to its samples, of which those near its centre count most. Undefined if it has too few. */
export function refit(region: Region, samples: Sample[], axes: Discrete[]): Region | undefined {
  const { event, mode, plane, component } = region;
  const dimensions = plane.slope.length;
  // A draw from the region's own density lies at a squared distance of d ± √(2 d).
  const free = dimensions - axes.length;
  const excess = samples.map(({ x }) => Math.max(0, squaredDistance(x, component.mean) - free));
  const ascending = sorted(excess);
  const [nearest, farthest] = [2 * free + 4, Math.max(ENOUGH, 10 * free)].map(
    (count) => ascending[Math.min(samples.length - 1, count)],
  );
  const reach = Math.max(nearest, 3 + Math.sqrt(2 * free));
  const near = range(samples.length)
    .filter((i) => excess[i] <= Math.min(farthest, 3 * reach))
    .map((i) => ({ sample: samples[i], weight: 1 / (1 + (excess[i] / reach) ** 4) }));
  if (near.length === 0) return undefined;

  // Weighted least squares for the change in the slope, with the change in the intercept last.
  const size = dimensions + 1;
  const [normal, right, row] = [new Float64Array(size * size), new Float64Array(size), new Float64Array(size).fill(1)];
  for (const { sample, weight } of near) {
    const error = sample.margins[event][mode] - predict(plane, sample);
    row.set(sample.x);
    for (let i = 0; i < size; i++) {
      const weighted = weight * row[i];
      right[i] += weighted * error;
      for (let j = 0; j <= i; j++) normal[i * size + j] += weighted * row[j];
    }
  }
  const matrix = new Matrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) matrix.set(i, j, normal[i * size + j]).set(j, i, normal[i * size + j]);
    matrix.set(i, i, normal[i * size + i] + (i < dimensions ? RIDGE : 0));
  }
  const change = new CholeskyDecomposition(matrix).solve(Matrix.columnVector(Array.from(right))).to1DArray();
  const fitted: Plane = {
    intercept: plane.intercept + change[dimensions],
    slope: plane.slope.map((b, j) => b + change[j]),
    offsets: [...plane.offsets],
    residual: 0,
  };

  const errors = near.map(({ sample }) => sample.margins[event][mode] - predict(fitted, sample));
  for (const [a, offsets] of plane.offsets.entries()) {
    const [totals, weights] = [offsets.map(() => 0), offsets.map(() => RIDGE)];
    for (const [i, { sample, weight }] of near.entries()) {
      totals[sample.values[a]] += weight * errors[i];
      weights[sample.values[a]] += weight;
    }
    fitted.offsets[a] = offsets.map((offset, v) => offset + totals[v] / weights[v]);
    for (const [i, { sample }] of near.entries()) errors[i] -= totals[sample.values[a]] / weights[sample.values[a]];
  }
  const weights = near.map(({ weight }) => weight);
  fitted.residual = Math.sqrt(sum(errors.map((error, i) => weights[i] * error * error)) / sum(weights));
  return regionOf(region, fitted, axes);
}

/**
 * The variables' density times exp(θ ln u), with θ such that ln u is 0 on average. With s² = |b|² + residual², the
 * reliability index is β = θ s, and the failures have their mean at (b / s) φ(β) / Φ(−β).
 */
function tilted({ intercept, slope, offsets, residual }: Plane, held: Held, axes: Discrete[]): Component {
  const [given, free] = [givenHeld(axes, held), givenHeld(axes, held, 0).chances];
  const s = Math.max(1e-6, Math.sqrt(dot(slope, slope) + residual ** 2));
  const tilt = (theta: number) => {
    let [mean, cumulant] = [intercept + theta * s * s, theta * intercept + (theta * s) ** 2 / 2];
    const chances = given.chances.map((own, a) => {
      const exponents = own.map((p, v) => Math.log(p) + theta * offsets[a][v]);
      const top = largest(exponents);
      const terms = exponents.map((exponent) => Math.exp(exponent - top));
      const total = sum(terms);
      mean += dot(terms, offsets[a]) / total;
      cumulant += top + Math.log(total);
      return terms.map((term, v) => ((1 - UNTILTED) * term) / total + UNTILTED * free[a][v]);
    });
    return { mean, cumulant, chances };
  };
  const untilted = tilt(0);
  let [low, high] = [0, untilted.mean < 0 ? FARTHEST : 0];
  for (const _ of range(high > 0 ? 30 : 0)) {
    const middle = (low + high) / 2;
    [low, high] = tilt(middle / s).mean < 0 ? [middle, high] : [low, middle];
  }
  const { cumulant, chances } = tilt(high / s);
  const beta = high > 0 ? high : Math.max(-FARTHEST, -untilted.mean / s);
  const distance = Math.min(FARTHEST, normalPdf(beta) / normalCdf(-beta));
  return {
    share: given.probability * Math.exp(cumulant + high ** 2 / 2) * normalCdf(-beta),
    mean: slope.map((b) => (distance * b) / s + 0),
    sd: slope.map(() => 1),
    ...(axes.length > 0 && { chances }),
  };
}

// The Daubechies wavelet of order 4, and the largest coefficient of a velocity's continuous transform with it.

import { logSpace, peak } from '../../numerics/arrays.ts';
import { integrate } from '../intensity.ts';

/** Daubechies (1992), Table 6.1, N = 4. */
const FILTER = [
  0.2303778133088964, 0.7148465705529155, 0.6308807679298587, -0.0279837694168599, -0.1870348117190931,
  0.0308413818355607, 0.0328830116668852, -0.010597401785069,
];
/** The wavelet's length, in scales. */
export const SUPPORT = FILTER.length - 1;
/** The period at which its Fourier amplitude peaks, in scales. */
export const PSEUDO_PERIOD = 1.4;
/** The pseudo-periods searched, s. */
const [SHORTEST, LONGEST] = [0.25, 15];
/** ∫|ψ|, rounded up: no coefficient exceeds this times the PGV times the root of the scale. */
const AREA = 1.5;
const TABLE_LEVELS = 8;

/** A wavelet of unit energy, `ψ((t − start) / scale) / √scale`. Both are in s. */
export interface Placement {
  scale: number;
  start: number;
}

let table: Float64Array | undefined;

/** ψ at 256 points a scale, by the cascade algorithm. */
function cascade(): Float64Array {
  let values = Float64Array.from(FILTER, (_, k) => Math.SQRT2 * (-1) ** k * FILTER[SUPPORT - k]);
  for (let level = 1; level < TABLE_LEVELS; level++) {
    const finer = new Float64Array(2 * values.length + SUPPORT - 1);
    for (const [i, value] of values.entries())
      for (const [k, tap] of FILTER.entries()) finer[2 * i + k] += Math.SQRT2 * value * tap;
    values = finer;
  }
  return values;
}

/** ψ(x), which is zero outside 0 to `SUPPORT`. */
export function wavelet(x: number): number {
  table ??= cascade();
  const at = x * 2 ** TABLE_LEVELS - 1;
  const below = Math.floor(at);
  return below < 0 || below + 1 >= table.length ? 0 : table[below] + (at - below) * (table[below + 1] - table[below]);
}

interface Strongest extends Placement {
  /** One for each velocity, m/√s. */
  coefficients: number[];
}

/**
 * The wavelet with the largest coefficient. Of two horizontal components it is the largest in any direction, the root
 * of the sum of their squares (Shahi and Baker 2014). Scales are searched 4% apart, then 0.4% apart about the best.
 */
export function strongestWavelet(velocities: Float64Array[], dt: number): Strongest {
  const displacements = velocities.map((velocity) => integrate(velocity, dt));
  const fastest = Math.hypot(...velocities.map((velocity) => peak(velocity)));
  const strongestOf = (scales: number[], cells: number, about?: Placement) => {
    let best = strongestAtScale(displacements, dt, scales[0], cells, about);
    for (const scale of scales.slice(1)) {
      // Short scales cost the most, and the bound on their coefficient rules most of them out.
      if (AREA * fastest * Math.sqrt(scale) < size(best)) break;
      const next = strongestAtScale(displacements, dt, scale, cells, about);
      if (size(next) > size(best)) best = next;
    }
    return best;
  };
  const [least, most] = [SHORTEST / PSEUDO_PERIOD, LONGEST / PSEUDO_PERIOD];
  const rough = strongestOf(logSpace(most, least, 105), 16);
  return strongestOf(logSpace(Math.min(most, rough.scale * 1.08), Math.max(least, rough.scale / 1.08), 41), 64, rough);
}

function size({ coefficients }: Strongest): number {
  return Math.hypot(...coefficients);
}

/**
 * The velocity is averaged over `cells` cells a scale, so the cost falls with the scale and is the same at any time
 * step. The wavelet's middle stays inside the record or, given `about`, within half a scale of that wavelet's.
 */
function strongestAtScale(
  displacements: Float64Array[],
  dt: number,
  scale: number,
  cells: number,
  about?: Placement,
): Strongest {
  const cell = scale / cells;
  const middle = about && about.start + (SUPPORT / 2) * about.scale;
  const [from, span] = middle === undefined ? [0, (displacements[0].length - 1) * dt] : [middle - scale / 2, scale];
  const origin = from - (SUPPORT / 2) * scale;
  const places = Math.floor(span / cell) + 1;
  const taps = new Float64Array(SUPPORT * cells).map((_, k) => wavelet((k + 0.5) / cells) / Math.sqrt(scale));
  const transforms = displacements.map((displacement) =>
    correlate(increments(displacement, origin / dt, cell / dt, places + taps.length), taps, places),
  );
  let [best, most] = [0, -1];
  for (let i = 0; i < places; i++) {
    let squares = 0;
    for (const transform of transforms) squares += transform[i] ** 2;
    if (squares > most) [best, most] = [i, squares];
  }
  return { scale, start: origin + best * cell, coefficients: transforms.map((transform) => transform[best]) };
}

/** The changes of `values` over `count` cells, whose start and width are in samples. */
function increments(values: Float64Array, start: number, width: number, count: number): Float64Array {
  const changes = new Float64Array(count);
  let before = interpolate(values, start);
  for (let i = 0; i < count; i++) {
    const after = interpolate(values, start + (i + 1) * width);
    changes[i] = after - before;
    before = after;
  }
  return changes;
}

function correlate(signal: Float64Array, taps: Float64Array, places: number): Float64Array {
  const sums = new Float64Array(places);
  for (let i = 0; i < places; i++) {
    let sum = 0;
    for (let k = 0; k < taps.length; k++) sum += signal[i + k] * taps[k];
    sums[i] = sum;
  }
  return sums;
}

/** Linear between samples, and level beyond the ends. */
function interpolate(values: Float64Array, index: number): number {
  const at = Math.max(0, Math.min(values.length - 1, index));
  const below = Math.min(Math.floor(at), values.length - 2);
  return values[below] + (at - below) * (values[below + 1] - values[below]);
}

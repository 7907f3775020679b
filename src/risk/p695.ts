// FEMA P695 (2009): quality ratings, record normalisation, the spectral shape factor and the collapse margin.

import { mean } from '../numerics/arrays.ts';
import { median } from '../numerics/fractiles.ts';
import { normalQuantile } from '../numerics/normal.ts';

/** The dispersion that goes with a rating of design requirements, test data or modelling. */
export const RATINGS = { superior: 0.1, good: 0.2, fair: 0.35, poor: 0.5 };

/** For each seismic design category, MCE spectral accelerations (g) at short periods and at 1 s, and ε0. */
export const CATEGORIES = {
  Dmax: { short: 1.5, oneSecond: 0.9, epsilon: 1.5 },
  Dmin: { short: 0.75, oneSecond: 0.3, epsilon: 1 },
  Cmax: { short: 0.75, oneSecond: 0.3, epsilon: 1 },
  Cmin: { short: 0.5, oneSecond: 0.2, epsilon: 1 },
  Bmax: { short: 0.5, oneSecond: 0.2, epsilon: 1 },
  Bmin: { short: 0.25, oneSecond: 0.1, epsilon: 1 },
};

export interface Archetype {
  category: keyof typeof CATEGORIES;
  recordSet: 'far-field' | 'near-field';
  /** s */
  period: number;
  /** Period-based ductility, μT. */
  ductility: number;
}

const within = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** S_MT, g */
export function mceIntensityOf({ category, period }: Archetype): number {
  const { short, oneSecond } = CATEGORIES[category];
  return Math.min(short, oneSecond / period);
}

export function spectralShapeFactor({ category, recordSet, period, ductility }: Archetype): number {
  const slope = 0.14 * (within(ductility, 1, 8) - 1) ** 0.42;
  const epsilon =
    recordSet === 'far-field' ? within(0.6 * (1.5 - period), 0, 0.6) : within(0.2 * (period - 1.5), 0, 0.2);
  return Math.exp(slope * (CATEGORIES[category].epsilon - epsilon));
}

/** The adjusted margin at which collapse under the MCE has this probability. */
export function acceptableMargin(totalDispersion: number, probability: number): number {
  return Math.exp(-totalDispersion * normalQuantile(probability));
}

export function collapseMargin(archetype: Archetype, safetyMargin: number, epistemic: number) {
  const shapeFactor = spectralShapeFactor(archetype);
  const recordDispersion = within(0.1 + 0.1 * archetype.ductility, 0.2, 0.4);
  const totalDispersion = Math.hypot(recordDispersion, epistemic);
  const acmr = shapeFactor * safetyMargin;
  const [acceptable10, acceptable20] = [0.1, 0.2].map((probability) => acceptableMargin(totalDispersion, probability));
  return {
    ssf: shapeFactor,
    acmr,
    totalDispersion,
    acceptable10,
    acceptable20,
    passes10: acmr >= acceptable10,
    passes20: acmr >= acceptable20,
  };
}

/**
 * Normalises records by PGV and anchors the set by its median intensity.
 * @param groups the components of each recording, which share the geometric mean of their PGVs and so one factor
 * @returns for each record, the intensity of the whole set at which that record is unscaled
 */
export function normalisedIntensities(pgv: Float64Array, intensity: Float64Array, groups: number[][]): Float64Array {
  const groupPgv = groups.map((members) => Math.exp(mean(members.map((i) => Math.log(pgv[i])))));
  const setPgv = median(groupPgv);
  const factors = new Float64Array(pgv.length);
  for (const [group, members] of groups.entries()) for (const i of members) factors[i] = setPgv / groupPgv[group];
  const setIntensity = median(Array.from(factors, (factor, i) => factor * intensity[i]));
  return factors.map((factor) => setIntensity / factor);
}

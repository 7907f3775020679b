// Intensity measure types as hazard programs name them: PGA, PGV, SA1P0 (USGS), SA(1.0) and AvgSA (OpenQuake).

import type { Intensity } from '../intensity.ts';

export interface Imt {
  measure: Intensity['measure'];
  /** s, for `sa`. A heading may say "Sa" and give no period. */
  period?: number;
}

/** A curve serves a period within this fraction of its own without remark. */
const PERIOD_TOLERANCE = 0.05;

/** Undefined for a measure that no analysis scales by, such as Arias intensity. */
export function parseImt(name: string): Imt | undefined {
  const text = name.replace(/\s/g, '').toLowerCase();
  if (text === 'pga' || text === 'pgv' || text === 'sa') return { measure: text };
  if (/^(avg_?sa|sa_?avg)/.test(text)) return { measure: 'average-sa' };
  const digits = /^sa[([]?(\d+(?:[p.,]\d+)?)s?[)\]]?$/.exec(text)?.[1];
  return digits === undefined ? undefined : imtOfPeriod(Number(digits.replace(/[p,]/, '.')));
}

export function imtOfPeriod(period: number): Imt {
  return period === 0 ? { measure: 'pga' } : { measure: 'sa', period };
}

/** The measure that a file's path names last, as in nshmp-haz's `curves/SA1P0/total.csv`. */
export function imtInPath(path: string): string | undefined {
  return path.match(/(?<![A-Za-z])(?:SA\d+P\d+|SA\([\d.]+\)|PG[AV]|AvgSA)(?![A-Za-z])/g)?.at(-1);
}

export function sameImt(a: string, b: string): boolean {
  const [first, second] = [parseImt(a), parseImt(b)];
  if (!first || !second) return a.toLowerCase() === b.toLowerCase();
  // Two averages may be over different periods, as AvgSA(0.5) and AvgSA(1.0) are.
  const [from, to] = [a, b].map((name) => Number(/[\d.]+/.exec(name)?.[0]));
  if (first.measure === 'average-sa' && from && to && from !== to) return false;
  return first.measure === second.measure && first.period === second.period;
}

export function closePeriods(a: number, b: number): boolean {
  return Math.abs(a / b - 1) <= PERIOD_TOLERANCE;
}

export function imtLabel({ measure, period }: Imt): string {
  if (measure === 'sa') return period === undefined ? 'Sa' : `Sa(${period} s)`;
  return measure === 'average-sa' ? 'average Sa' : measure.toUpperCase();
}

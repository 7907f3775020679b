import { dsvFormat } from 'd3-dsv';
import { parseNumber } from '../../text/numbers.ts';
import type { RawCurve } from './clean.ts';

/** One of the curves in a file, with whatever the file says of it. */
export interface FileCurve extends RawCurve {
  site?: string;
  /** "longitude,latitude" */
  location?: string;
  /** m/s */
  vs30?: number;
  imt?: string;
  /** The damping ratio of Sa. */
  damping?: number;
  /** Over the logic tree: "mean", or a fractile such as "0.9". */
  statistic?: string;
  /** `unclear` when the file speaks of both, or of a number of years and not of what it spans. */
  holds?: 'rates' | 'probabilities' | 'unclear';
}

/** The USGS, OpenQuake and OpenSHA state PGV in cm/s, and accelerations in g. */
export function inStudyUnits(curve: FileCurve): FileCurve {
  if (curve.imt?.toUpperCase() !== 'PGV') return curve;
  return { ...curve, intensities: curve.intensities.map((value) => value / 100) };
}

/** The text holds one number, so a comma in it can only be a decimal mark. */
export function numberIn(text = ''): number | undefined {
  return parseNumber(text.trim().replace(',', '.').replaceAll('−', '-'));
}

/** The reader of a table whose heading is this line, by the separator that the line has most of. */
export function formatOf(heading: string): ReturnType<typeof dsvFormat> {
  const count = (separator: string) => heading.split(separator).length;
  return dsvFormat([';', '\t', '|', ','].reduce((best, other) => (count(other) > count(best) ? other : best)));
}

/** The name of a measure whose period is stated apart from it. */
export function imtWithPeriod(imt?: string, period?: number): string | undefined {
  return imt?.toUpperCase() === 'SA' && period !== undefined ? `SA(${period})` : imt;
}

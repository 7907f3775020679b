// Real hazard tables begin at a probability of 1, end in zeros, and now and then rise.

import { InputError, type KeyPath } from '../../errors.ts';
import { largest, smallest } from '../../numerics/arrays.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { type Hazard, rateOfProbability } from './curve.ts';

/** A table as its source gives it. */
export interface RawCurve {
  intensities: number[];
  values: number[];
  /** The span over which `values` are probabilities; they are annual rates without it. */
  years?: number;
  /** The columns have no labels, so the first was assumed to hold the intensities. */
  unlabelled?: boolean;
}

type Point = [intensity: number, value: number];

/** A rise by more than this factor is a mistake in the table, and not noise in the calculation that made it. */
const LARGEST_RISE = 1.5;
/** Nearly every hazard curve goes below this annual rate, and few begin below this intensity. */
const RARE = 1e-3;
/** No table begins below this intensity, g. */
const WEAKEST = 1e-5;

/** @param source names the table in messages */
export function cleanCurve(raw: RawCurve, source: string, key: KeyPath, notice: (text: string) => void): Hazard {
  const refuse = (reason: string): never => {
    throw new InputError(`${source}: ${reason}`, key);
  };
  if (raw.unlabelled) checkOrder(raw, refuse, (text) => notice(`${source}: ${text}`));
  const stated = orderedPoints(raw, refuse);
  const points = raw.years === undefined ? statedRates(stated, refuse) : ratesOver(raw.years, stated, refuse);
  if (points.length < stated.length) {
    const count = formatCount(stated.length - points.length, 'point');
    notice(`${source}: left out ${count} at a probability of 1, which has no finite annual rate.`);
  }
  let zeroAt: number | undefined;
  while (points.at(-1)?.[1] === 0) zeroAt = points.pop()?.[0];
  if (points.length < 2) refuse('a hazard curve needs at least two points with a positive intensity and rate.');
  const rates = points.map(([, rate]) => rate);
  let firstRaised: number | undefined;
  for (let i = rates.length - 2; i >= 0; i--) {
    if (rates[i] >= rates[i + 1]) continue;
    if (rates[i + 1] > LARGEST_RISE * rates[i])
      refuse(
        `the rate rises after an intensity of ${points[i][0]}, from ${formatNumber(rates[i])} to ${formatNumber(rates[i + 1])}. A hazard curve falls: give intensities, then rates of exceedance (not return periods).`,
      );
    rates[i] = rates[i + 1];
    firstRaised = points[i][0];
  }
  if (rates[0] === rates.at(-1)) {
    if (zeroAt === undefined) refuse('the rate never falls. Give intensities, then rates of exceedance.');
    const last = points[points.length - 1][0];
    notice(
      `${source}: the rate is level up to an intensity of ${last}, and zero at ${zeroAt}. Every event lies between the two, and is counted as if it were at ${last}, which understates the risk.`,
    );
  }
  if (firstRaised !== undefined)
    notice(`${source}: the rate rises after an intensity of ${firstRaised}. Each dip was filled to the rate after it.`);
  return { intensities: points.map(([intensity]) => intensity), rates, unbounded: false, ...(zeroAt && { zeroAt }) };
}

/**
 * A curve with its columns swapped still falls, so only the sizes tell its rates from its intensities: they span more
 * decades, and reach lower.
 */
export function looksLikeRates(column: number[], other: number[]): boolean {
  const [own, rest] = [column, other].map((values) => {
    const positive = values.filter((value) => value > 0);
    return { least: smallest(positive), most: largest(positive) };
  });
  const isLower = own.least < Math.min(rest.least, RARE) && (own.most < rest.most || own.least < WEAKEST);
  return isLower && own.most / own.least > rest.most / rest.least;
}

/** Tables run from weak shaking to strong, so a first column that looks like rates and falls is refused. */
function checkOrder(
  { intensities, values }: RawCurve,
  refuse: (reason: string) => never,
  notice: (text: string) => void,
): void {
  const [isRare, falls] = [looksLikeRates(intensities, values), intensities[0] > intensities[intensities.length - 1]];
  if (!isRare && (!falls || looksLikeRates(values, intensities))) return;
  const least = smallest(intensities.filter((value) => value > 0));
  const doubt = `the first column goes down to ${formatNumber(least)}, as rates do`;
  if (isRare && falls)
    refuse(`${doubt}. Put the intensities first, or in a file head the columns "annual rate" and "intensity".`);
  notice(`${doubt}, but is read as the intensities. Check the order of the columns.`);
}

function orderedPoints({ intensities, values }: RawCurve, refuse: (reason: string) => never): Point[] {
  if (intensities.length !== values.length)
    refuse(`there are ${intensities.length} intensities but ${values.length} rates.`);
  const points = intensities.map((intensity, i): Point => [intensity, values[i]]).sort((a, b) => a[0] - b[0]);
  for (const [i, [intensity, value]] of points.entries()) {
    if (!(intensity >= 0 && value >= 0 && Number.isFinite(intensity + value)))
      refuse(`the point (${intensity}, ${value}) must be two numbers that are not negative, and not logarithms.`);
    if (intensity === points[i - 1]?.[0] && value !== points[i - 1][1])
      refuse(`the intensity ${intensity} is listed twice with different rates. Keep one curve to a table.`);
  }
  return points.filter(([intensity], i) => intensity > 0 && intensity !== points[i - 1]?.[0]);
}

function statedRates(points: Point[], refuse: (reason: string) => never): Point[] {
  const nearOne = points.filter(([, value]) => value > 0.99);
  if (nearOne.length >= 3 && nearOne.every(([, value]) => value <= 1))
    refuse('the values level off at 1, as probabilities do. Add "years" to the hazard, such as years: 50.');
  return [...points];
}

function ratesOver(years: number, points: Point[], refuse: (reason: string) => never): Point[] {
  const excess = points.find(([, value]) => value > 1);
  if (excess)
    refuse(`${excess[1]} is not a probability. Use fractions, or leave out "years" if these are annual rates.`);
  return points
    .filter(([, value]) => value < 1)
    .map(([intensity, value]) => [intensity, rateOfProbability(value, years)]);
}

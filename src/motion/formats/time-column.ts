// A column of times: whether its steps are even but for rounding, and resampling when they are not.

import { InputError } from '../../errors.ts';
import { largest, smallest, sorted } from '../../numerics/arrays.ts';
import { fractile } from '../../numerics/fractiles.ts';
import { formatNumber } from '../../text/format.ts';

export const MOST_POINTS = 2_000_000;

export interface Clock {
  /** s */
  dt: number;
  /** Puts a column's values on the even steps. */
  resample(values: Float64Array): Float64Array;
}

/** Whether a column climbs as times do. A few faults are allowed, so that they are refused and not read as motion. */
export function looksLikeTime(column: Float64Array): boolean {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < column.length; i++) {
    if (column[i] > column[i - 1]) rises++;
    else if (column[i] < column[i - 1]) falls++;
  }
  return rises > 0.05 * column.length && falls <= 0.1 * rises;
}

/** @param placeOf where a row is in the file, for messages */
export function clockOf(times: Float64Array, placeOf: (row: number) => string, notice: (text: string) => void): Clock {
  const span = times[times.length - 1] - times[0];
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  const even = evenStep(times, steps) ?? stepToFewDigits(times);
  if (even !== undefined) return { dt: even, resample: (values) => values };
  const fault = steps.findIndex((step) => step <= 0);
  if (fault >= 0)
    throw new InputError(
      `time goes from ${times[fault]} to ${times[fault + 1]} s at ${placeOf(fault + 1)}, but it must increase. ` +
        'Mend that row, print the times with more digits, or save each record in a file of its own.',
    );
  const ascending = sorted(steps);
  const usual = fractile(ascending, 0.5);
  // The shortest step keeps every peak, unless it is a stray one that would only multiply the points.
  const dt = Number(Math.max(ascending[0], usual / 4, Math.min(usual, 0.001)).toPrecision(6));
  const points = Math.floor(span / dt + 1e-3) + 1;
  const longest = ascending[ascending.length - 1];
  const where = placeOf(steps.indexOf(longest) + 1);
  if (points > Math.min(MOST_POINTS, 100 * times.length))
    throw new InputError(`time jumps by ${formatNumber(longest)} s at ${where}. Mend that row.`);
  notice(
    `its time steps are uneven, from ${formatNumber(ascending[0])} to ${formatNumber(longest)} s (at ${where}), ` +
      `so it was resampled at ${formatNumber(dt)} s.`,
  );
  return { dt, resample: (values) => interpolate(times, values, dt, points) };
}

/** The step, if the times are an even series that was rounded for printing. */
function evenStep(times: Float64Array, steps: Float64Array): number | undefined {
  const last = times.length - 1;
  const mean = (times[last] - times[0]) / last;
  if (!(mean > 0)) return undefined;
  // When times are printed to about one step, uneven steps look like rounding, and must not pass for it.
  const unit = printedUnit(times);
  const rounding = unit > 0.3 * mean && unit < 1.2 * mean ? 0 : unit;
  const tolerance = Math.max(1.001 * rounding, 0.02 * mean);
  if (largest(steps) - smallest(steps) > tolerance) return undefined;
  const fits = (dt: number) => times.every((time, i) => Math.abs(time - times[0] - i * dt) <= tolerance);
  const nearest = stepsNear(mean).filter(
    (dt) => Math.abs(dt - mean) * last <= Math.max(rounding, 2e-7 * times[last], 1e-3 * mean),
  );
  return nearest.find(fits);
}

/** Of the steps that the digits allow, the roundest is the one that was meant, so it comes first. */
function stepsNear(mean: number): number[] {
  return [Number(mean.toPrecision(2)), 1 / Math.round(1 / mean), Number(mean.toPrecision(12))];
}

/**
 * The step, if the times are an even series printed to a few significant digits, so that the later ones are coarser:
 * 99.99, 99.995, 100, 100.01, 100.01. The early ones must be fine enough to show that the steps are even.
 */
function stepToFewDigits(times: Float64Array): number | undefined {
  const mean = (times[times.length - 1] - times[0]) / (times.length - 1);
  const digits = [4, 5, 6, 7].find((count) => times.every((time) => Number(time.toPrecision(count)) === time));
  if (!digits || !(mean > 0)) return undefined;
  const unitAt = (time: number) => 10 ** (Math.floor(Math.log10(Math.abs(time))) + 1 - digits);
  if (unitAt(times[0]) > 0.45 * mean) return undefined;
  return stepsNear(mean).find((dt) =>
    times.every((time, i) => Math.abs(time - times[0] - i * dt) <= 0.501 * (unitAt(time) + unitAt(times[0]))),
  );
}

/** The value of the last decimal place that any of the times uses. */
function printedUnit(times: Float64Array): number {
  for (let places = 0; places <= 6; places++) {
    const scale = 10 ** places;
    if (times.every((time) => Math.abs(time * scale - Math.round(time * scale)) < 1e-4)) return 1 / scale;
  }
  return 0;
}

/** The values at `points` even steps from the first time, on straight lines between those given. */
export function interpolate(times: Float64Array, values: Float64Array, dt: number, points: number): Float64Array {
  let row = 0;
  return Float64Array.from({ length: points }, (_, i) => {
    const time = times[0] + i * dt;
    while (row < times.length - 2 && times[row + 1] <= time) row++;
    const share = Math.min(1, (time - times[row]) / (times[row + 1] - times[row]));
    return values[row] + share * (values[row + 1] - values[row]);
  });
}

/** A film record as it was digitised: time, value, time, value. Rounding and splices leave some times that do not advance. */
export function fromDigitisedPairs(
  pairs: Float64Array,
  notice: (text: string) => void,
): { values: Float64Array; dt: number } {
  const [times, values]: number[][] = [[], []];
  for (let i = 0; i + 1 < pairs.length; i += 2) {
    const gap = pairs[i] - (times.at(-1) ?? -Infinity);
    if (gap < -0.1)
      throw new InputError(`its time goes back from ${times.at(-1)} to ${pairs[i]} s. Give the corrected record.`);
    if (gap <= 0) continue;
    times.push(pairs[i]);
    values.push(pairs[i + 1]);
  }
  if (times.length < 2) throw new InputError('it holds no series of times. Give the corrected record.');
  const { dt, resample } = clockOf(Float64Array.from(times), (row) => `${times[row]} s`, notice);
  return { dt, values: resample(Float64Array.from(values)) };
}

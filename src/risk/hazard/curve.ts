// A hazard curve: the annual rate at which each intensity is exceeded, straight between its points on log-log axes.

import { countAtOrBelow } from '../../numerics/arrays.ts';

/**
 * A table counts no event below its first point, and counts every event beyond its last point as being at that point. A
 * power law goes on for ever at both ends.
 */
export interface Hazard {
  /** Ascending and positive: g, or m/s for PGV. */
  intensities: number[];
  /** Per year: positive, and never rising. */
  rates: number[];
  unbounded: boolean;
  /** The table's next intensity after the last of these, where it gave a rate of zero. */
  zeroAt?: number;
}

export function powerLaw(k0: number, k: number): Hazard {
  const intensities = [0.01, 10];
  return { intensities, rates: intensities.map((intensity) => k0 * intensity ** -k), unbounded: true };
}

const lastOf = (values: number[]) => values[values.length - 1];

/** Whether this intensity is within the curve's range. */
export function coversIntensity({ intensities, unbounded }: Hazard, intensity: number): boolean {
  return unbounded || (intensity >= intensities[0] && intensity <= lastOf(intensities));
}

/** Whether some intensity on the curve has this annual rate. */
export function coversRate({ rates, unbounded }: Hazard, rate: number): boolean {
  return unbounded || (rate <= rates[0] && rate >= lastOf(rates));
}

/** The fall of the log of the rate for each unit of log intensity, from point `segment` to the next. */
export function segmentSlope({ intensities, rates }: Hazard, segment: number): number {
  return Math.log(rates[segment] / rates[segment + 1]) / Math.log(intensities[segment + 1] / intensities[segment]);
}

/** The annual rate of events at or above an intensity. */
export function rateAt(hazard: Hazard, intensity: number): number {
  const { intensities, rates } = hazard;
  if (!coversIntensity(hazard, intensity)) return intensity < intensities[0] ? rates[0] : 0;
  const segment = Math.min(Math.max(countAtOrBelow(intensities, intensity) - 1, 0), intensities.length - 2);
  return rates[segment] * (intensity / intensities[segment]) ** -segmentSlope(hazard, segment);
}

/** The highest intensity that is reached at an annual rate; a table's first or last intensity beyond its ends. */
export function intensityAt(hazard: Hazard, rate: number): number {
  const { intensities, rates, unbounded } = hazard;
  if (!unbounded && rate > rates[0]) return intensities[0];
  if (!unbounded && rate <= lastOf(rates)) return lastOf(intensities);
  let [low, high] = [0, rates.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (rates[middle] >= rate) low = middle;
    else high = middle;
  }
  return intensities[low] * (rates[low] / rate) ** (1 / segmentSlope(hazard, low));
}

/** The annual rate of a Poisson event that has this probability in so many years. */
export function rateOfProbability(probability: number, years: number): number {
  return -Math.log1p(-probability) / years;
}

export function probabilityOfRate(rate: number, years: number): number {
  return -Math.expm1(-rate * years);
}

/**
 * The curve a `share` of the way from one to another: at each annual rate, log intensity is weighted, as on a
 * uniform hazard spectrum. Undefined when the two have no range of rates in common.
 */
export function blendCurves(from: Hazard, to: Hazard, share: number): Hazard | undefined {
  const common = [...new Set([...from.rates, ...to.rates])]
    .filter((rate) => coversRate(from, rate) && coversRate(to, rate))
    .sort((a, b) => b - a);
  const blended = common.map((rate) => intensityAt(from, rate) ** (1 - share) * intensityAt(to, rate) ** share);
  const distinct = (_: number, i: number) => i === 0 || blended[i] > blended[i - 1];
  const [intensities, rates] = [blended.filter(distinct), common.filter(distinct)];
  return rates.length < 2 ? undefined : { intensities, rates, unbounded: from.unbounded && to.unbounded };
}

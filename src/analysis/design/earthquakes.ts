// Earthquakes from a hazard curve, drawn so that many of them are about as rare as the target.

import { InputError } from '../../errors.ts';
import { coversIntensity, type Hazard, intensityAt, rateAt } from '../../risk/hazard/curve.ts';
import { loadHazard } from '../../risk/hazard/load.ts';
import { type Intensity, intensityLabel } from '../../risk/intensity.ts';
import { formatInterval, formatNumber } from '../../text/format.ts';
import type { Context } from '../analysis.ts';

export interface Earthquakes {
  hazard: Hazard;
  intensity: Intensity;
  /** The annual rate of all that are drawn from. */
  rate: number;
  /** An earthquake from a uniform number: the annual rate of stronger ones, and its likelihood ratio. */
  draw(uniform: number): { exceedance: number; intensity: number; weight: number };
}

/** Rates of exceedance are drawn evenly in their logarithm above this share of the target, and evenly below it. */
const KNEE = 0.25;
/** A power law has no strongest earthquake. Those rarer than this share of the target are run as if they were there. */
const RAREST = 1e-3;
/**
 * A power law has no weakest earthquake either. Sampling begins at a rate of one a year, or at this multiple of the
 * target.
 */
const COMMONEST = 100;
const NOTICEABLE_SHARE = 0.05;

/** @param target the annual rate that is sought */
export async function loadEarthquakes(
  context: Context,
  intensity: Intensity,
  target: number,
  minimum?: number,
): Promise<Earthquakes> {
  const stated = context.study.hazard;
  if (!stated)
    throw new InputError(
      'is missing. A target in years, or an annual rate, needs a curve such as { file: curve.txt }.',
      ['hazard'],
    );
  const hazard = await loadHazard(stated, context, intensity);
  const { intensities, rates, unbounded } = hazard;
  if (minimum !== undefined && !coversIntensity(hazard, minimum)) {
    const span = formatInterval([intensities[0], intensities[intensities.length - 1]], 6);
    throw new InputError(`lies outside the hazard curve, ${span} ${intensity.unit}.`, ['analysis', 'minimumIntensity']);
  }
  const whole = unbounded ? Math.max(1, COMMONEST * target) : rates[0];
  const rate = minimum === undefined ? whole : rateAt(hazard, minimum);
  if (rate <= target) {
    throw new InputError(
      `The earthquakes that are drawn come at an annual rate of ${formatNumber(rate)}, so any design would meet ` +
        `${formatNumber(target)}. Take in weaker ones, by the hazard curve or by minimumIntensity.`,
      ['analysis', 'target'],
    );
  }
  if (!unbounded && rates[rates.length - 1] > NOTICEABLE_SHARE * target) {
    context.notice(
      `The hazard curve ends at an annual rate of ${formatNumber(rates[rates.length - 1])}, which is not far below ` +
        'the target. Stronger events are counted as if they were there, so extend the curve upwards.',
    );
  }
  context.assume(
    `Each motion is scaled to an ${intensityLabel(intensity)} from the hazard curve, of ` +
      `${formatNumber(intensityAt(hazard, rate))} ${intensity.unit} or more. The measure is the same for every candidate.`,
  );
  const knee = KNEE * target;
  const span = Math.log1p(rate / knee);
  return {
    hazard,
    intensity,
    rate,
    draw(uniform) {
      const exceedance = knee * Math.expm1(uniform * span);
      const drawn = intensityAt(hazard, Math.max(exceedance, RAREST * target));
      return { exceedance, intensity: drawn, weight: ((exceedance + knee) * span) / rate };
    },
  };
}

// From one limit state's fragility to its annual rate, safety margin and acceptance checks.

import { logSpace } from '../numerics/arrays.ts';
import { bisect } from '../numerics/bisect.ts';
import { normalCdf } from '../numerics/normal.ts';
import { annualRate, contributionOf } from './annual-rate.ts';
import {
  fragilityAtConfidence,
  matchPowerLaw,
  matchSecondOrder,
  powerLawRate,
  secondOrderRate,
} from './closed-forms.ts';
import { isExtrapolated } from './fragility/fit.ts';
import {
  type FitOutcome,
  type Fragility,
  type FragilityFit,
  failureProbability,
  intervalOf,
  meanFragility,
} from './fragility/fragility.ts';
import { type Hazard, probabilityOfRate } from './hazard/curve.ts';
import type { Check, EpistemicRisk, HazardLevel, LimitStateRisk } from './result.ts';

/** The hazard and the acceptance criteria that fragilities are checked against. */
export interface Criteria {
  hazard?: Hazard;
  levels: HazardLevel[];
  /** The dispersion of the median; 0 when none is given. */
  epistemic: number;
  confidence: number[];
  mceIntensity?: number;
}

export function assessLimitState(name: string, fit: FitOutcome, criteria: Criteria): LimitStateRisk {
  const { hazard, mceIntensity, epistemic } = criteria;
  if ('reason' in fit) {
    const nothing = { median: null, medianInterval: null, dispersion: null, dispersionInterval: null };
    return {
      name,
      ...nothing,
      ...(hazard && { annualRate: null, annualRateInterval: null }),
      unidentified: fit.reason,
    };
  }
  return {
    name,
    median: fit.median,
    medianInterval: intervalOf(fit, ({ median }) => median),
    dispersion: fit.dispersion,
    dispersionInterval: fit.dispersionInterval ?? intervalOf(fit, ({ dispersion }) => dispersion),
    method: fit.method,
    extrapolated: isExtrapolated(fit),
    ...(hazard && ratesOf(fit, hazard, criteria)),
    ...(mceIntensity && {
      safetyMargin: fit.median / mceIntensity,
      safetyMarginInterval: intervalOf(fit, ({ median }) => median / mceIntensity),
    }),
    ...(epistemic > 0 && { epistemic: epistemicRiskOf(fit, criteria) }),
    curve: curveOf(fit),
  };
}

const CURVE_POINTS = 61;

function curveOf(fit: FragilityFit): LimitStateRisk['curve'] {
  const reach = Math.exp(3.5 * Math.max(fit.dispersion, 0.01));
  const intensity = logSpace(fit.median / reach, fit.median * reach, CURVE_POINTS);
  const bounds = intensity.flatMap((at) => [intervalOf(fit, (fragility) => failureProbability(fragility, at)) ?? []]);
  return {
    intensity,
    probability: intensity.map((at) => failureProbability(fit, at)),
    ...(fit.region && { low: bounds.map(([low]) => low), high: bounds.map(([, high]) => high) }),
  };
}

function rateWithInterval(fit: FragilityFit, hazard: Hazard, epistemic: number) {
  const rateOf = (fragility: Fragility) => annualRate(hazard, meanFragility(fragility, epistemic));
  return { annualRate: rateOf(fit), annualRateInterval: intervalOf(fit, rateOf) };
}

function ratesOf(fit: FragilityFit, hazard: Hazard, { levels, epistemic }: Criteria): Partial<LimitStateRisk> {
  const rate = rateWithInterval(fit, hazard, 0);
  const firstOrder = matchPowerLaw(hazard, fit);
  const secondOrder = matchSecondOrder(hazard, fit);
  const curvedRate = secondOrder ? secondOrderRate(secondOrder, fit) : Number.NaN;
  return {
    ...rate,
    probabilityIn50Years: probabilityOfRate(rate.annualRate, 50),
    ...(firstOrder && {
      closedForm: {
        ...firstOrder,
        firstOrder: powerLawRate(firstOrder, fit),
        secondOrder: Number.isFinite(curvedRate) ? curvedRate : null,
      },
    }),
    checks: levels.map((level) => checkOf(fit, hazard, level, epistemic)),
    contribution: contributionOf(hazard, fit),
  };
}

function checkOf(fit: Fragility, hazard: Hazard, level: HazardLevel, epistemic: number): Check {
  const mean = meanFragility(fit, epistemic);
  // Veismoradi and Darvishan's Eq. 9, solved for the confidence, with the hazard curve itself for the power law.
  const failsAt = (standard: number) =>
    annualRate(hazard, { median: fit.median * Math.exp(-standard * epistemic), dispersion: fit.dispersion }) >
    level.annualRate;
  return {
    passes: annualRate(hazard, mean) <= level.annualRate,
    failureProbability: level.intensity === null ? null : failureProbability(mean, level.intensity),
    confidence: epistemic > 0 ? normalCdf(bisect(failsAt, -8, 8, 30)) : null,
  };
}

function epistemicRiskOf(fit: FragilityFit, { hazard, epistemic, confidence }: Criteria): EpistemicRisk {
  return {
    totalDispersion: meanFragility(fit, epistemic).dispersion,
    ...(hazard && rateWithInterval(fit, hazard, epistemic)),
    confidenceLevels: confidence.map((level) => {
      const shifted = fragilityAtConfidence(fit, epistemic, level);
      return { confidence: level, median: shifted.median, ...(hazard && { annualRate: annualRate(hazard, shifted) }) };
    }),
  };
}

/** The probability of reaching a limit state at an intensity, by the mean method. */
export function probabilityAt(
  { median, dispersion, epistemic }: LimitStateRisk,
  intensity: number,
): number | undefined {
  if (median === null || dispersion === null) return undefined;
  return failureProbability({ median, dispersion: epistemic?.totalDispersion ?? dispersion }, intensity);
}

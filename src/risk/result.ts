// What a result says of a limit state's fragility and rate. Keys that need a hazard are left out without one.

import { z } from 'zod';
import {
  flag,
  intervalOrNull,
  number,
  numberOrNull,
  numbers,
  numbersOrNulls,
  object,
  text,
} from '../statistics/result.ts';

export const intensity = object({
  measure: z.enum(['sa', 'average-sa', 'pga', 'pgv']),
  periods: numbers('s; empty for PGA and PGV'),
  damping: number('Of the spectrum'),
  unit: z.enum(['g', 'm/s']),
}).describe('The intensity measure, with its defaults filled in');

export const hazardLevel = object({
  probability: number('Of exceedance in `years`'),
  years: z.number(),
  annualRate: number('Of exceedance'),
  intensity: numberOrNull('Null when the hazard curve does not reach this rate'),
  k: numberOrNull('The log-log slope of the hazard curve there'),
});

const dcfd = object({
  demand: number('The median demand at the hazard level'),
  capacity: number('The median capacity, as a demand'),
  b: number('The log-log slope of the median demand against intensity'),
  demandFactor: number('γ'),
  capacityFactor: number('φ'),
  factoredDemand: z.number(),
  factoredCapacity: z.number(),
  confidence: numberOrNull(
    "That the limit state's rate is below the hazard level's; null without epistemic uncertainty",
  ),
}).describe('Demand and capacity factor design');

const check = object({
  passes: flag("Whether the annual rate, with any epistemic uncertainty in it, is at most the level's"),
  failureProbability: numberOrNull("At the level's intensity"),
  confidence: numberOrNull("That the annual rate is at most the level's, given the epistemic uncertainty"),
  dcfd: dcfd.optional(),
});

const epistemic = object({
  totalDispersion: number('Record-to-record and epistemic together'),
  annualRate: number('By the mean method').optional(),
  annualRateInterval: intervalOrNull.optional(),
  confidenceLevels: z
    .array(object({ confidence: z.number(), median: z.number(), annualRate: z.number().optional() }))
    .describe('The fragility and rate at each confidence'),
});

export const limitStateRisk = object({
  name: z.string(),
  median: numberOrNull('Of the lognormal fragility; null where the data allow no fit'),
  medianInterval: intervalOrNull,
  dispersion: numberOrNull('The standard deviation of the logarithm of the capacity'),
  dispersionInterval: intervalOrNull,
  method: z.enum(['given', 'moments', 'maximum-likelihood', 'regression']).optional().describe('Of the fit'),
  unidentified: text('Why there is no fit').optional(),
  extrapolated: flag('Whether the median lies outside the intensities that were run').optional(),
  curve: object({
    intensity: z.array(z.number()),
    probability: z.array(z.number()),
    low: z.array(z.number()).optional(),
    high: z.array(z.number()).optional(),
  })
    .optional()
    .describe('The fragility, with its pointwise 95% interval where there is one'),
  annualRate: numberOrNull('Of reaching the limit state').optional(),
  annualRateInterval: intervalOrNull.optional(),
  probabilityIn50Years: z.number().optional(),
  contribution: object({
    intensity: numbers('The edges of bins of equal width in log intensity'),
    share: numbers('Of the rate, from each bin; the first and the last take in all beyond them'),
  })
    .optional()
    .describe('Where the annual rate comes from'),
  closedForm: object({
    k0: number('Of the power law k0 s^−k fitted to the hazard'),
    k: z.number(),
    firstOrder: number('The rate under that power law'),
    secondOrder: numberOrNull('The rate under a second-order fit'),
  }).optional(),
  checks: z.array(check).optional().describe('One for each hazard level'),
  safetyMargin: number('The median over the MCE intensity').optional(),
  safetyMarginInterval: intervalOrNull.optional(),
  epistemic: epistemic.optional(),
});

export const demandHazard = object({
  demand: z.array(z.number()),
  annualRate: numbers('Of exceeding each demand'),
  annualRateInterval: z.array(intervalOrNull),
  closedForm: numbersOrNulls('The rate from a power law for the hazard and another for the median demand'),
});

export type HazardLevel = z.output<typeof hazardLevel>;
export type Check = z.output<typeof check>;
export type EpistemicRisk = z.output<typeof epistemic>;
export type LimitStateRisk = z.output<typeof limitStateRisk>;
export type DemandHazard = z.output<typeof demandHazard>;

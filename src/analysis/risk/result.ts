// The result of `risk`, which `ida`, `stripes` and `cloud` extend.

import { z } from 'zod';
import { CATEGORIES } from '../../risk/p695.ts';
import { demandHazard, hazardLevel, intensity, limitStateRisk } from '../../risk/result.ts';
import { intervalOrNull, number, numberOrNull, object, text } from '../../statistics/result.ts';
import type { Demand } from '../../structure/demands.ts';

const p695 = object({
  limitState: text('The limit state taken as collapse'),
  category: z.enum(Object.keys(CATEGORIES) as (keyof typeof CATEGORIES)[]).describe('The seismic design category'),
  recordSet: z.enum(['far-field', 'near-field']),
  period: number('s'),
  ductility: number('Period-based, μT'),
  ssf: number('The spectral shape factor'),
  acmr: number('The adjusted collapse margin ratio'),
  acmrInterval: intervalOrNull,
  totalDispersion: z.number(),
  acceptable10: number('The least ACMR for a 10% probability of collapse under the MCE'),
  acceptable20: number('The least ACMR for 20%'),
  passes10: z.boolean(),
  passes20: z.boolean(),
}).describe('The collapse margin of FEMA P695');

export const riskResult = object({
  intensity: intensity.nullable().describe('The intensity measure; null when a risk analysis states none'),
  limitStates: z.array(limitStateRisk),
  hazard: object({ intensity: z.array(z.number()), annualRate: z.array(z.number()) })
    .optional()
    .describe('The hazard curve'),
  hazardLevels: z.array(hazardLevel).optional(),
  mceIntensity: number('Of the maximum considered earthquake').optional(),
  p695: p695.optional(),
  expectedAnnualLoss: numberOrNull('Over the replacement cost').optional(),
  expectedAnnualLossInterval: intervalOrNull.optional(),
  demand: (text('The demand that curves, fractiles and `demandHazard` are of') as z.ZodType<Demand>).optional(),
  demandHazard: demandHazard.optional(),
});

export type Assessment = z.output<typeof riskResult>;

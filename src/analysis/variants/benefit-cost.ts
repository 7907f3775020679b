// What a variant's lower expected annual loss is worth today, against what the variant costs.

import { z } from 'zod';
import type { Interval } from '../../numerics/intervals.ts';
import type { BenefitCost, Reduction } from './result.ts';

export const costKey = z.number().positive().optional().describe('Of making this change, in the money of benefitCost');

export const benefitCostKey = z
  .strictObject({
    replacementCost: z.number().positive().describe('Of the building, which each lossRatio is a share of'),
    years: z.number().positive().max(1000).describe('The time over which losses are avoided'),
    discountRate: z.number().min(0).lt(1, 'must be a fraction under 1, such as 0.03 for 3%').describe('Real, a year'),
  })
  .optional()
  .describe("Set the loss that each variant avoids against the variant's cost");

export type BenefitCostTerms = NonNullable<z.output<typeof benefitCostKey>>;

/** Undefined where there is no loss to compare. Each year's loss is discounted from the end of that year. */
export function benefitCostOf(
  { replacementCost, years, discountRate }: BenefitCostTerms,
  reductions: Reduction[],
  cost?: number,
): BenefitCost | undefined {
  const saving = reductions.find(({ measure }) => measure === 'expectedAnnualLoss');
  if (!saving) return undefined;
  const annuity = discountRate > 0 ? -Math.expm1(-years * Math.log1p(discountRate)) / discountRate : years;
  const times = (factor: number) =>
    (saving.absoluteInterval?.map((end) => end * factor) as Interval | undefined) ?? null;
  const worth = annuity * replacementCost;
  const benefit = saving.absolute * worth;
  return {
    benefit,
    benefitInterval: times(worth),
    ...(cost !== undefined && { cost, ratio: benefit / cost, ratioInterval: times(worth / cost) }),
  };
}

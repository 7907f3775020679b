// The keys that a variant has beside those of its analysis.

import { z } from 'zod';
import { flag, intervalOrNull, number, numberOrNull, object, text } from '../../statistics/result.ts';

const reduction = object({
  limitState: text('Absent for the loss').optional(),
  measure: z.enum(['probability', 'annualRate', 'expectedAnnualLoss']),
  absolute: number("The base case's risk less the variant's"),
  absoluteInterval: intervalOrNull,
  relative: numberOrNull("That, as a fraction of the base case's; null when the base case has none"),
  relativeInterval: z.tuple([numberOrNull('Null when unbounded'), z.number()]).nullable(),
  paired: flag(
    'Whether the intervals gain from the cases having shared their samples. If not, they are on the wide side',
  ),
});

const benefitCost = object({
  benefit: number('The present value of the losses that are avoided'),
  benefitInterval: intervalOrNull,
  cost: number('Of the variant, if it states one').optional(),
  ratio: number('Benefit over cost').optional(),
  ratioInterval: intervalOrNull.optional(),
});

export const variant = object({
  name: z.string(),
  set: z.record(z.string(), z.unknown()).describe('What it changes, by dotted path'),
  folder: text('Where any files that it names lie, under the output folder'),
  against: text('The name of the case that it is compared with'),
  reductions: z.array(reduction),
  benefitCost: benefitCost.optional(),
});

/** The base case's answer, with each variant's own. */
export const withVariants = (answer: z.ZodObject) =>
  answer.extend({
    caseName: text("With variants or a sweep, the base case's name").optional(),
    variants: z.array(variant.extend(answer.shape)).optional(),
  });

export type Reduction = z.output<typeof reduction>;
export type BenefitCost = z.output<typeof benefitCost>;
export type VariantResult = z.output<typeof variant>;
export type Measure = Reduction['measure'];
export type VariantsResult = { caseName: string; variants: VariantResult[] };

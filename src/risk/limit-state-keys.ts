import { z } from 'zod';

const intensity = z.number().min(1e-9).max(1e6);
const count = z.int().min(0).max(1e12);
const MOST_STRIPES = 10_000;

const stripesSchema = z
  .strictObject({
    im: z.array(intensity).min(1).max(MOST_STRIPES).describe('The intensity of each stripe'),
    total: z
      .union([count.min(1), z.array(count.min(1)).max(MOST_STRIPES)])
      .describe('Runs in each stripe, or in every one'),
    failed: z.array(count).max(MOST_STRIPES).describe('Runs that reached the limit state in each stripe'),
  })
  .superRefine(({ im, total, failed }, context) => {
    const refuse = (message: string, ...path: (string | number)[]) =>
      context.addIssue({ code: 'custom', message, path });
    for (const [key, values] of Object.entries({ total, failed })) {
      if (Array.isArray(values) && values.length !== im.length)
        refuse(`needs ${im.length} values, one for each of im`, key);
    }
    const excess = failed.findIndex((runs, i) => runs > (Array.isArray(total) ? total[i] : total));
    if (excess >= 0) refuse("is more than that stripe's total", 'failed', excess);
  });

/** The keys of a limit state that describe its fragility and loss. */
export const limitStateRiskKeys = {
  fragility: z
    .strictObject({
      median: intensity.describe("In the hazard's units"),
      dispersion: z.number().min(0).max(3).describe('Standard deviation of the logarithm'),
    })
    .optional()
    .describe('For a risk analysis: a known lognormal fragility'),
  stripes: stripesSchema.optional().describe('For a risk analysis: counts of failures to fit'),
  lossRatio: z.number().min(0).max(100).optional().describe('The loss in this damage state, over the replacement cost'),
};

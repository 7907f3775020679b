import { z } from 'zod';
import { intensity } from '../../risk/result.ts';
import { count, interval, number, object } from '../../statistics/result.ts';

const risk = object({
  probability: number('Of the limit state; with a hazard, only when the target has `years`').optional(),
  interval: interval.optional(),
  annualRate: number('With a hazard').optional(),
  annualRateInterval: interval.optional(),
});

const design = risk.extend({ parameters: z.record(z.string(), z.number()), cost: z.number() });

/** The design that was chosen, with its risk on samples that the search never saw. */
export const designResult = design.extend({
  verdict: z
    .enum(['met', 'borderline', 'missed', 'unreachable'])
    .describe(
      '`met` when the whole interval is within the target, `borderline` when it holds the target, and `missed` when ' +
        'it lies above. `unreachable` when no candidate met the target, and this is the safest',
    ),
  target: object({
    limitState: z.string(),
    probability: z.number().optional(),
    years: z.number().optional(),
    annualRate: z.number().optional(),
  }),
  samples: count('On which the chosen design was confirmed'),
  histories: count('All that were run'),
  intensity: intensity.optional(),
  limitStates: z.array(risk.extend({ name: z.string(), failures: count('Samples that reached it') })),
  curve: z.array(design).describe('The safest designs found at rising costs, on fresh samples'),
  profiles: z
    .array(object({ parameter: z.string(), designs: z.array(design) }))
    .describe('Each parameter from its min to its max, with the others as chosen, on fresh samples'),
  candidates: z
    .array(design.extend({ samples: count('On which it was tried') }))
    .describe('All that the search tried, with the risk that it saw'),
});

export type RiskKeys = z.output<typeof risk>;
export type Design = z.output<typeof design>;
export type DesignResult = z.output<typeof designResult>;

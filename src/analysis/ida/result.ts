import { z } from 'zod';
import { limitStateRisk } from '../../risk/result.ts';
import { count, numberOrNull, numbersOrNulls, object } from '../../statistics/result.ts';
import { riskResult } from '../risk/result.ts';

const limitState = limitStateRisk.extend({
  capacities: numbersOrNulls('For each sample, the lowest intensity that reaches the limit state; null if censored'),
  censored: count('Samples that never reached it'),
  demandAtCapacity: object({ median: z.number(), dispersion: z.number() })
    .nullable()
    .describe('The demand at those intensities'),
});

const fractile = numbersOrNulls('Null where too many curves never reach the demand');

export const idaResult = riskResult.extend({
  limitStates: z.array(limitState),
  motions: z.array(z.string()).describe("The name of each sample's motion"),
  histories: count('All that were run'),
  curves: z
    .array(
      object({
        intensity: z.array(z.number()),
        demand: z.array(z.number()),
        collapse: numberOrNull('The intensity of collapse, if there was one'),
      }),
    )
    .describe("The first samples' runs, up to collapse"),
  fractiles: object({ demand: z.array(z.number()), p16: fractile, p50: fractile, p84: fractile }).describe(
    'Of the intensity at which each demand is first reached',
  ),
});

export type IdaLimitState = z.output<typeof limitState>;
export type IdaResult = z.output<typeof idaResult>;

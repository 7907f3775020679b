import { z } from 'zod';
import { limitStateRisk } from '../../risk/result.ts';
import { count, numberOrNull, numbers, object } from '../../statistics/result.ts';
import { riskResult } from '../risk/result.ts';

const fractile = numberOrNull('A fractile of the demand; null where it falls among the collapses');

export const stripesResult = riskResult.extend({
  limitStates: z.array(limitStateRisk.extend({ failed: numbers('The runs that reached it in each stripe') })),
  samples: count('Runs in each stripe'),
  stripes: z.array(
    object({
      intensity: z.number(),
      collapsed: count('Runs that collapsed'),
      p16: fractile,
      p50: fractile,
      p84: fractile,
    }),
  ),
});

export type StripesResult = z.output<typeof stripesResult>;

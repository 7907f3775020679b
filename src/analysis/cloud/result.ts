import { z } from 'zod';
import { count, numbersOrNulls, object } from '../../statistics/result.ts';
import { riskResult } from '../risk/result.ts';

export const cloudResult = riskResult.extend({
  samples: count('Runs'),
  collapsed: count('Runs that collapsed'),
  regression: object({ a: z.number(), b: z.number(), dispersion: z.number() })
    .nullable()
    .describe('Median demand = a × intensity^b, over the runs that did not collapse'),
  points: object({ intensity: z.array(z.number()), demand: numbersOrNulls('Null after a collapse') }).describe(
    'The first samples',
  ),
});

export type CloudResult = z.output<typeof cloudResult>;

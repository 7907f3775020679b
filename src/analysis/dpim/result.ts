import { z } from 'zod';
import { count, estimate, interval, number, numbers, object } from '../../statistics/result.ts';
import { limitState, sampledResult, summary } from '../reliability/result.ts';
import { RESPONSES } from './keys.ts';

const firstPassage = object({
  reliability: numbers('At each of `times`, the probability that the limit state has not been reached yet'),
  reliabilityInterval: z.array(interval),
});

const evolvingDensity = object({
  values: numbers('The centres of equal cells'),
  density: z.array(z.array(z.number())).describe('At each of `times`, the mean density in each cell'),
  outside: number('The largest probability, at any instant, that lies beyond the cells'),
});

const response = evolvingDensity.extend({
  response: z.enum(Object.keys(RESPONSES) as (keyof typeof RESPONSES)[]),
  story: count('Counted from 1').optional(),
  mean: numbers('At each of `times`'),
  sd: numbers('At each of `times`'),
  meanInterval: z.array(interval).optional().describe('Absent with a single replicate'),
  sdInterval: z.array(interval).optional(),
});

/** Only a limit state that is one threshold on a running peak has a reliability over time. */
const overTime = firstPassage.partial().shape;

export const dpimResult = summary.extend({
  method: z.literal('dpim'),
  samples: count('Points in all the replicates'),
  replicates: count('dpim: independent point sets'),
  effectiveSamples: number('dpim: 1 / Σ P² over all the points'),
  discrepancy: number('dpim: the largest GF-discrepancy of a replicate'),
  limitStates: z.array(
    limitState.extend({
      ...overTime,
      smoothedProbability: number('dpim: from the smoothed density of the margin, as published'),
    }),
  ),
  times: numbers('dpim: s'),
  responses: z.array(response).describe('dpim: the responses that are followed over time'),
  monteCarlo: object({ samples: count('Histories run'), limitStates: z.array(estimate.extend(overTime)) })
    .optional()
    .describe('dpim: as many Monte Carlo samples, for comparison'),
});

const { method, limitStates, ...ofDpim } = dpimResult.shape;

/** One object for all five methods, so that a reader of the keys that they share need not tell them apart. */
export const reliabilityResult = object(ofDpim)
  .partial()
  .extend({
    ...sampledResult.shape,
    method: z.enum([...sampledResult.shape.method.options, method.value]),
    limitStates: z.array(limitStates.element.partial({ smoothedProbability: true })),
  });

export type FirstPassage = z.output<typeof firstPassage>;
export type EvolvingDensity = z.output<typeof evolvingDensity>;
export type ResponseResult = z.output<typeof response>;
export type DpimResult = z.output<typeof dpimResult>;

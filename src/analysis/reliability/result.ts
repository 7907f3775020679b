// The keys that every reliability method gives, and those of importance sampling and subset simulation.

import { z } from 'zod';
import {
  count,
  estimate,
  interval,
  number,
  numberOrNull,
  numbers,
  object,
  probability,
} from '../../statistics/result.ts';

export const limitState = estimate.extend({
  cov: numberOrNull('The standard error over the probability'),
  failures: count('Samples that reached it'),
  effectiveSamples: number('importance: how many equally weighted failures those are worth').optional(),
  given: z
    .array(estimate.extend({ share: numberOrNull('Of its failures, those that meet the condition') }))
    .optional()
    .describe('Its probability given each condition'),
});

const probabilities = object({
  limitStates: z.array(limitState),
  collapse: probability,
  damageStates: z
    .array(estimate)
    .optional()
    .describe('Reaching a limit state and not the next; present when each implies those before it'),
  conditions: z.array(estimate).optional().describe('The probability of each condition'),
});

const curve = object({
  probability: numbers('Of reaching each threshold'),
  low: numbers('The lower ends of the 95% intervals'),
  high: numbers('The upper ends'),
});

const fractile = numberOrNull('Of the worst story; null where it falls among the collapses').optional();
const profile = z.array(z.number().nullable());

const demand = object({
  p16: fractile,
  median: fractile,
  p84: fractile,
  stories: object({ p16: profile, median: profile, p84: profile }).optional().describe('The same fractiles by story'),
  density: object({ values: z.array(z.number()), density: z.array(z.number()) })
    .optional()
    .describe('Its integral is the probability of not collapsing'),
  exceedance: curve.extend({
    thresholds: z.array(z.number()),
    given: z
      .array(curve.extend({ name: z.string() }))
      .optional()
      .describe('Given each condition'),
  }),
});

const worstSample = object({
  sample: count('Counted from 1, as in samples.csv'),
  record: z.string().optional(),
  collapsed: z.boolean(),
  utilisation: numberOrNull('Demand over threshold; null on collapse'),
  variables: z.record(z.string(), z.number().nullable()),
  noise: numbers('The keys of its white noise').optional(),
});

const draws = z.record(z.string(), z.array(z.number().nullable()));

const failureSamples = object({
  limitState: z.string(),
  failed: draws.describe('Equally weighted failures: the values of each variable that varies'),
  prior: draws.describe("Draws from the study's own distributions, for comparison"),
});

const ranking = z
  .array(object({ variables: z.array(z.string()), entropy: z.number(), interval }))
  .describe('By falling relative entropy');

const entropy = object({
  limitState: z.string(),
  ranking,
  given: z
    .array(object({ name: z.string(), ranking }))
    .optional()
    .describe('From the failures that meet each condition, against the same prior'),
});

export const summary = probabilities.extend({
  periods: numbers('s, with every variable at its median'),
  demands: z.record(z.string(), demand).describe('The distribution of each demand'),
  worst: z.array(worstSample).describe('The samples of the highest utilisation'),
  failureSamples,
  entropy: entropy.optional(),
});

const adaptation = object({
  samples: count('Spent on the search'),
  variables: z.array(z.string()).describe('The order of `mean` and `sd`'),
  mixture: z
    .array(
      object({
        share: z.number(),
        mean: z.array(z.number()),
        sd: z.array(z.number()),
        chances: z.record(z.string(), z.array(z.number())).optional().describe("Of each discrete variable's values"),
      }),
    )
    .describe('The Gaussians that were sampled, in standard normal space'),
  check: z.array(estimate).optional().describe('Independent estimates, against which the answer was checked'),
}).describe('importance: what the search for a sampling density found');

const level = object({
  probability: z.number(),
  acceptance: numberOrNull('The share of the moves into this level that were accepted; null for the first'),
});

export const sampledResult = summary.extend({
  method: z.enum(['monte-carlo', 'sobol', 'importance', 'subset']),
  samples: count('Histories run'),
  adaptation: adaptation.optional(),
  levels: z.array(level).optional().describe('subset: the intermediate failure levels'),
});

export type LimitStateResult = z.output<typeof limitState>;
export type Probabilities = z.output<typeof probabilities>;
export type Curve = z.output<typeof curve>;
export type DemandResult = z.output<typeof demand>;
export type WorstSample = z.output<typeof worstSample>;
export type FailureSamples = z.output<typeof failureSamples>;
export type Ranking = z.output<typeof ranking>;
export type EntropyResult = z.output<typeof entropy>;
export type Summary = z.output<typeof summary>;

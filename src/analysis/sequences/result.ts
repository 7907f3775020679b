import { z } from 'zod';
import { intensity } from '../../risk/result.ts';
import { count, intervalOrNull, number, numberOrNull, numbers, object, probability } from '../../statistics/result.ts';
import type { Demand } from '../../structure/demands.ts';

const risk = probability.extend({
  givenEvents: z.array(probability.extend({ events: z.int() })).describe('Given a life of exactly 1, 2, … events'),
});
const namedRisk = risk.extend({ name: z.string() });

const fractile = numberOrNull('Null where it falls among the collapsed sequences');

const demandStatistics = object({
  events: z.int(),
  mean: numberOrNull('Over the sequences that have not collapsed'),
  meanInterval: intervalOrNull,
  median: fractile,
  medianInterval: z.tuple([fractile, fractile]),
  p10: fractile,
  p25: fractile,
  p75: fractile,
  p90: fractile,
});

export const sequencesResult = object({
  samples: count('Sequences run'),
  years: number('The life of the building'),
  periods: numbers('s'),
  intensity,
  occurrence: object({
    annualRate: number('Of events at or above the minimum intensity'),
    expectedEvents: number('In a life'),
    sequenceLength: count('The most events that a sequence has'),
    probabilities: numbers('Of exactly 0, 1, … `sequenceLength` events in a life'),
    tailProbability: number('Of more'),
  }),
  limitStates: z.array(namedRisk).describe('Each on its own, whatever else has failed'),
  failureModes: z
    .array(namedRisk)
    .describe('Mutually exclusive, in the order in which they are checked. They add up to `anyFailure`'),
  anyFailure: risk,
  collapse: risk,
  demands: z
    .array(object({ demand: z.string() as z.ZodType<Demand>, givenEvents: z.array(demandStatistics) }))
    .describe('The largest value that each demand has had after 1, 2, … events'),
  selection: object({
    pool: count('Records to choose from'),
    events: count('In all the sequences'),
    widened: count('Events for which the window of intensities was widened'),
    tooFewRecords: count('Events with fewer records to choose from than the rules ask'),
    overScaled: count('Events for which no record was strong enough within the largest scale'),
    underScaled: count('Events scaled down by more than that factor'),
    repeated: count('Events that came after their sequence had used every record'),
    smallestScale: z.number(),
    largestScale: z.number(),
  }).describe('How the choice of records departed from the rules'),
});

export type Risk = z.output<typeof risk>;
export type DemandStatistics = z.output<typeof demandStatistics>;
export type SequencesResult = z.output<typeof sequencesResult>;

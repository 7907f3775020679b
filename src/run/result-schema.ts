// The schema of result.json, from which the build writes result.schema.json and the library's types.

import { z } from 'zod';
import { type AnalysisType, RESULTS } from '../analysis/results.ts';
import { withVariants } from '../analysis/variants/result.ts';
import { count, flag, number, object, text } from '../statistics/result.ts';

/** What every result holds beside its study, whatever the analysis. */
export const runRecord = object({
  version: text('The release that wrote it'),
  format: count('The layout of result.json. It rises only when a key changes its meaning'),
  device: object({
    backend: z.enum(['gpu', 'wasm', 'cpu']),
    name: z.string(),
    software: flag('Whether the processor does the work, as on a software adapter and in WebAssembly'),
  }),
  modelFiles: z
    .record(z.string(), z.string())
    .optional()
    .describe("The text of each table of stories and each law's file that the study names, by its path"),
  seed: z.int(),
  inputs: z.array(object({ path: z.string(), sha256: z.string() })).describe('Every file that was read'),
  notices: z.array(z.string()),
  assumptions: z.array(z.string()),
  timeStep: object({ min: z.number(), max: z.number() }).optional().describe('s; absent when no history was run'),
  timing: object({
    seconds: number('Wall time, summed over the parts of a resumed run and over shards'),
    histories: number('Histories integrated, any that were repeated after an interruption included'),
    shakingSeconds: number('Of shaking and free vibration in those histories'),
  }).describe('The effort that the run took, which differs from run to run'),
});

const studyOf = (type: z.ZodType) =>
  z
    .looseObject({ analysis: z.looseObject({ type }) })
    .describe('As it was run, in its own units, with its defaults filled in; see study.schema.json. The rest is in SI');

/** Each analysis's own keys, with its variants. */
export const answers = Object.fromEntries(
  Object.entries(RESULTS).map(([type, result]) => [type, withVariants(result)]),
);

export const resultSchemaOf = (type: AnalysisType) =>
  answers[type].extend({ ...runRecord.shape, study: studyOf(z.literal(type)) }).meta({ title: type });

export const shardResult = runRecord
  .extend({
    study: studyOf(z.string()),
    shard: object({
      index: count('Counted from 1'),
      count: count('Of shards in all'),
      start: count('Its first sample, or whatever else its analysis shares out, counted from 0'),
      samples: count('How many of those it ran'),
    }).describe('A shard has no answer of its own until it is merged'),
  })
  .meta({ title: 'shard' });

export const resultSchema = z.union([...(Object.keys(RESULTS) as AnalysisType[]).map(resultSchemaOf), shardResult]);

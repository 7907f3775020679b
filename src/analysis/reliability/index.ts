import { z } from 'zod';
import { type Context, defineAnalysis } from '../analysis.ts';
import { dpimSchema } from '../dpim/keys.ts';
import { prepareDpim } from '../dpim/run.ts';
import type { Job } from '../job.ts';
import { samplesKey, streamKeys } from '../keys.ts';
import { loadModel } from '../model.ts';
import { openFindings } from './findings.ts';
import { importanceSchema, prepareImportance } from './importance.ts';
import { findingsKeys } from './keys.ts';
import { monteCarloSampler, sobolSampler } from './samplers.ts';
import { samplerJob } from './streamed.ts';
import { prepareSubset, subsetSchema } from './subset.ts';

const plainSchema = z.strictObject({
  type: z.literal('reliability'),
  method: z.enum(['monte-carlo', 'sobol']).default('monte-carlo').describe('How the samples are drawn'),
  samples: samplesKey,
  ...findingsKeys,
  ...streamKeys,
});

async function preparePlain(context: Context, options: z.output<typeof plainSchema>) {
  const model = await loadModel(context);
  const sampler = (options.method === 'sobol' ? sobolSampler : monteCarloSampler)(model, context.study.seed);
  const findings = openFindings(context, model, options, sampler.scheme);
  return samplerJob(findings, sampler, options, async (tally, samples) => ({
    method: options.method,
    samples,
    ...findings.summarise(tally, samples),
  }));
}

export const reliability = defineAnalysis({
  schema: z.discriminatedUnion('method', [plainSchema, dpimSchema, importanceSchema, subsetSchema]),
  division: ({ method }) => (method === 'dpim' ? 'parts' : method === 'subset' ? 'cases' : 'samples'),
  prepare(context, options): Promise<Job> {
    if (options.method === 'dpim') return prepareDpim(context, options);
    if (options.method === 'importance') return prepareImportance(context, options);
    return options.method === 'subset' ? prepareSubset(context, options) : preparePlain(context, options);
  },
});

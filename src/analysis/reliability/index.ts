import { z } from 'zod';
import { type Context, defineAnalysis } from '../analysis.ts';
import { dpim } from '../dpim/index.ts';
import { samplesKey, streamKeys } from '../keys.ts';
import { loadModel } from '../model.ts';
import { openFindings } from './findings.ts';
import { importanceSchema, runImportance } from './importance.ts';
import { findingsKeys } from './keys.ts';
import { monteCarloSampler, sobolSampler } from './samplers.ts';
import { streamSamples } from './streamed.ts';
import { runSubset, subsetSchema } from './subset.ts';

const plainSchema = z.strictObject({
  type: z.literal('reliability'),
  method: z.enum(['monte-carlo', 'sobol']).default('monte-carlo').describe('How the samples are drawn'),
  samples: samplesKey,
  ...findingsKeys,
  ...streamKeys,
});

async function runPlain(context: Context, options: z.output<typeof plainSchema>) {
  const model = await loadModel(context);
  const sampler = (options.method === 'sobol' ? sobolSampler : monteCarloSampler)(model, context.study.seed);
  const findings = openFindings(context, model, options, sampler.scheme);
  const { tally, samples } = await streamSamples(findings, sampler, options);
  return { method: options.method, samples, ...findings.summarise(tally, samples) };
}

type DpimResult = Awaited<ReturnType<typeof dpim.run>>;
type SampledResult = Awaited<ReturnType<typeof runPlain | typeof runImportance | typeof runSubset>>;

export const reliability = defineAnalysis({
  schema: z.discriminatedUnion('method', [plainSchema, dpim.schema, importanceSchema, subsetSchema]),
  streams: ({ method }) => method !== 'dpim' && method !== 'subset',
  run(context, options): Promise<SampledResult | DpimResult> {
    if (options.method === 'dpim') return dpim.run(context, options);
    if (options.method === 'importance') return runImportance(context, options);
    return options.method === 'subset' ? runSubset(context, options) : runPlain(context, options);
  },
});

// Sobol indices of demands and of limit states.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/arrays.ts';
import { SOBOL_REPLICATES } from '../../sampling/sobol.ts';
import { randomStream } from '../../sampling/stream.ts';
import type { Sums } from '../../sampling/tally.ts';
import { decompose, tallyOutputs } from '../../statistics/sobol-indices.ts';
import { DEMAND_NAMES, type Demand } from '../../structure/demands.ts';
import { formatCount } from '../../text/format.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { askedDemands } from '../asked-demands.ts';
import { identified } from '../history.ts';
import { sampleJob } from '../job.ts';
import { freeVibrationKey, samplesKey, streamKeys } from '../keys.ts';
import { demandsOf, worstOf } from '../limit-states.ts';
import { evaluate, loadModel, requireStructure } from '../model.ts';
import { rowsOf } from '../reliability/rows.ts';
import { type Factor, factorsOf, mixedPoints } from './factors.ts';
import type { OutputResult, SensitivityResult } from './result.ts';

const schema = z.strictObject({
  type: z.literal('sensitivity'),
  samples: samplesKey.describe('The whole budget of histories'),
  demands: z
    .array(z.enum(DEMAND_NAMES))
    .min(1)
    .max(DEMAND_NAMES.length)
    .optional()
    .describe(
      'The demands whose variance is shared out; by default those of the limit states, or the peak drift ratio',
    ),
  logarithm: z.boolean().optional().describe("Share out the variance of each demand's natural logarithm"),
  groups: z.array(z.array(z.string()).min(2).max(1000)).max(50).optional().describe('Variables to vary together too'),
  freeVibration: freeVibrationKey,
  saveSamples: streamKeys.saveSamples,
});

type Options = z.output<typeof schema>;

async function prepare(context: Context, options: Options) {
  const model = await loadModel(context);
  const factors = factorsOf(model, options.groups ?? []);
  const cost = factors.length + 2;
  const samples = baseSamples(factors, options.samples);
  const structure = requireStructure(context);
  const wanted = options.demands ? askedDemands(options, structure) : demandsOf(context.study.limitStates, structure);
  const demands = [...new Set<Demand>(wanted.length > 0 ? wanted : ['peakDriftRatio'])];
  const limitStates = context.study.limitStates.map(({ name }) => name);
  const stream = randomStream(context.study.seed, 'sensitivity');

  const simulate = async (start: number, count: number) => {
    const points = mixedPoints(model, factors, stream, start, count);
    const drawn = model.realise(points);
    const evaluation = await evaluate(context, drawn, { demands, freeVibration: options.freeVibration });
    const { outcome, utilisation } = evaluation;
    const worst = demands.map((demand) => worstOf(demand, outcome));
    const tallyOf = (outputs: Float64Array) => tallyOutputs(outputs, cost, start, SOBOL_REPLICATES);
    const tally = {
      demands: worst.map((values, d) => tallyOf(options.logarithm ? logarithms(values, demands[d]) : values)),
      limitStates: utilisation.map((column) => tallyOf(column.map((used) => (used >= 1 ? 1 : 0)))),
      collapses: { counts: [sum(outcome.collapsed)] },
    };
    const columns = { model, columns: Object.keys(drawn.values), demands, limitStates };
    return {
      tally,
      rows: rowsOf(columns, { ...drawn, ...evaluation, points, worst }, { start: start * cost }),
      histories: identified(evaluation, (run) => ({ sample: start * cost + run + 1 })),
    };
  };
  return sampleJob({
    samples,
    groupSize: SOBOL_REPLICATES,
    cost,
    saveSamples: options.saveSamples,
    run: simulate,
    estimates: () => [],
    indexOf: (history) => Math.floor((history - 1) / cost),
    async finish(tally): Promise<SensitivityResult> {
      const [collapses] = tally.collapses.counts;
      if (collapses > 0) {
        context.notice(
          `${formatCount(collapses, 'history', 'histories')} collapsed, and count with the demands at which they stopped.`,
        );
      }
      return {
        samples: samples * cost,
        collapses,
        demands: demands.map((name, d) => outputOf(name, tally.demands[d], factors)),
        limitStates: limitStates.map((name, k) => outputOf(name, tally.limitStates[k], factors)),
      };
    },
  });
}

/** How many pairs of samples the budget pays for: the same number in every replicate. */
function baseSamples(factors: Factor[], budget: number): number {
  if (factors.length === 0) {
    throw new InputError('Nothing in this study is random. Give a variable a distribution.', ['variables']);
  }
  const least = SOBOL_REPLICATES * (factors.length + 2);
  if (budget < least) {
    const need = `Sobol indices of ${formatCount(factors.length, 'factor')} need at least ${least} samples`;
    throw new InputError(`${need}, and about ${64 * least} to be useful.`, ['analysis', 'samples']);
  }
  return SOBOL_REPLICATES * Math.floor(budget / least);
}

function logarithms(values: Float64Array, demand: Demand): Float64Array {
  if (values.includes(0)) {
    const message = `${demand} is 0 in some samples, so it has no logarithm. Remove "logarithm", or that demand.`;
    throw new InputError(message, ['analysis', 'logarithm']);
  }
  return values.map(Math.log);
}

function outputOf(name: string, sums: Sums, factors: Factor[]): OutputResult {
  const { indices, ...moments } = decompose(sums, SOBOL_REPLICATES);
  const named = indices.map((each, f) => ({ variables: factors[f].variables, ...each }));
  return { name, ...moments, indices: named.sort((a, b) => b.total.index - a.total.index) };
}

export const sensitivity = defineAnalysis({
  schema,
  division: () => 'samples',
  prepare,
});

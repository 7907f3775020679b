// DPIM, scrambled Sobol points and Monte Carlo at equal budgets, each repeated and held against a large reference run.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { partsJob } from '../job.ts';
import { freeVibrationKey, samplesKey } from '../keys.ts';
import { loadModel } from '../model.ts';
import { scoreTrials, type Trial, winnerOf } from './errors.ts';
import { METHODS } from './methods.ts';
import type { ComparisonResult } from './result.ts';
import {
  addCounts,
  REFERENCE_BATCH,
  type ReferenceCounts,
  referenceEstimates,
  runReference,
  runTrial,
} from './trials.ts';

/** Each budget is this many times the one before. */
const BUDGET_RATIO = 4;
/** A reference that is not this many times the largest budget adds noticeably to every error. */
const LEAST_REFERENCE_RATIO = 16;

const schema = z.strictObject({
  type: z.literal('comparison'),
  samples: samplesKey.min(4).max(16384).describe('The largest budget'),
  budgets: z.int().min(1).max(7).default(3).describe('How many budgets, each a quarter of the next'),
  replicates: z.int().min(4).max(1000).default(20).describe('How often each method is repeated at each budget'),
  reference: samplesKey
    .max(1e8)
    .optional()
    .describe('Samples of the reference run; 32 times the largest budget by default'),
  freeVibration: freeVibrationKey,
});

function requireErrors(limitStates: Estimate[]): void {
  if (limitStates.some(({ probability }) => probability > 0 && probability < 1)) return;
  throw new InputError(
    'Each limit state is reached by all the reference samples or by none, so there is no error to compare. ' +
      'Choose a threshold that some samples reach.',
    ['limitStates'],
  );
}

async function prepare(context: Context, options: z.output<typeof schema>) {
  const { samples, replicates, freeVibration, reference = 32 * samples } = options;
  if (context.study.limitStates.length === 0) {
    const message = 'A comparison needs a limit state. Add one, such as { name: life safety, peakDriftRatio: 0.02 }.';
    throw new InputError(message, ['limitStates']);
  }
  if (reference < LEAST_REFERENCE_RATIO * samples) {
    context.notice(
      `The reference run is so small that its own error blurs the comparison. Set "reference" to ${LEAST_REFERENCE_RATIO * samples} or more.`,
    );
  }
  const budgets = range(options.budgets)
    .map((level) => Math.floor(samples / BUDGET_RATIO ** level))
    .filter((budget) => budget >= 2)
    .reverse();
  const perReplicate = METHODS.length * sum(budgets);
  const bench = { context, model: await loadModel(context), freeVibration };
  // The parts are the batches of the reference run, and then the replicates.
  const batches = Math.ceil(reference / REFERENCE_BATCH);
  const historiesOf = (part: number) =>
    part < batches ? Math.min(REFERENCE_BATCH, reference - part * REFERENCE_BATCH) : perReplicate;
  const trials = METHODS.map(() => budgets.map((): Trial[] => []));
  let counts: ReferenceCounts | undefined;

  async function runBatch(batch: number): Promise<void> {
    counts = addCounts(counts, await runReference(bench, batch * REFERENCE_BATCH, historiesOf(batch)));
    const estimates = referenceEstimates(context, counts);
    context.estimate(estimates);
    if (sum(counts.totals) === reference) requireErrors(estimates);
  }

  /** The methods take turns, so that a change in the machine's load slows them alike. */
  async function runReplicate(replicate: number): Promise<void> {
    for (const [b, budget] of budgets.entries()) {
      for (const [m, method] of METHODS.entries()) trials[m][b].push(await runTrial(bench, method, budget, replicate));
    }
  }

  return partsJob({
    parts: batches + replicates,
    historiesOf,
    run: async (part) => [await (part < batches ? runBatch(part) : runReplicate(part - batches))],
    async finish(): Promise<ComparisonResult> {
      const limitStates = referenceEstimates(context, counts as ReferenceCounts);
      const methods = METHODS.map((method, m) => ({
        method,
        budgets: budgets.map((budget, b) => scoreTrials(budget, trials[m][b], limitStates)),
      }));
      return {
        samples: reference + replicates * perReplicate,
        replicates,
        reference,
        limitStates,
        methods,
        winner: {
          bySamples: winnerOf(methods, () => 1),
          byTime: winnerOf(methods, ({ seconds }) => Math.sqrt(seconds)),
        },
      };
    },
  });
}

export const comparison = defineAnalysis({ schema, division: () => 'parts', prepare });

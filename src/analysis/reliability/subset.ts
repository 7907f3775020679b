import { z } from 'zod';
import { range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import type { Points } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { addTallies } from '../../sampling/tally.ts';
import { type SubsetPass, subsetEstimates, subsetPasses } from '../../statistics/subset.ts';
import { checkBudget, missedTails, withMissedTail } from '../../statistics/subset-check.ts';
import { CHAIN_SCHEME } from '../../statistics/subset-sampler.ts';
import { formatNumber } from '../../text/format.ts';
import type { Context } from '../analysis.ts';
import { wholeJob } from '../job.ts';
import { samplesKey } from '../keys.ts';
import { loadModel } from '../model.ts';
import { type Findings, type FindingsTally, openFindings } from './findings.ts';
import { findingsKeys } from './keys.ts';
import { rareProblemOf } from './rare-problem.ts';
import type { LimitStateResult } from './result.ts';
import { allowForUndrawn } from './undrawn.ts';

/** Above this coefficient of variation the failures descend from too few families to judge their scatter. */
const MOST_VARIATION = 0.5;

export const subsetSchema = z.strictObject({
  type: z.literal('reliability'),
  method: z.literal('subset'),
  samples: samplesKey.min(200, 'must be at least 200 for subset simulation, whose levels share the budget'),
  ...findingsKeys,
});

export async function prepareSubset(context: Context, options: z.output<typeof subsetSchema>) {
  const findings = openFindings(context, await loadModel(context), options, CHAIN_SCHEME);
  return wholeJob(() => runSubset(findings, options));
}

async function runSubset(findings: Findings, options: z.output<typeof subsetSchema>) {
  const { context, model } = findings.subject;
  const stream = randomStream(context.study.seed, 'subset');
  const problem = { ...rareProblemOf(findings), stream };
  const kept = checkBudget(problem, options.samples);
  context.plan(options.samples);

  let tally: FindingsTally | undefined;
  const passes: Omit<SubsetPass<unknown>, 'batches'>[] = [];
  const drawn = () => sum(passes.map(({ size }) => size));
  // The tally knows nothing of the strata, or of how far the levels went, and the intervals need both.
  const withIntervals = <T extends Estimate>(estimates: T[]): T[] =>
    subsetEstimates(passes).map(({ interval: [low, high] }, k) => {
      const { probability } = estimates[k];
      return { ...estimates[k], interval: [Math.min(low, probability), Math.max(high, probability)] };
    });
  for await (const { batches, ...pass } of subsetPasses(problem, options.samples - kept)) {
    for (const { result, points, ...placement } of batches.splice(0)) {
      const recorded = findings.record(result, placement);
      tally = tally ? addTallies(tally, recorded.tally) : recorded.tally;
      const { rows, histories } = recorded;
      await context.list({ rows: rows && { ...rows, ...noiseColumn(points) }, histories });
    }
    passes.push(pass);
    context.estimate(withIntervals(findings.estimates(tally as FindingsTally, drawn())));
  }

  const summary = findings.summarise(tally as FindingsTally, drawn());
  const estimates = withIntervals(summary.limitStates);
  const { missed, used } = await missedTails(problem, estimates, kept);
  const checked = estimates.map((estimate, k) => withMissedTail(estimate, missed[k]));
  const limitStates = allowForUndrawn(findings.subject, tally?.drawn, checked);
  for (const [k, limitState] of limitStates.entries()) {
    warn(context, limitState, missed[k] && model.inputs[missed[k].dimension].name);
  }
  const { levels } = passes.reduce((largest, pass) => (pass.size > largest.size ? pass : largest));
  return { method: options.method, samples: passes[passes.length - 1].used + used, ...summary, limitStates, levels };
}

/** A chain's noise does not follow from the sample's number, so its keys are written out, in hexadecimal. */
function noiseColumn({ count, noise }: Points): { noise?: string[] } {
  const keys = noise.length / count;
  const text = (row: number) => Array.from(noise.subarray(row * keys, (row + 1) * keys), (key) => key.toString(16));
  return keys > 0 ? { noise: range(count).map((row) => text(row).join(' ')) } : {};
}

function warn(context: Context, { name, failures, cov, interval }: LimitStateResult, missed?: string): void {
  if (missed) {
    context.notice(
      `A tail of ${missed} reaches "${name}" by itself, and the chains did not follow it. The estimate is too low, and ` +
        'its interval has been widened. Use "method: importance".',
    );
  } else if (failures === 0) {
    context.notice(`The chains did not reach "${name}". Its probability is below ${formatNumber(interval[1], 2)}.`);
  } else if ((cov ?? 0) > MOST_VARIATION) {
    context.notice(`The failures of "${name}" descend from few samples, so its interval is rough. Run more samples.`);
  }
}

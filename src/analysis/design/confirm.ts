// The winner on samples that the search never saw. The search favours designs whose risk its own samples underestimate,
// so only these figures are unbiased.

import { range, sum } from '../../numerics/arrays.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { identified } from '../history.ts';
import { demandsOf, worstOf } from '../limit-states.ts';
import { requireStructure } from '../model.ts';
import { rowsOf } from '../reliability/rows.ts';
import { type Problem, parametersAt } from './problem.ts';
import type { DesignResult } from './result.ts';
import type { Candidate, Trial } from './trial.ts';

/** With fewer failures at the target than this, the search is led by chance. */
const LEAST_FAILURES = 10;
/** The commoner half of the earthquakes may cause this share of the rate without remark. */
const NOTICEABLE_SHARE = 0.05;

/** Runs the winner, and writes its samples to samples.csv. */
export async function confirm(problem: Problem, trial: Trial, winner: Candidate): Promise<Candidate> {
  const { context, options, model, focus, earthquakes } = problem;
  const demands = demandsOf(context.study.limitStates, requireStructure(context));
  const limitStates = context.study.limitStates.map(({ name }) => name);
  let marginal = 0;
  const [confirmed] = await trial.judge([winner.at], async (block, evaluation) => {
    const { outcome, utilisation } = evaluation;
    const { start, points, samples } = block;
    const weight = earthquakes && block.weight?.map((ratio) => ratio * earthquakes.rate);
    if (weight) {
      const isWeak = (row: number) => (block.exceedance?.[row] ?? 0) > earthquakes.rate / 2;
      const failed = range(samples.count).filter((row) => utilisation[focus][row] >= 1);
      marginal += sum(failed.filter(isWeak).map((row) => weight[row])) / trial.samples;
    }
    await context.list({ histories: identified(evaluation, (run) => ({ sample: start + run + 1 })) });
    if (options.saveSamples === false) return;
    const values = { ...samples.values };
    for (const [name, value] of Object.entries(parametersAt(options, winner.at)))
      values[name] = new Float64Array(samples.count).fill(value);
    const worst = demands.map((demand) => worstOf(demand, outcome));
    const runs = { ...evaluation, points, values, motion: samples.motion, worst };
    await context.list({
      rows: rowsOf({ model, columns: Object.keys(values), demands, limitStates }, runs, { start, weight }),
    });
  });
  if (marginal > NOTICEABLE_SHARE * confirmed.risks[focus].value) {
    context.notice(
      `The weakest earthquakes drawn reach "${limitStates[focus]}", so weaker ones would add to its rate. ` +
        'Take them in, by the hazard curve or by minimumIntensity.',
    );
  }
  return confirmed;
}

export function verdictOf(problem: Problem, winner: Candidate, confirmed: Candidate): DesignResult['verdict'] {
  const { context, options, focus, target, earthquakes } = problem;
  const { interval, failures } = confirmed.risks[focus];
  if (interval[1] <= target) return 'met';
  const above = interval[0] > target;
  if (above && !winner.meets) return 'unreachable';
  if (above)
    context.notice('The design met the target on the samples of the search, but not on fresh ones. Run more samples.');
  if (!winner.meets)
    context.notice(
      'No candidate met the target in the search, but fresh samples do not rule out that the safest does.',
    );
  if ((earthquakes ? failures : target * options.samples) < LEAST_FAILURES) {
    const enough = earthquakes ? 'more' : `${formatNumber(Math.ceil((5 * LEAST_FAILURES) / target), 1)} or more`;
    context.notice(
      `${formatCount(options.samples, 'sample is', 'samples are')} too few to resolve the target. Run ${enough}.`,
    );
  }
  return above ? 'missed' : 'borderline';
}

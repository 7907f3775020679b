// The cheapest design that meets a target risk.

import { sum } from '../../numerics/arrays.ts';
import { defineAnalysis } from '../analysis.ts';
import { wholeJob } from '../job.ts';
import { confirm, verdictOf } from './confirm.ts';
import { curvesOf, safestOf } from './curves.ts';
import { designOf, riskKeysOf } from './designs.ts';
import { designSchema } from './keys.ts';
import { loadProblem, type Problem } from './problem.ts';
import type { DesignResult } from './result.ts';
import { type Point, Search } from './search.ts';
import { type Candidate, Trial } from './trial.ts';

/** The survey and the first descent need only the samples in which a design at the target fails this often. */
const ROUGH_FAILURES = 48;
const LEAST_ROUGH_SAMPLES = 256;
/** About this share of the earthquakes that are drawn from a hazard fail a design at the target. */
const FAILING_EARTHQUAKES = 0.1;
const ROUGH_TOLERANCE = 0.04;
/** The proportions of several parameters are settled on this many times those samples, and only their scale on all. */
const MIDDLE_SHARE = 4;

/** A power of two, which suits Sobol points; or all the samples, where it would save less than half of them. */
function roughSamples({ options, target, earthquakes }: Problem): number {
  const needed = Math.max(LEAST_ROUGH_SAMPLES, ROUGH_FAILURES / (earthquakes ? FAILING_EARTHQUAKES : target));
  const rough = 2 ** Math.ceil(Math.log2(needed));
  return 2 * rough <= options.samples ? rough : options.samples;
}

/** Scales a design's parameters together, keeping their proportions. */
async function rescale(trial: Trial, design: Point, prices: number[], tolerance: number): Promise<Candidate> {
  const scaled = ([half]: Point) => design.map((x, i) => (prices[i] > 0 ? Math.min(1, 2 * half * x) : x));
  const judge = async (line: Point[]) =>
    (await trial.judge(line.map(scaled))).map((one, i) => ({ ...one, at: line[i] }));
  const { best } = await new Search(judge, [1], tolerance).descend([0.5], ROUGH_TOLERANCE / 4);
  return { ...best, at: scaled(best.at) };
}

/** The cheapest candidate that meets the target on all the samples, or else the safest. */
async function findWinner(problem: Problem, [rough, middle, full]: Trial[]): Promise<Candidate> {
  const { context, options, focus, target } = problem;
  const { parameters, tolerance } = options;
  const prices = Object.values(parameters).map(({ min, max, cost }) => cost * (max - min));
  const search = (trial: Trial, within = tolerance) => new Search(trial.judge, prices, within);
  let found = await search(rough, rough === full ? tolerance : Math.max(tolerance, ROUGH_TOLERANCE)).explore();
  if (middle !== rough) found = await search(middle).descend(found.best.at, found.step);
  if (!found.converged)
    context.notice('The search ended while it was still gaining, so there may be a better design. Narrow the bounds.');
  let { best } = found;
  if (full !== middle && best.meets) best = await rescale(full, best.at, prices, tolerance);
  else [best] = await full.judge([best.at]);
  if (best.meets) return best;
  // What met the target on fewer samples may not on all, while a dearer design elsewhere does.
  const [safest] = await full.judge([safestOf(problem, rough.candidates).at]);
  if (safest.risks[focus].interval[0] <= target) ({ best } = await search(full).descend(safest.at, found.step));
  return best.meets ? best : safestOf(problem, full.candidates);
}

async function run(problem: Problem): Promise<DesignResult> {
  const { context, options } = problem;
  const { samples } = options;
  const { conservative, ...stated } = options.target;
  const few = roughSamples(problem);
  const some = Object.keys(options.parameters).length > 1 ? Math.min(samples, MIDDLE_SHARE * few) : few;
  const trials = (purpose: string, ...sizes: number[]) => {
    const bySize = new Map(
      sizes.map((size) => [size, new Trial(problem, purpose, size, conservative && size === samples)]),
    );
    return sizes.map((size) => bySize.get(size) as Trial);
  };
  const stages = trials('design search', few, some, samples);
  const [sketch, fresh] = trials('design confirmation', few, samples);

  const winner = await findWinner(problem, stages);
  const confirmed = await confirm(problem, fresh, winner);
  const verdict = verdictOf(problem, winner, confirmed);
  const curves = await curvesOf(problem, stages[0], sketch, winner.at);

  const { limitStates } = context.study;
  const { earthquakes, target, focus } = problem;
  return {
    verdict,
    ...designOf(problem, confirmed),
    target: { ...stated, limitState: limitStates[focus].name, ...(earthquakes && { annualRate: target }) },
    samples,
    histories: sum([...new Set([...stages, sketch, fresh])].map(({ histories }) => histories)),
    ...(earthquakes && { intensity: earthquakes.intensity }),
    limitStates: confirmed.risks.map((risk, i) => ({
      name: limitStates[i].name,
      ...riskKeysOf(problem, risk),
      failures: risk.failures,
    })),
    ...curves,
    candidates: [...new Set(stages)].flatMap((trial) =>
      trial.candidates.map((one) => ({ ...designOf(problem, one), samples: trial.samples })),
    ),
  };
}

export const design = defineAnalysis({
  schema: designSchema,
  division: () => 'cases',
  async prepare(context, options) {
    const problem = await loadProblem(context, options);
    return wholeJob(() => run(problem));
  },
});

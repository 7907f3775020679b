// A study as the rare-event estimators see it: its failure modes and its discrete variables.

import type { Outcome } from '../../engine/engine.ts';
import { largest, range } from '../../numerics/arrays.ts';
import { type Discrete, discreteAxes } from '../../sampling/discrete.ts';
import type { Evaluated, RareProblem } from '../../statistics/rare-problem.ts';
import { type Criterion, collapseCriteria, criteriaOf } from '../limit-states.ts';
import { type EvaluateOptions, type Model, requireStructure } from '../model.ts';
import type { Findings } from './findings.ts';
import type { Runs } from './runs.ts';

/** A correlated variable has no axis of its own, so it is taken as continuous. */
export function discreteOf({ inputs, correlated }: Model): Discrete[] {
  return discreteAxes(
    inputs.map(({ name, distribution }) => (correlated.has(name) ? undefined : distribution.atoms?.probabilities)),
  );
}

/** Each story's demand over its threshold, for each criterion. A collapse reaches the highest of them. */
function modesOf(criteria: Criterion[], { runs, demands, collapsed }: Outcome): Float64Array[] {
  const modes = criteria.flatMap(({ demand, threshold }) => {
    const values = demands[demand] as Float64Array;
    const width = values.length / runs;
    return range(width).map((story) => {
      const limit = typeof threshold === 'number' ? threshold : threshold[story];
      return new Float64Array(runs).map((_, run) => Math.abs(values[run * width + story]) / limit);
    });
  });
  for (const run of range(runs).filter((each) => collapsed[each])) {
    const used = modes.map((mode) => mode[run]);
    modes[used.indexOf(largest(used))][run] = Math.max(1, largest(used));
  }
  return modes;
}

export function rareProblemOf(
  { subject: { context, model }, simulate }: Findings,
  extra?: Pick<EvaluateOptions, 'measure'>,
): RareProblem<Runs & Evaluated> {
  const structure = requireStructure(context);
  // A collapse reaches every limit state, so it is a way of reaching those that do not look at the drift ratio.
  const criteria = context.study.limitStates.map((limitState) => {
    const own = criteriaOf(limitState, structure);
    const drifts = own.some(({ demand }) => demand === 'peakDriftRatio');
    const ways = drifts ? own : criteriaOf({ ...limitState, collapse: true }, structure);
    return [...ways, ...collapseCriteria(structure).filter(({ demand }) => !ways.some((way) => way.demand === demand))];
  });
  return {
    space: model,
    discrete: discreteOf(model),
    events: criteria.length,
    async evaluate(points) {
      const runs = await simulate(points, extra);
      return { ...runs, modes: criteria.map((own) => modesOf(own, runs.outcome)) };
    },
  };
}

// The risk of designs around the winner: against their cost, and against each parameter.

import { linearSpace } from '../../numerics/arrays.ts';
import { formatNumber } from '../../text/format.ts';
import { designOf } from './designs.ts';
import { costAt, type Problem, parametersAt } from './problem.ts';
import type { DesignResult } from './result.ts';
import type { Point } from './search.ts';
import type { Candidate, Trial } from './trial.ts';

const PATH_POINTS = 6;
const CURVE_POINTS = 12;
const PROFILE_POINTS = 9;

export function safestOf({ focus, options }: Problem, candidates: Candidate[]): Candidate {
  const order = (a: Candidate, b: Candidate) =>
    a.risks[focus].value - b.risks[focus].value ||
    a.smoothed - b.smoothed ||
    costAt(options, a.at) - costAt(options, b.at);
  return candidates.toSorted(order)[0];
}

const between = (from: Point, to: Point): Point[] =>
  linearSpace(0, 1, PATH_POINTS).map((share) => from.map((x, i) => (1 - share) * x + share * to[i]));

/**
 * The search's candidates cluster near the target, so the path from the cheapest design through the winner to the
 * safest is added.
 */
async function frontierOf(problem: Problem, search: Trial, winner: Point): Promise<Point[]> {
  const { options } = problem;
  const cheapest = winner.map((x, i) => (Object.values(options.parameters)[i].cost > 0 ? 0 : x));
  const safest = safestOf(problem, search.candidates).at;
  if (winner.length > 1) await search.judge([...between(cheapest, winner), ...between(winner, safest)]);
  const budgets = linearSpace(costAt(options, cheapest), costAt(options, safest), CURVE_POINTS);
  const within = (budget: number) =>
    search.candidates.filter(({ at }) => costAt(options, at) <= budget + 1e-9 * Math.abs(budget));
  const points = [...budgets.map((budget) => safestOf(problem, within(budget)).at), winner];
  return [...new Map(points.map((at) => [String(at), at])).values()].sort(
    (a, b) => costAt(options, a) - costAt(options, b),
  );
}

function remarkOnRise({ context, options, focus }: Problem, name: string, profile: Candidate[]): void {
  const rises = (from: Candidate, to: Candidate) => to.risks[focus].interval[0] > from.risks[focus].interval[1];
  const troughs = profile.filter((one, i) => profile.slice(i).some((later) => rises(one, later)));
  if (troughs.length === 0) return;
  const [trough] = troughs.toSorted((a, b) => a.risks[focus].value - b.risks[focus].value);
  context.notice(
    `More of ${name} is not always safer: the risk rises beyond about ${formatNumber(parametersAt(options, trough.at)[name])}. ` +
      'The search allows for that, but may miss a narrow range of good values.',
  );
}

/** @param fresh samples that `search` does not share */
export async function curvesOf(
  problem: Problem,
  search: Trial,
  fresh: Trial,
  winner: Point,
): Promise<Pick<DesignResult, 'curve' | 'profiles'>> {
  const frontier = await frontierOf(problem, search, winner);
  const lines = winner.map((own, only) => {
    const values = [...new Set([...linearSpace(0, 1, PROFILE_POINTS), own])].sort((a, b) => a - b);
    return values.map((value) => winner.with(only, value));
  });
  await fresh.judge([...frontier, ...lines.flat()]);
  const profiles: DesignResult['profiles'] = [];
  for (const [i, parameter] of Object.keys(problem.options.parameters).entries()) {
    const profile = await fresh.judge(lines[i]);
    remarkOnRise(problem, parameter, profile);
    profiles.push({ parameter, designs: profile.map((one) => designOf(problem, one)) });
  }
  return { curve: (await fresh.judge(frontier)).map((one) => designOf(problem, one)), profiles };
}

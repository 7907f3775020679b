// The search for an importance density, for a study that states none, and the check of what that density gives.

import type { Estimate } from '../../numerics/intervals.ts';
import type { Points } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { firstSearch } from '../../statistics/first-search.ts';
import { checked, checksOf } from '../../statistics/importance-check.ts';
import { type Found, findImportanceDensity } from '../../statistics/importance-search.ts';
import { subsetPasses } from '../../statistics/subset.ts';
import { formatInterval, formatNumber } from '../../text/format.ts';
import type { Findings } from './findings.ts';
import { discreteOf, rareProblemOf } from './rare-problem.ts';

/** Of the search. The checkpoints of release 0.1.0 have none. */
const REVISION = 1;
/** The histories that check a run of release 0.1.0, beyond its budget. */
const LATE_CHECK = 5000;
/** With this many failures expected among them, the plain samples of the mixture are a check of their own. */
const PLAIN_FAILURES = 10;

export interface Adapted extends Found {
  /** Whether the run was begun by release 0.1.0, whose samples go only with the density that it found. */
  outdated: boolean;
}

/** The study's problem without the measures, whose histories are announced as they come. */
function pilotProblem(findings: Findings) {
  const problem = rareProblemOf(findings, { measure: undefined });
  const evaluate = (points: Points) => {
    findings.subject.context.plan(points.count);
    return problem.evaluate(points);
  };
  return { ...problem, evaluate };
}

export async function adapt(findings: Findings, budget: number): Promise<Adapted> {
  const { context } = findings.subject;
  const problem = pilotProblem(findings);
  const outdated = context.pilotRevision(REVISION) !== REVISION;
  const found = await (outdated ? firstSearch : findImportanceDensity)(problem, context.study.seed, budget);
  return { ...found, outdated };
}

/** Gives a run of release 0.1.0 the check that its search lacked. */
export async function checkLate(findings: Findings, adapted: Adapted): Promise<Adapted> {
  const { context } = findings.subject;
  context.notice(
    'This run was begun by shakeframe 0.1.0, whose search could miss ways of failing and give too low a probability. ' +
      'Its intervals allow for what subset simulation found beside it. For a sound estimate, run it again with --overwrite.',
  );
  const problem = { ...pilotProblem(findings), stream: randomStream(context.study.seed, 'check') };
  const { value: pass } = await subsetPasses(problem, LATE_CHECK).next();
  return pass ? { ...adapted, used: adapted.used + pass.used, checks: checksOf(pass, adapted.mixture, []) } : adapted;
}

/** The estimates from `draws` samples, widened by their checks. `tell` hears of those that cannot be trusted. */
export function withChecks<T extends Estimate>(
  { checks, mixture }: Adapted,
  estimates: T[],
  draws: number,
  tell?: (text: string) => void,
): T[] {
  return estimates.map((plain, k) => {
    const { name, probability } = plain;
    if (!checks || checks[k].probability === 0) {
      if (probability > 0 && probability * mixture[0].share * draws < PLAIN_FAILURES && mixture.length > 1) {
        tell?.(`The budget is too small to check "${name}" for ways of failing that were missed. Run more samples.`);
      }
      return plain;
    }
    const { estimate, doubted } = checked(plain, checks[k], draws);
    if (doubted) {
      tell?.(
        `Subset simulation found failures of "${name}" that importance sampling seldom draws, and puts its ` +
          `probability at ${formatNumber(checks[k].probability)} (${formatInterval(checks[k].interval)}). The estimate ` +
          'may be too low, and its interval has been widened. Run more samples, or use "method: subset".',
      );
    }
    return estimate;
  });
}

/** The result's `adaptation`: what the search spent, and its density in the standard normal space of `variables`. */
export function describeAdaptation(findings: Findings, { used, mixture, checks }: Adapted) {
  const { model, limitStates } = findings.subject;
  const variables = model.inputs.map(({ name }) => name);
  const discrete = discreteOf(model).map(({ dimension }) => variables[dimension]);
  return {
    samples: used,
    variables,
    mixture: mixture.map(({ chances, ...component }) => ({
      ...component,
      ...(chances?.length && { chances: Object.fromEntries(discrete.map((name, a) => [name, chances[a]])) }),
    })),
    ...(checks && {
      check: checks.map(({ probability, interval }, k): Estimate => ({ name: limitStates[k], probability, interval })),
    }),
  };
}

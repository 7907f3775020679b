// A candidate as the result lists it.

import type { Interval } from '../../numerics/intervals.ts';
import { probabilityOfRate } from '../../risk/hazard/curve.ts';
import { costAt, type Problem, parametersAt } from './problem.ts';
import type { Design, RiskKeys } from './result.ts';
import type { Candidate, Risk } from './trial.ts';

export function riskKeysOf({ earthquakes, options }: Problem, { value, interval }: Risk): RiskKeys {
  if (!earthquakes) return { probability: value, interval };
  const { years } = options.target;
  const inLife = years && {
    probability: probabilityOfRate(value, years),
    interval: interval.map((end) => probabilityOfRate(end, years)) as Interval,
  };
  return { ...(inLife || {}), annualRate: value, annualRateInterval: interval };
}

export function designOf(problem: Problem, { at, risks }: Candidate): Design {
  const { options, focus } = problem;
  return { parameters: parametersAt(options, at), cost: costAt(options, at), ...riskKeysOf(problem, risks[focus]) };
}

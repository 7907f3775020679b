import { z } from 'zod';
import { count, estimate, interval, number, object } from '../../statistics/result.ts';
import { METHODS } from './methods.ts';

const method = z.enum(METHODS);

const budget = object({
  samples: count('In one trial'),
  seconds: number('The median time of one trial. Like `timing`, it differs from run to run'),
  error: number(
    "The rms over replicates and limit states of the error over √(p (1 − p)). Monte Carlo's is 1 / √samples",
  ),
  interval,
  limitStates: z.array(
    object({ name: z.string(), error: number('The rms error of the probability'), bias: number('The mean error') }),
  ),
});

const methodErrors = object({ method, budgets: z.array(budget) });

const winner = object({
  method,
  tied: z.array(method).describe("The methods whose error cannot be told from the winner's at 95% confidence"),
});

export const comparisonResult = object({
  samples: count('All the histories that were run'),
  replicates: count('Trials of each method at each budget'),
  reference: count('The samples of the reference run'),
  limitStates: z.array(estimate).describe("The reference run's answers"),
  methods: z.array(methodErrors),
  winner: object({ bySamples: winner, byTime: winner }),
});

export type Budget = z.output<typeof budget>;
export type MethodErrors = z.output<typeof methodErrors>;
export type Winner = z.output<typeof winner>;
export type ComparisonResult = z.output<typeof comparisonResult>;

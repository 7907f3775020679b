// Monte Carlo beside DPIM, as in Fig. 5(a) of Chen and Yang (2020). It draws the samples of `method: monte-carlo`.

import { binomialInterval, type Estimate } from '../../numerics/intervals.ts';
import { evaluate } from '../model.ts';
import type { Subject } from '../reliability/runs.ts';
import { monteCarloSampler } from '../reliability/samplers.ts';
import type { Timeline } from './timeline.ts';

export interface MonteCarloRun {
  timeline: Timeline;
  /** Simulates the samples from `start`. */
  add(start: number, count: number): Promise<void>;
  estimates(): Estimate[];
}

/** @param timeline that of the running peaks */
export function startMonteCarlo(subject: Subject, timeline: Timeline): MonteCarloRun {
  const { context, model, options, demands, limitStates } = subject;
  const sampler = monteCarloSampler(model, context.study.seed);
  const failed = limitStates.map(() => 0);
  let done = 0;
  return {
    timeline,
    async add(start, count) {
      const weights = new Float64Array(count).fill(1);
      const samples = model.realise(sampler.draw(start, count).points);
      const asked = { demands, freeVibration: options.freeVibration, trace: timeline.request(weights) };
      const { outcome, utilisation } = await evaluate(context, samples, asked);
      timeline.add(outcome, weights, 0);
      for (const [k, column] of utilisation.entries()) failed[k] += column.filter((used) => used >= 1).length;
      done += count;
    },
    estimates: () =>
      limitStates.map((name, k) => ({
        name,
        probability: failed[k] / done,
        interval: binomialInterval(failed[k], done),
      })),
  };
}

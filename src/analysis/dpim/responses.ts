// The density, mean and standard deviation of chosen responses over time.

import type { Histogram } from '../../engine/engine.ts';
import { InputError } from '../../errors.ts';
import { range, standardDeviation, sum } from '../../numerics/arrays.ts';
import { type Interval, student95 } from '../../numerics/intervals.ts';
import { evolvingDensity } from './evolving-density.ts';
import type { FollowedResponse } from './keys.ts';
import type { ResponseResult } from './result.ts';
import { rounded } from './rounded.ts';
import type { Course, Followed } from './timeline.ts';

export function followResponses(responses: FollowedResponse[], stories: number): Followed[] {
  return responses.map(({ response, story }, index) => {
    const key = ['analysis', 'responses', index, 'story'];
    if (response === 'ground') {
      if (story !== undefined) throw new InputError('The ground belongs to no story. Remove "story".', key);
      return { channel: { response } };
    }
    if (story !== undefined && story > stories) {
      throw new InputError(`The building has no story ${story}. Choose one from 1 to ${stories}.`, key);
    }
    return { channel: { response, story: (story ?? stories) - 1 } };
  });
}

/**
 * @param totals each replicate's weight
 * @param size the effective number of points
 */
export function describeResponse(
  { edges, mass, replicates }: Course,
  totals: number[],
  smoothing: number,
  size: number,
): Omit<ResponseResult, keyof FollowedResponse> {
  const instants = range(replicates[0].sum.length).map((instant) => momentsAt(replicates, totals, instant));
  const { values, density, outside } = evolvingDensity(mass, edges, smoothing, size);
  const t = totals.length > 1 ? student95(totals.length - 1) : 0;
  const around = (value: number, error: number): Interval => [value - t * error, value + t * error];
  const tidy = ([low, high]: number[]): Interval => [rounded(low), rounded(high)];
  return {
    mean: instants.map(({ mean }) => rounded(mean)),
    sd: instants.map(({ variance }) => rounded(Math.sqrt(variance))),
    ...(t > 0 && {
      meanInterval: instants.map(({ mean, meanError }) => tidy(around(mean, meanError))),
      sdInterval: instants.map(({ variance, varianceError }) =>
        tidy(around(variance, varianceError).map((end) => Math.sqrt(Math.max(0, end)))),
      ),
    }),
    values,
    density: density.map((row) => row.map((value) => rounded(value, 4))),
    outside: rounded(outside),
  };
}

/** The pooled mean and variance, and their standard errors from the scatter of the replicates. */
function momentsAt(replicates: Histogram[], totals: number[], instant: number) {
  const pool = (values: number[]) => sum(values.map((value, r) => value * totals[r])) / sum(totals);
  const errorOf = (values: number[]) => standardDeviation(values) / Math.sqrt(values.length);
  const means = replicates.map((each, r) => each.sum[instant] / totals[r]);
  const mean = pool(means);
  const variances = replicates.map((each, r) => each.squares[instant] / totals[r] - mean * (2 * means[r] - mean));
  return { mean, variance: Math.max(0, pool(variances)), meanError: errorOf(means), varianceError: errorOf(variances) };
}

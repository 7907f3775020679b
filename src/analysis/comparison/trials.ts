// The runs of a comparison.

import { sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { type Points, randomNoise, randomPoints } from '../../sampling/points.ts';
import { SOBOL_REPLICATES, sobolPoints, sobolSet } from '../../sampling/sobol.ts';
import { randomStream } from '../../sampling/stream.ts';
import { replicateEstimate } from '../../statistics/replicates.ts';
import type { Context } from '../analysis.ts';
import { drawSet } from '../dpim/point-sets.ts';
import { evaluate, type Model } from '../model.ts';
import type { Trial } from './errors.ts';
import type { Method } from './methods.ts';

const REFERENCE_BATCH = 8192;

export interface Bench {
  context: Context;
  model: Model;
  freeVibration?: number;
}

/** Each limit state's probability from scrambled Sobol points, which are unbiased and independent of every trial. */
export async function runReference(bench: Bench, samples: number): Promise<Estimate[]> {
  const { context, model } = bench;
  const stream = randomStream(context.study.seed, 'comparison/reference');
  const totals = new Float64Array(SOBOL_REPLICATES);
  const failed = context.study.limitStates.map(() => new Float64Array(SOBOL_REPLICATES));
  const estimates = () =>
    context.study.limitStates.map(({ name }, k) => ({ name, ...replicateEstimate(failed[k], totals) }));
  for (let start = 0; start < samples; start += REFERENCE_BATCH) {
    const points = sobolPoints(model, stream, start, Math.min(REFERENCE_BATCH, samples - start));
    const reached = await failuresOf(bench, points);
    for (let i = 0; i < points.count; i++) {
      const replicate = (start + i) % SOBOL_REPLICATES;
      totals[replicate]++;
      for (const [k, column] of reached.entries()) failed[k][replicate] += column[i];
    }
    context.estimate(estimates());
  }
  return estimates();
}

/** One point set of one method, timed from the choice of its points to its probabilities. */
export async function runTrial(bench: Bench, method: Method, samples: number, replicate: number): Promise<Trial> {
  const began = performance.now();
  const points = await draw(bench, method, samples, `comparison/${method}/${samples}/${replicate}`);
  const reached = await failuresOf(bench, points);
  const probabilities = reached.map(
    (column) => sum(column.map((one, i) => one * (points.weights?.[i] ?? 1))) / samples,
  );
  const seconds = (performance.now() - began) / 1000;
  await bench.context.writeRows({
    method: [method],
    samples: [samples],
    replicate: [replicate + 1],
    seconds: [seconds],
    ...Object.fromEntries(
      bench.context.study.limitStates.map(({ name }, k) => [`limitStates.${name}`, [probabilities[k]]]),
    ),
  });
  return { probabilities, seconds };
}

async function draw(
  { context, model }: Bench,
  method: Method,
  count: number,
  purpose: string,
): Promise<Points & { weights?: Float64Array }> {
  if (method === 'dpim') return drawSet(context, model, purpose, { count });
  const stream = randomStream(context.study.seed, purpose);
  if (method === 'monte-carlo') return randomPoints(model, stream, 0, count);
  const normal = sobolSet(stream, model.dimensions, count).map(normalQuantile);
  return { count, normal, noise: randomNoise(model, stream, 0, count) };
}

/** For each limit state, 1 for each sample that reaches it. */
async function failuresOf({ context, model, freeVibration }: Bench, points: Points): Promise<Float64Array[]> {
  const { utilisation } = await evaluate(context, model.realise(points), { freeVibration });
  return utilisation.map((column) => column.map((used) => (used >= 1 ? 1 : 0)));
}

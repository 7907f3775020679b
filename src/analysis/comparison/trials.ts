// The runs of a comparison.

import { range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { type Points, randomNoise, randomPoints } from '../../sampling/points.ts';
import { SOBOL_REPLICATES, sobolPoints, sobolSet } from '../../sampling/sobol.ts';
import { randomStream } from '../../sampling/stream.ts';
import { replicateEstimate } from '../../statistics/replicates.ts';
import type { Context } from '../analysis.ts';
import { drawSet } from '../dpim/point-sets.ts';
import { identified } from '../history.ts';
import { type Evaluation, evaluate, type Model } from '../model.ts';
import type { Trial } from './errors.ts';
import type { Method } from './methods.ts';

export const REFERENCE_BATCH = 8192;

export interface Bench {
  context: Context;
  model: Model;
  freeVibration?: number;
  /** Whether this process has simulated anything yet. */
  compiled?: boolean;
}

/** Of the reference samples in each Sobol replicate: how many there are, and how many reach each limit state. */
export interface ReferenceCounts {
  totals: number[];
  failed: number[][];
}

/** Only what `work` returns is kept in the journal. A trial's time is then that of its first running. */
function remembered<T>(bench: Bench, name: string, work: (bench: Bench) => Promise<T>): Promise<T> {
  const { context } = bench;
  return context.remember(name, (engine) => work({ ...bench, context: { ...context, engine: async () => engine } }));
}

/** Part of the reference run, whose scrambled Sobol points are unbiased and independent of every trial. */
export function runReference(given: Bench, start: number, count: number): Promise<ReferenceCounts> {
  return remembered(given, `reference/${start}`, async (bench) => {
    const { context, model } = bench;
    const points = sobolPoints(model, randomStream(context.study.seed, 'comparison/reference'), start, count);
    const evaluation = await simulate(bench, points);
    given.compiled = true;
    await context.list({ histories: identified(evaluation, (run) => ({ 'reference sample': start + run + 1 })) });
    const countWhere = (holds: (row: number) => boolean) => {
      const counts = range(SOBOL_REPLICATES).fill(0);
      for (let row = 0; row < count; row++) if (holds(row)) counts[(start + row) % SOBOL_REPLICATES]++;
      return counts;
    };
    return {
      totals: countWhere(() => true),
      failed: evaluation.utilisation.map((column) => countWhere((row) => column[row] >= 1)),
    };
  });
}

export function addCounts(a: ReferenceCounts | undefined, b: ReferenceCounts): ReferenceCounts {
  const add = (counts: number[], more?: number[]) => counts.map((count, i) => count + (more?.[i] ?? 0));
  return { totals: add(b.totals, a?.totals), failed: b.failed.map((counts, k) => add(counts, a?.failed[k])) };
}

export function referenceEstimates({ study }: Context, { totals, failed }: ReferenceCounts): Estimate[] {
  return study.limitStates.map(({ name }, k) => ({ name, ...replicateEstimate(failed[k], totals) }));
}

/** One point set of one method, timed from the choice of its points to its probabilities. */
export async function runTrial(given: Bench, method: Method, samples: number, replicate: number): Promise<Trial> {
  const purpose = `comparison/${method}/${samples}/${replicate}`;
  const { probabilities, seconds } = await remembered(given, purpose, async (bench) => {
    // In a shard or a resumed run, the first trial would otherwise be charged for compiling the kernel.
    if (!given.compiled) await simulate(bench, await draw(bench, 'monte-carlo', 1, purpose));
    given.compiled = true;
    const began = performance.now();
    const points = await draw(bench, method, samples, purpose);
    const { utilisation } = await simulate(bench, points);
    const shareReaching = (column: Float64Array) =>
      sum(column.map((used, i) => (used >= 1 ? (points.weights?.[i] ?? 1) : 0))) / samples;
    return { probabilities: utilisation.map(shareReaching), seconds: (performance.now() - began) / 1000 };
  });
  const columns = given.context.study.limitStates.map(({ name }, k) => [`limitStates.${name}`, [probabilities[k]]]);
  const rows = { method: [method], samples: [samples], replicate: [replicate + 1], seconds: [seconds] };
  await given.context.list({ rows: { ...rows, ...Object.fromEntries(columns) } });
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

function simulate({ context, model, freeVibration }: Bench, points: Points): Promise<Evaluation> {
  return evaluate(context, model.realise(points), { freeVibration });
}

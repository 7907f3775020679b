// The direct probability integral method of Chen and Yang (2020), over independent replicates of its point set.

import { extentOf, motionCount } from '../../motion/motions.ts';
import { largest, range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { addTallies } from '../../sampling/tally.ts';
import type { LogHistogram } from '../../statistics/log-histogram.ts';
import { frameOf } from '../../structure/frame.ts';
import type { Context } from '../analysis.ts';
import { loadModel, medianStructure, requireStructure } from '../model.ts';
import { type Findings, type FindingsTally, openFindings } from '../reliability/findings.ts';
import type { Subject } from '../reliability/runs.ts';
import { type Barrier, barriersOf, firstPassage } from './first-passage.ts';
import type { DpimOptions } from './keys.ts';
import { type MonteCarloRun, startMonteCarlo } from './monte-carlo.ts';
import { batchesOf, drawSet, setSizes } from './point-sets.ts';
import { describeResponse, followResponses } from './responses.ts';
import type { DpimResult, FirstPassage, ResponseResult } from './result.ts';
import { rounded } from './rounded.ts';
import { addUtilisation, smoothedProbability } from './smoothed.ts';
import { Timeline } from './timeline.ts';

/** How many motions are drawn, though never simulated, to see how long they last. */
const DURATION_DRAWS = 256;
/** The density is said to be cut off when this much of it lies beyond its grid. */
const NOTICEABLE_SHARE = 0.02;

export async function runDpim(context: Context, options: DpimOptions): Promise<DpimResult> {
  const { samples, smoothing, frames } = options;
  const sizes = setSizes(samples, options.replicates);
  const findings = openFindings(context, await loadModel(context), options, {
    kind: 'replicates',
    groups: sizes.length,
  });
  const { subject } = findings;
  const structure = requireStructure(context);
  const followed = followResponses(options.responses, frameOf(medianStructure(context)).stories.length);
  const { barriers, peaks } = barriersOf(context.study.limitStates, structure);
  const clock = { frames, interval: (options.duration ?? usualDuration(subject)) / (frames - 1) };
  const timeline = new Timeline([...followed, ...peaks], clock);
  const monteCarlo = options.monteCarlo ? startMonteCarlo(subject, new Timeline(peaks, clock)) : undefined;
  if (sizes.length === 1) {
    context.notice('One point set has no error bar of its own, so the intervals are those of independent samples.');
  }

  context.plan(monteCarlo ? 2 * samples : samples);
  const { tally, margins, size, discrepancy } = await simulateSets(findings, sizes, timeline, monteCarlo);

  const summary = findings.summarise(tally, samples, smoothing);
  const responses = followed.map((each, r): ResponseResult => {
    const { response } = options.responses[r];
    const story = 'story' in each.channel ? { story: (each.channel.story as number) + 1 } : {};
    return { response, ...story, ...describeResponse(timeline.course(each), timeline.totals, smoothing, size) };
  });
  for (const { response } of responses.filter(({ outside }) => outside > NOTICEABLE_SHARE)) {
    context.notice(`The density of the ${response} leaves out some far values; its mean and sd include them.`);
  }
  return {
    method: 'dpim',
    samples,
    replicates: sizes.length,
    effectiveSamples: size,
    discrepancy,
    ...summary,
    limitStates: withReliability(summary.limitStates, barriers, timeline, size).map((each, k) => ({
      ...each,
      smoothedProbability: smoothedProbability(margins[k], smoothing, size),
    })),
    times: range(frames).map((frame) => rounded(frame * clock.interval, 12)),
    responses,
    ...(monteCarlo && {
      monteCarlo: {
        samples,
        limitStates: withReliability(monteCarlo.estimates(), barriers, monteCarlo.timeline, samples),
      },
    }),
  };
}

/** Finishes one replicate after another, so that there is an answer to show from the first one on. */
async function simulateSets(findings: Findings, sizes: number[], timeline: Timeline, monteCarlo?: MonteCarloRun) {
  const { context, model, limitStates } = findings.subject;
  const margins = limitStates.map((): LogHistogram => ({}));
  let total: FindingsTally | undefined;
  let [start, squares, discrepancy] = [0, 0, 0];
  for (const [replicate, count] of sizes.entries()) {
    const set = await drawSet(context, model, `dpim/${replicate}`, { count, centred: sizes.length === 1 });
    discrepancy = Math.max(discrepancy, set.discrepancy);
    squares += sum(set.weights.map((weight) => weight ** 2));
    for (const { points, weight } of batchesOf(set, timeline.needsPilot)) {
      const runs = await findings.simulate(points, { trace: timeline.request(weight) });
      timeline.add(runs.outcome, weight, replicate);
      for (const [k, margin] of margins.entries()) addUtilisation(margin, runs.utilisation[k], weight);
      const group = new Uint32Array(points.count).fill(replicate);
      const { tally, rows } = findings.record(runs, { start, weight, group });
      total = total ? addTallies(total, tally) : tally;
      if (rows.sample) await context.writeRows({ ...rows, replicate: group.map((r) => r + 1) });
      start += points.count;
      await monteCarlo?.advance(points.count);
    }
    const beside = monteCarlo?.estimates().map((each) => ({ ...each, name: `${each.name} (Monte Carlo)` })) ?? [];
    context.estimate([...findings.estimates(total as FindingsTally, start), ...beside]);
  }
  return { tally: total as FindingsTally, margins, size: start ** 2 / squares, discrepancy };
}

function withReliability<T extends Estimate>(
  estimates: T[],
  barriers: (Barrier | undefined)[],
  timeline: Timeline,
  size: number,
): (T & Partial<FirstPassage>)[] {
  return estimates.map((estimate, k) => {
    const barrier = barriers[k];
    return { ...estimate, ...(barrier && firstPassage(timeline.course(barrier.peak), barrier.threshold, size)) };
  });
}

/** Whole seconds that cover the longest motion and its free vibration. */
function usualDuration({ context, model, options, periods }: Subject): number {
  const { motions } = model.realise(
    randomPoints(model, randomStream(context.study.seed, 'duration'), 0, DURATION_DRAWS),
  );
  const ends = range(motionCount(motions)).map((index) => {
    const { start, points, dt } = extentOf(motions, index);
    return start + (points - 1) * dt;
  });
  return Math.ceil(largest(ends) + (options.freeVibration ?? 2 * periods[0]));
}

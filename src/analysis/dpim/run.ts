// The direct probability integral method of Chen and Yang (2020), over independent replicates of its point set.

import { extentOf, motionCount } from '../../motion/motions.ts';
import { largest, range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { mapPausing } from '../../numerics/pause.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { frameOf } from '../../structure/frame.ts';
import type { Context } from '../analysis.ts';
import { partsJob } from '../job.ts';
import { loadModel, medianStructure, requireStructure } from '../model.ts';
import { type FindingsTally, openFindings } from '../reliability/findings.ts';
import type { Subject } from '../reliability/runs.ts';
import { type Barrier, barriersOf, firstPassage } from './first-passage.ts';
import type { DpimOptions } from './keys.ts';
import { startMonteCarlo } from './monte-carlo.ts';
import { setSizes } from './point-sets.ts';
import { Replicates } from './replicates.ts';
import { describeResponse, followResponses } from './responses.ts';
import type { DpimResult, FirstPassage, ResponseResult } from './result.ts';
import { rounded } from './rounded.ts';
import { smoothedProbability } from './smoothed.ts';
import { Timeline } from './timeline.ts';

/** How many motions are drawn, though never simulated, to see how long they last. */
const DURATION_DRAWS = 256;
/** The density is said to be cut off when this much of it lies beyond its grid. */
const NOTICEABLE_SHARE = 0.02;

export async function prepareDpim(context: Context, options: DpimOptions) {
  const { samples, smoothing, frames: instants } = options;
  const sizes = setSizes(samples, options.replicates);
  const findings = openFindings(context, await loadModel(context), options, {
    kind: 'replicates',
    groups: sizes.length,
  });
  const { subject } = findings;
  const structure = requireStructure(context);
  const followed = followResponses(options.responses, frameOf(medianStructure(context)).stories.length);
  const { barriers, peaks } = barriersOf(context.study.limitStates, structure);
  const clock = { instants, interval: (options.duration ?? usualDuration(subject)) / (instants - 1) };
  const timeline = new Timeline([...followed, ...peaks], clock);
  const monteCarlo = options.monteCarlo ? startMonteCarlo(subject, new Timeline(peaks, clock)) : undefined;
  if (sizes.length === 1) {
    context.notice('One point set has no error bar of its own, so the intervals are those of independent samples.');
  }

  const replicates = new Replicates(findings, sizes, timeline, monteCarlo);
  await replicates.runPilot();

  async function finish(): Promise<DpimResult> {
    const { tally, margins, effectiveSize: size, discrepancy } = replicates;
    const summary = findings.summarise(tally as FindingsTally, samples, smoothing);
    const responses = await mapPausing(
      followed,
      (each, r): ResponseResult => {
        const { response } = options.responses[r];
        const story = 'story' in each.channel ? { story: (each.channel.story as number) + 1 } : {};
        return { response, ...story, ...describeResponse(timeline.course(each), timeline.totals, smoothing, size) };
      },
      context.pause,
    );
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
      times: range(instants).map((instant) => rounded(instant * clock.interval, 12)),
      responses,
      ...(monteCarlo && {
        monteCarlo: {
          samples,
          limitStates: withReliability(monteCarlo.estimates(), barriers, monteCarlo.timeline, samples),
        },
      }),
    };
  }

  return partsJob({
    parts: sizes.length,
    historiesOf: (replicate) => replicates.historiesOf(replicate),
    indexOf: (sample) => sizes.findLastIndex((_, replicate) => sum(sizes.slice(0, replicate)) < sample),
    run: async (replicate) => [await replicates.run(replicate)],
    finish,
  });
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

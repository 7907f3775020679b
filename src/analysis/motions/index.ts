// Draws motions, reports their intensities and writes the first of them out. It needs no structure.

import { velocityOf } from '../../motion/intensity.ts';
import { extentOf } from '../../motion/motions.ts';
import { range } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { peakIndices } from '../../numerics/peaks.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { formatCount } from '../../text/format.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { sampleJob } from '../job.ts';
import { loadModel, type Samples } from '../model.ts';
import { accelerogramsOf, writeMotions } from './files.ts';
import { type MotionsTally, motionsJob } from './job.ts';
import { type MotionsOptions, motionsSchema } from './options.ts';
import type { ByIntensity, MotionsResult, Outline } from './result.ts';
import { type Spread, spreadOf } from './spread.ts';

const DEFAULT_FILES = 100;
const OUTLINE_POINTS = 1000;

export const motions = defineAnalysis({ schema: motionsSchema, division: () => 'samples', prepare });

async function prepare(context: Context, options: MotionsOptions) {
  const model = await loadModel(context);
  // The stream of a Monte Carlo reliability run, so that a sample's number names the same motion in both.
  const stream = randomStream(context.study.seed, 'samples');
  const draw = (start: number, count: number) => model.realise(randomPoints(model, stream, start, count));
  const job = motionsJob(context, model, draw, options);
  const { samples, saveSamples } = options;
  return sampleJob<MotionsResult, MotionsTally>({
    ...job,
    samples,
    saveSamples,
    finish: (tally, count) =>
      finish(context, options, draw, { tally, samples: count, estimates: job.estimates(tally, count) }),
  });
}

async function finish(
  context: Context,
  options: MotionsOptions,
  draw: (start: number, count: number) => Samples,
  { tally, samples, estimates: [pulse] }: { tally: MotionsTally; samples: number; estimates: Estimate[] },
): Promise<MotionsResult> {
  const spreads = tally.intensities.map(spreadOf);
  const byIntensity = <Key extends keyof Spread>(key: Key): ByIntensity<Spread[Key]> => {
    const [pga, pgv, ...sa] = spreads.map((spread) => spread[key]);
    return { pga, pgv, sa };
  };
  if (options.files === undefined && samples > DEFAULT_FILES) {
    const all = formatCount(samples, 'motion');
    context.notice(`Only the first ${DEFAULT_FILES} of ${all} are written out. Set analysis.files for more or fewer.`);
  }
  return {
    samples,
    periods: options.periods,
    median: byIntensity('median'),
    interval: byIntensity('interval'),
    percentile16: byIntensity('percentile16'),
    percentile84: byIntensity('percentile84'),
    pulseProbability: pulse?.probability ?? null,
    pulseInterval: pulse?.interval ?? null,
    files: await writeMotions(context, draw, Math.min(samples, options.files ?? DEFAULT_FILES), options.format),
    firstMotion: await outlinesOf(context, draw(0, 1)),
  };
}

async function outlinesOf(context: Context, sample: Samples): Promise<MotionsResult['firstMotion']> {
  const [motion] = await accelerogramsOf(context, sample);
  const { start, dt, points } = extentOf(sample.motions, sample.motion[0]);
  const time = range(points).map((i) => Number((start + i * dt).toPrecision(10)));
  const outline = (values: Float64Array): Outline => {
    const kept = points > OUTLINE_POINTS ? peakIndices([time, values], OUTLINE_POINTS) : range(points);
    return { time: kept.map((i) => time[i]), values: kept.map((i) => Number(values[i].toPrecision(4))) };
  };
  return { acceleration: outline(motion.acceleration), velocity: outline(velocityOf(motion)) };
}

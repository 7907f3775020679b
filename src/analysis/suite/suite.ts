// A fixed set of samples, each one motion on one structure, that can be run at any intensity.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { range } from '../../numerics/arrays.ts';
import { groupBy } from '../../numerics/groups.ts';
import { type Intensity, intensityLabel } from '../../risk/intensity.ts';
import { riskOptionsSchema } from '../../risk/keys.ts';
import { normalisedIntensities } from '../../risk/p695.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { DEMAND_NAMES } from '../../structure/demands.ts';
import { frameOf } from '../../structure/frame.ts';
import { variablesOf } from '../../structure/sampled.ts';
import { formatCount } from '../../text/format.ts';
import type { Context } from '../analysis.ts';
import { freeVibrationKey } from '../keys.ts';
import { loadModel, type Model, medianStructure, requireStructure, type Samples } from '../model.ts';
import { loadCriteria, type StudyCriteria } from '../risk/criteria.ts';
import { chooseIntensity, intensityOf } from '../risk/measure.ts';

const MOST_SAMPLES = 10_000;
const SYNTHETIC_SAMPLES = 40;

export const suiteOptionsSchema = z.strictObject({
  samples: z
    .int()
    .min(1)
    .max(MOST_SAMPLES)
    .optional()
    .describe(`Pairs of a motion and a structure; one a record, or ${SYNTHETIC_SAMPLES} synthetic motions, by default`),
  demand: z
    .enum(DEMAND_NAMES)
    .default('peakDriftRatio')
    .describe('The demand for curves, fractiles and its own hazard'),
  freeVibration: freeVibrationKey,
  ...riskOptionsSchema.shape,
});

export const scalingKey = z
  .enum(['each', 'p695'])
  .default('each')
  .describe('each: every motion is scaled to the intensity; p695: the set is normalised by PGV, and its median is');

type SuiteOptions = z.output<typeof suiteOptionsSchema> & { scaling?: z.output<typeof scalingKey> };

/** One history. Its demands and utilisations are infinite if it collapsed. */
export interface Run {
  intensity: number;
  demand: number;
  driftRatio: number;
  /** For each limit state: 1 or more where it is reached. */
  utilisation: number[];
}

export interface Suite {
  criteria: StudyCriteria;
  /** Of each sample's motion. */
  names: string[];
  /** The samples that share a record. Groups are independent of each other. */
  groups: number[][];
  /** Of each sample's motion, as the study gives it. */
  intensities: Float64Array;
  samples: Samples;
  options: SuiteOptions;
}

export async function loadSuite(context: Context, options: SuiteOptions): Promise<Suite> {
  if (context.study.limitStates.length === 0)
    throw new InputError('This analysis needs limitStates, such as [{ name: collapse, collapse: true }].', [
      'limitStates',
    ]);
  for (const { name } of context.study.limitStates.filter(({ fragility, stripes }) => fragility ?? stripes))
    context.notice(`"${name}" is fitted to the histories. Only a risk analysis reads "fragility" and "stripes".`);
  const model = await loadModel(context);
  const intensity = await chooseIntensity(context, options, frameOf(medianStructure(context)).period);
  const criteria = await loadCriteria(context, options, intensity);
  const samples = drawSamples(context, model, options.samples);
  const { records } = model.source;
  const names = Array.from(samples.motion, (motion, i) => records?.[motion].name ?? `motion ${i + 1}`);
  const unscaled = await unscaledIntensities(context, model, samples, intensity, options);
  const intensities = samples.scale.map((scale, i) => Math.abs(scale) * unscaled[samples.motion[i]]);
  const still = intensities.findIndex((value) => !(value > 0));
  if (still >= 0)
    throw new InputError(`${names[still]} has no ${intensityLabel(intensity)}, so it cannot be scaled. Leave it out.`, [
      'motion',
    ]);

  const shared = records && records.length > 1;
  return {
    criteria,
    names,
    groups: groupsOf(shared ? samples.motion : range(samples.count)),
    intensities,
    samples,
    options,
  };
}

/** The indices at which each distinct key stands. */
function groupsOf(keys: Iterable<string | number>): number[][] {
  const listed = [...keys];
  return groupBy(listed.keys(), (i) => listed[i]);
}

/** Records are taken in turn, and each as often as the others. */
function drawSamples(context: Context, model: Model, asked: number | undefined): Samples {
  const records = model.source.records?.length;
  const drawn = (count: number) => randomPoints(model, randomStream(context.study.seed, 'suite'), 0, count);
  if (records === undefined) return model.realise(drawn(asked ?? SYNTHETIC_SAMPLES));
  const used = variablesOf(requireStructure(context));
  const random = model.inputs.some(({ name }) => used.includes(name));
  const turns = random ? Math.ceil((asked ?? records) / records) : 1;
  const count = turns * records;
  if (asked !== undefined && asked !== count)
    context.notice(
      `Running ${formatCount(count, 'sample')}, not ${asked}: ${random ? 'each record is used equally often' : 'the structure is not random, so there is one for each record'}.`,
    );
  const inTurn = Float64Array.from(range(count), (i) => (i % records) + 1);
  return model.realise(drawn(count), records > 1 ? { 'motion.record': inTurn } : {});
}

/** For each motion, its nominal intensity at a scale factor of 1. */
async function unscaledIntensities(
  context: Context,
  { source: { records } }: Model,
  { motions }: Samples,
  intensity: Intensity,
  { scaling }: SuiteOptions,
): Promise<Float64Array> {
  const engine = await context.engine();
  const measures = await engine.measure(motions, { periods: intensity.periods, damping: intensity.damping });
  const own = intensityOf(measures, intensity);
  if (scaling !== 'p695' || own.includes(0)) return own;
  context.assume('Intensity is the median of the whole set of motions, once each recording is normalised by its PGV.');
  return normalisedIntensities(
    measures.pgv,
    own,
    groupsOf(records?.map(({ recording }) => recording) ?? range(own.length)),
  );
}

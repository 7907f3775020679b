// The motions from which events are chosen: the study's records, or a fixed number of draws of its stochastic model.

import { InputError } from '../../errors.ts';
import type { Accelerogram, RecordedMotions } from '../../motion/motions.ts';
import { type Intensity, intensityLabel } from '../../risk/intensity.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import type { Context } from '../analysis.ts';
import type { Model } from '../model.ts';
import { measureIntensity } from '../risk/measure.ts';

/** In ascending order of intensity. */
export interface Pool {
  motions: RecordedMotions;
  names: string[];
  intensities: Float64Array;
}

const SYNTHETIC_POOL = 400;

export async function loadPool(context: Context, model: Model, intensity: Intensity, size?: number): Promise<Pool> {
  const members = await membersOf(context, model, size);
  const measured = await measureIntensity(await context.engine(), { kind: 'recorded', records: members }, intensity);
  const still = measured.findIndex((value) => !(value > 0));
  if (still >= 0) {
    const message = `${members[still].name} has no ${intensityLabel(intensity)}, so it cannot be scaled. Leave it out.`;
    throw new InputError(message, ['motion']);
  }
  const order = [...measured.keys()].sort((a, b) => measured[a] - measured[b]);
  return {
    motions: { kind: 'recorded', records: order.map((i) => members[i]) },
    names: order.map((i) => members[i].name),
    intensities: Float64Array.from(order, (i) => measured[i]),
  };
}

async function membersOf(context: Context, model: Model, size?: number): Promise<(Accelerogram & { name: string })[]> {
  const { records } = model.source;
  if (records) {
    if (size !== undefined) context.notice('analysis.pool sizes a synthetic pool. With records it has no effect.');
    if (records.some(({ scale }) => scale !== 1))
      context.notice("Each event scales its record to the intensity drawn, so the records' own scale has no effect.");
    return records;
  }
  const stream = randomStream(context.study.seed, 'sequences pool');
  const { motions } = model.realise(randomPoints(model, stream, 0, size ?? SYNTHETIC_POOL));
  const drawn = motions.kind === 'synthetic' ? await (await context.engine()).synthesise(motions) : motions.records;
  return drawn.map((motion, i) => ({ ...motion, name: `motion ${i + 1}` }));
}

// The intensity measure of one case of a study.

import type { z } from 'zod';
import type { Engine, Measures } from '../../engine/engine.ts';
import type { Motions } from '../../motion/motions.ts';
import { mean } from '../../numerics/arrays.ts';
import { spansPeriods } from '../../risk/hazard/load.ts';
import { type Intensity, type intensityKey, resolveIntensity } from '../../risk/intensity.ts';
import { formatNumber } from '../../text/format.ts';
import type { Context } from '../analysis.ts';

/**
 * A lone hazard curve is of one measure, so cases that share it take their default periods from the first of them.
 * @param firstPeriod s, of this case's structure
 */
export async function chooseIntensity(
  context: Context,
  { intensity: spec, p695 }: { intensity?: z.output<typeof intensityKey>; p695?: object },
  firstPeriod: number,
): Promise<Intensity> {
  const own = resolveIntensity(spec, firstPeriod);
  const { hazard, structure } = context.study;
  const atFirstPeriod = resolveIntensity(spec, Number.NaN).periods.some(Number.isNaN);
  if (structure?.isolation && atFirstPeriod) {
    context.notice(
      `The intensity is taken at ${formatNumber(firstPeriod)} s, the period on the bearings' initial stiffness. Yielded bearings ` +
        'swing far more slowly, so state the period in analysis.intensity.',
    );
  }
  if (!hazard || !context.shareCurve || (own.measure === 'sa' && (await spansPeriods(hazard, context)))) return own;
  // FEMA P695 takes each archetype's margin at its own period.
  const isFixed = p695 !== undefined || !atFirstPeriod;
  return context.shareCurve(own, isFixed);
}

/** The intensity of each unscaled motion. */
export async function measureIntensity(engine: Engine, motions: Motions, intensity: Intensity): Promise<Float64Array> {
  const { periods, damping } = intensity;
  return intensityOf(await engine.measure(motions, { periods, damping }), intensity);
}

/** The intensity of each motion, from measures taken at the intensity's own periods. */
export function intensityOf({ pga, pgv, sa }: Measures, { measure, periods }: Intensity): Float64Array {
  if (measure === 'pga') return pga;
  if (measure === 'pgv') return pgv;
  const width = periods.length;
  return pga.map((_, row) => Math.exp(mean(sa.subarray(row * width, (row + 1) * width).map(Math.log))));
}

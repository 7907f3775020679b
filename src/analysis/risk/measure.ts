// The intensity measure of one case of a study.

import type { z } from 'zod';
import { spansPeriods } from '../../risk/hazard/load.ts';
import { type Intensity, type intensityKey, resolveIntensity } from '../../risk/intensity.ts';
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
  const { hazard } = context.study;
  if (!hazard || !context.shareCurve || (own.measure === 'sa' && (await spansPeriods(hazard, context)))) return own;
  // FEMA P695 takes each archetype's margin at its own period.
  const isFixed = p695 !== undefined || !resolveIntensity(spec, Number.NaN).periods.some(Number.isNaN);
  return context.shareCurve(own, isFixed);
}

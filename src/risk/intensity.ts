// The scalar by which motions are scaled, and in which fragility and hazard are stated.

import { z } from 'zod';
import { linearSpace } from '../numerics/arrays.ts';
import { formatNumber } from '../text/format.ts';

const period = z.number().min(0.01).max(30);
const damping = z.number().min(0).lt(1).optional().describe('Damping ratio of the spectrum; 0.05 by default');

export const intensityKey = z
  .discriminatedUnion('measure', [
    z.strictObject({
      measure: z.literal('sa'),
      period: period.optional().describe('s; the first period by default'),
      damping,
    }),
    z.strictObject({
      measure: z.literal('average-sa'),
      periods: z.array(period).min(1).max(100).optional().describe('s; by default ten from 0.2 to 3 first periods'),
      damping,
    }),
    z.strictObject({ measure: z.literal('pga') }),
    z.strictObject({ measure: z.literal('pgv') }),
  ])
  .optional()
  .describe('The intensity measure; Sa at the first period with 5% damping by default');

/** An intensity measure with its defaults filled in. `periods` is empty for PGA and PGV. */
export interface Intensity {
  measure: 'sa' | 'average-sa' | 'pga' | 'pgv';
  /** s */
  periods: number[];
  damping: number;
  unit: 'g' | 'm/s';
}

/** @param firstPeriod s, of the structure with its variables at their medians */
export function resolveIntensity(spec: z.output<typeof intensityKey>, firstPeriod: number): Intensity {
  const stated = spec ?? { measure: 'sa' };
  const { measure } = stated;
  if (measure === 'pga' || measure === 'pgv')
    return { measure, periods: [], damping: 0.05, unit: measure === 'pga' ? 'g' : 'm/s' };
  const periods =
    stated.measure === 'sa'
      ? [stated.period ?? firstPeriod]
      : (stated.periods ?? linearSpace(0.2 * firstPeriod, 3 * firstPeriod, 10));
  return { measure, periods, damping: stated.damping ?? 0.05, unit: 'g' };
}

/** "Sa(0.532 s)", "PGV". */
export function intensityLabel({ measure, periods, damping }: Intensity): string {
  if (measure === 'pga' || measure === 'pgv') return measure.toUpperCase();
  const damped = damping === 0.05 ? '' : `, ${formatNumber(100 * damping)}%`;
  const [shortest, longest] = [Math.min(...periods), Math.max(...periods)].map((value) => formatNumber(value));
  return measure === 'sa' ? `Sa(${shortest} s${damped})` : `Average Sa(${shortest} to ${longest} s${damped})`;
}

// The keys of shaders/laws/parts/fatigue.wgsl.

import { z } from 'zod';
import type { Fields } from '../../kernel/data.ts';
import { range } from '../../numerics/arrays.ts';
import { anyQuantity, positiveQuantity, type Quantity, quantity, type Resolved } from '../../quantity.ts';

/** In the order of the WGSL's table. */
const MODEL_NAMES = ['li', 'chen', 'xie', 'takeuchi', 'huang', 'shi'] as const;
const CURVES = [...MODEL_NAMES, 'envelope', 'own line', 'own points'];
const MOST_POINTS = 4;

export const fatigueSchema = z.strictObject({
  model: z
    .enum(['envelope', ...MODEL_NAMES])
    .optional()
    .describe('A published curve, or (the default) the worst damage index of the six'),
  beta1: anyQuantity.optional().describe('A curve of your own: ln(cycles) = beta1 + beta2 ln(strain range)'),
  beta2: quantity(z.number().max(-1)).optional(),
  points: z
    .array(z.tuple([quantity(z.number().positive().lt(1)), positiveQuantity]))
    .min(2)
    .max(MOST_POINTS)
    .optional()
    .describe('A curve of your own: [strain range, cycles to failure], straight between them on log axes'),
  error: anyQuantity.optional().describe("Added to ln(cycles); in the envelope, to Li's curve alone"),
});

type FatigueKeys = Resolved<z.output<typeof fatigueSchema>>;

/** Why these keys do not make a curve, if they do not. */
export function checkFatigue({ model, beta1, beta2, points }: FatigueKeys = {}): string | undefined {
  if ((beta1 === undefined) !== (beta2 === undefined)) return 'fatigue needs both beta1 and beta2';
  if ([model, beta1, points].filter((given) => given !== undefined).length > 1)
    return 'fatigue takes one curve: a model, beta1 with beta2, or points';
  if (points?.slice(1).some(([range, cycles], i) => range <= points[i][0] || cycles >= points[i][1]))
    return 'fatigue.points are [strain range, cycles]: list them with the range rising and the cycles falling';
}

export function fatigueParameters(keys: z.output<typeof fatigueSchema> = {}): Fields<Quantity> {
  const { model = 'envelope', beta1, beta2, points = [], error = 0 } = keys;
  return {
    model: CURVES.indexOf(beta1 !== undefined ? 'own line' : points.length > 0 ? 'own points' : model),
    line: { beta1: beta1 ?? 0, beta2: beta2 ?? 0 },
    points: range(MOST_POINTS).map((i) => ({ range: points[i]?.[0] ?? 0, cycles: points[i]?.[1] ?? 0 })),
    pointCount: points.length,
    error,
  };
}

import { z } from 'zod';
import { count, number, numberOrNull, numbers, object } from '../../statistics/result.ts';
import { PATTERNS } from './patterns.ts';

const point = object({
  baseShear: number('N: the sum of the lateral loads'),
  roofDisplacement: number('m'),
  driftRatios: numbers('By story'),
  isolatorDisplacement: number('m, of a base slab').optional(),
});

export const pushoverResult = object({
  pattern: z.enum(PATTERNS).describe('Of the lateral loads'),
  end: z
    .enum(['collapse-drift', 'no-strength'])
    .describe('A story or the isolation reached its limit of collapse, or no lateral strength was left'),
  period: number('s'),
  weight: number('N'),
  height: number('m, of the roof'),
  yield: point.omit({ driftRatios: true, isolatorDisplacement: true }).describe('First yield'),
  peak: point.describe('The largest base shear'),
  ultimate: point.describe('Where a fifth of the peak strength is lost, or else the end of the curve'),
  effectiveYieldDisplacement: number('m'),
  ductility: number('The ultimate roof displacement over that'),
  overstrength: numberOrNull('Peak over design base shear; null without one'),
  criticalStory: count('The story with the largest drift ratio at the ultimate point, from 1'),
  curve: object({ roofDisplacement: numbers('m'), baseShear: numbers('N') }),
});

export type PushPoint = z.output<typeof point>;
export type PushoverResult = z.output<typeof pushoverResult>;

import { z } from 'zod';
import type { MotionSource } from '../source.ts';
import { nearFaultSchema, nearFaultSource } from './near-fault.ts';
import { pointSourceSource } from './point-source.ts';
import { pointSourceSchema } from './point-source-schema.ts';

export const modelMotionSchema = z.discriminatedUnion('model', [nearFaultSchema, pointSourceSchema]);

export function modelSource(motion: z.output<typeof modelMotionSchema>): MotionSource {
  return motion.model === 'near-fault' ? nearFaultSource(motion) : pointSourceSource(motion);
}

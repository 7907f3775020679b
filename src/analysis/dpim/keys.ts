import { z } from 'zod';
import { MOST_POINTS } from '../../sampling/gf-points.ts';
import { DEFAULT_SMOOTHING } from '../../statistics/density.ts';
import { samplesKey } from '../keys.ts';
import { findingsKeys } from '../reliability/keys.ts';

/** What can be followed over time. All but the ground belong to a story, or to the floor above it. */
export const RESPONSES = {
  displacement: { label: 'Displacement', unit: 'm', place: 'floor' },
  drift: { label: 'Drift', unit: 'm', place: 'story' },
  driftRatio: { label: 'Drift ratio', unit: '', place: 'story' },
  shear: { label: 'Shear', unit: 'N', place: 'story' },
  acceleration: { label: 'Acceleration', unit: 'g', place: 'floor' },
  ground: { label: 'Ground acceleration', unit: 'g', place: '' },
} as const;

const response = z.strictObject({
  response: z.enum(Object.keys(RESPONSES) as (keyof typeof RESPONSES)[]).describe('What to follow'),
  story: z.int().min(1).max(100).optional().describe('Counted from 1; the top story by default'),
});

export const dpimSchema = z.strictObject({
  type: z.literal('reliability'),
  method: z.literal('dpim'),
  samples: samplesKey
    .max(MOST_POINTS, `dpim holds its points in memory and takes at most ${MOST_POINTS}; use method: sobol for more`)
    .describe('How many points there are in all the replicates together'),
  replicates: z
    .int()
    .min(1)
    .max(64)
    .default(8)
    .describe('Independent point sets, whose scatter gives the intervals; 1 is the method as published'),
  smoothing: z
    .number()
    .positive()
    .max(10)
    .default(DEFAULT_SMOOTHING)
    .describe('c in the kernel width c min(sd, IQR / 1.34) N^(-1/5); about 0.02 suits a single variable'),
  responses: z
    .array(response)
    .max(8)
    .default([{ response: 'displacement' }])
    .describe("The responses whose density is followed over time; the roof's displacement by default"),
  duration: z
    .number()
    .positive()
    .max(36000)
    .optional()
    .describe('Seconds that the results over time cover; by default the motions and their free vibration'),
  frames: z.int().min(2).max(1001).default(201).describe('How many instants the results over time have'),
  monteCarlo: z.boolean().optional().describe('Also run as many Monte Carlo samples, and show them beside DPIM'),
  ...findingsKeys,
});

export type DpimOptions = z.output<typeof dpimSchema>;
export type FollowedResponse = z.output<typeof response>;

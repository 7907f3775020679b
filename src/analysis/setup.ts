// Everything in a study but its analysis and its variants.

import { z } from 'zod';
import { motionSchema } from '../motion/schema.ts';
import { hazardSchema } from '../risk/hazard/schema.ts';
import { correlationsSchema, variablesSchema } from '../sampling/variables.ts';
import { type Structure, writtenStructureSchema } from '../structure/schema.ts';
import { type Display, UNIT_SIZES } from '../units.ts';
import { limitStateSchema } from './limit-states.ts';

const unitOf = <Sizes extends object>(sizes: Sizes) => z.enum(Object.keys(sizes) as (keyof Sizes & string)[]);

export const unitsSchema = z.strictObject({
  force: unitOf(UNIT_SIZES.force),
  length: unitOf(UNIT_SIZES.length),
  mass: unitOf(UNIT_SIZES.mass).optional().describe('By default force × s² / length'),
});

export const setupSchema = z.strictObject({
  $schema: z.string().optional().describe('For editors; ignored'),
  version: z.literal(1).describe('The version of the study format'),
  title: z.string().optional(),
  units: unitsSchema
    .optional()
    .describe('Of the structure, its limit states and its analysis, in place of N, m and kg'),
  seed: z.int().min(0).default(1),
  variables: variablesSchema.default({}).describe('Numbers and random variables, used elsewhere as $name'),
  correlations: correlationsSchema.optional(),
  structure: writtenStructureSchema.optional(),
  motion: motionSchema.optional(),
  hazard: hazardSchema.optional(),
  limitStates: z.array(limitStateSchema).max(1000).default([]),
});

/** What an analysis is given, which is in SI. Its presenter also has `display`, if the study states other units. */
export type Setup = Omit<z.output<typeof setupSchema>, 'units' | 'structure'> & {
  structure?: Structure;
  display?: Display;
};

import { z } from 'zod';
import { positiveQuantity } from '../quantity.ts';
import { springSchema } from './laws/table.ts';

export const MOST_STORIES = 100;

export const collapseDriftRatioSchema = z
  .number()
  .positive()
  .max(1, 'must be a fraction of the story height, such as 0.1 for 10%');

const springsSchema = z.array(springSchema).min(1).max(16).describe('In parallel');

export const tunedMassSchema = z.strictObject({ mass: positiveQuantity.describe('kg'), springs: springsSchema });

export const storySchema = z.strictObject({
  count: z.int().min(1).max(MOST_STORIES).default(1).describe('How many stories are like this one'),
  mass: positiveQuantity.describe('Mass of the floor above the story, kg'),
  height: positiveQuantity.describe('m'),
  springs: springsSchema,
  collapseDriftRatio: collapseDriftRatioSchema.optional().describe("In place of the structure's, for this story"),
  columnEI: positiveQuantity.optional().describe('Bending stiffness of a continuous column or wall through it, N m²'),
  tunedMass: tunedMassSchema.optional().describe('A mass on springs, attached to the floor above the story'),
});

export type Story = z.output<typeof storySchema>;

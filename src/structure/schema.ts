import { z } from 'zod';
import { nonNegativeQuantity, positiveQuantity, type Quantity, quantity, times } from '../quantity.ts';
import { GRAVITY } from '../units.ts';
import { bearingSchema } from './bearings.ts';
import { buildingSchema, checkMassOrWeight, writtenBuildingSchema } from './shorthand.ts';
import { collapseDriftRatioSchema, MOST_STORIES, storySchema, tunedMassSchema } from './story.ts';

const mode = z.int().min(1).max(MOST_STORIES);

const ratio = quantity(z.number().min(0).lt(1, 'must be a fraction under 1, such as 0.05 for 5%'));
const tangent = z
  .boolean()
  .optional()
  .describe("Whether a1 multiplies the springs' tangent stiffness, not the initial one");

export const dampingSchema = z.union([
  z.strictObject({
    ratio,
    modes: z.tuple([mode, mode]).optional().describe('The two modes that have this ratio; 1 and 3 by default'),
    tangent,
  }),
  z.strictObject({
    rayleigh: z.strictObject({
      mass: nonNegativeQuantity.describe('a0, 1/s'),
      stiffness: nonNegativeQuantity.describe('a1, s'),
    }),
    tangent,
  }),
  z.strictObject({ modal: ratio.describe('The damping ratio of every mode') }),
]);

export const isolationSchema = z.strictObject({
  mass: positiveQuantity.describe('Of the base slab, kg'),
  springs: z.array(bearingSchema).min(1).max(16).describe('The bearings and dampers under it, in parallel'),
  collapseDisplacement: z.number().positive().optional().describe('A run stops as collapsed at this displacement, m'),
});

const structureKeys = {
  damping: dampingSchema.optional().describe('Rayleigh or modal damping; 5% in modes 1 and 3 by default'),
  pDelta: z.boolean().default(false),
  collapseDriftRatio: collapseDriftRatioSchema.default(0.1).describe('A run stops as collapsed at this drift ratio'),
  timeStep: z.number().positive().optional().describe('The longest step, s, in place of the automatic one'),
  stories: z.array(storySchema).min(1).max(MOST_STORIES).optional().describe('From the ground up'),
  building: buildingSchema.optional().describe('A regular building, in place of stories'),
  columnBase: z.enum(['pinned', 'fixed']).optional().describe("The foot of the stories' continuous column"),
  isolation: isolationSchema.optional().describe('A base slab on bearings'),
};

const hasOneKind = ({ stories, building }: { stories?: unknown; building?: unknown }) => !stories !== !building;
const ONE_KIND = 'needs either "stories" or "building", and not both';

/** A structure as it is run. */
export const structureSchema = z.strictObject(structureKeys).refine(hasOneKind, ONE_KIND);

export type Structure = z.output<typeof structureSchema>;

const massKeys = {
  mass: storySchema.shape.mass.optional(),
  weight: positiveQuantity.optional().describe('Weight of the floor above the story, N, in place of its mass'),
};

const ownMassKeys = {
  mass: positiveQuantity.optional().describe('kg'),
  weight: positiveQuantity.optional().describe('N, in place of its mass'),
};

const tunedMass = tunedMassSchema
  .extend(ownMassKeys)
  .superRefine(checkMassOrWeight)
  .optional()
  .describe('A mass on springs, attached to the floor above the story');

export const writtenStorySchema = storySchema.extend({ ...massKeys, tunedMass }).superRefine(checkMassOrWeight);

const path = z.string().min(1);

const storyTableSchema = z.strictObject({
  file: z.union([path, z.array(path).min(1).max(8)]).describe('A CSV with a row a story, or several to join by story'),
  springs: z
    .array(z.record(z.string(), z.unknown()))
    .min(1)
    .max(16)
    .optional()
    .describe("Every story's springs, without the keys that the columns give"),
  height: storySchema.shape.height.optional(),
  ...massKeys,
  factors: z.record(z.string(), positiveQuantity).optional().describe('Multiplies a column, as in { fy: $strength }'),
  columns: z.record(z.string(), z.string()).optional().describe('The heading of a key, as in { fy: Capacity }'),
  direction: z.enum(['X', 'Y']).optional().describe('Chooses between columns such as Stiff X and Stiff Y'),
  where: z
    .record(z.string(), z.union([z.string(), z.number()]))
    .optional()
    .describe('Keeps only the rows with these values, as in { Output Case: EQX }'),
  order: z.enum(['ground-up', 'top-down']).optional().describe('Of the rows, where no column tells'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark, where the numbers do not tell'),
});

export type StoryTable = z.output<typeof storyTableSchema>;

/** A structure as a study may write it: with weights in place of masses, and a table in place of a list of stories. */
export const writtenStructureSchema = z
  .strictObject({
    ...structureKeys,
    stories: z
      .union([z.array(writtenStorySchema).min(1).max(MOST_STORIES), path, storyTableSchema])
      .optional()
      .describe('A list from the ground up, or a CSV file'),
    building: writtenBuildingSchema.optional().describe('A regular building, in place of stories'),
    isolation: isolationSchema
      .extend(ownMassKeys)
      .superRefine(checkMassOrWeight)
      .optional()
      .describe('A base slab on bearings'),
  })
  .refine(hasOneKind, ONE_KIND);

const MASS_OF_WEIGHT = new Map([
  ['weight', 'mass'],
  ['roofWeight', 'roofMass'],
]);

function withMass(part: object): object {
  const massOf = (weight: Quantity | number[]): unknown =>
    Array.isArray(weight) ? weight.map(massOf) : times(1 / GRAVITY, weight);
  const own = (key: string, value: unknown) => (key === 'tunedMass' ? withMass(value as object) : value);
  const stated = Object.entries(part).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    stated.map(([key, value]) =>
      MASS_OF_WEIGHT.has(key) ? [MASS_OF_WEIGHT.get(key), massOf(value)] : [key, own(key, value)],
    ),
  );
}

/** @param structure in SI, with its stories listed */
export function withMasses(structure: z.output<typeof writtenStructureSchema>): Structure {
  const { stories, building, isolation } = structure;
  const parts = building ? { building: withMass(building) } : { stories: (stories as object[]).map(withMass) };
  return { ...structure, ...parts, ...(isolation && { isolation: withMass(isolation) }) } as Structure;
}

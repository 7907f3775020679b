// A shear model from what papers and drawings give: stories, masses, a first period and a yield drift or base shear.

import { z } from 'zod';
import { range, sum } from '../numerics/arrays.ts';
import { bisect } from '../numerics/bisect.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import { positiveQuantity, quantity, times } from '../quantity.ts';
import { GRAVITY } from '../units.ts';
import { bilinear } from './laws/bilinear.ts';
import { boucWen } from './laws/bouc-wen.ts';
import { elastic } from './laws/elastic.ts';
import { flag } from './laws/flag.ts';
import { menegottoPinto } from './laws/menegotto-pinto.ts';
import type { Spring } from './laws/table.ts';
import { MOST_STORIES, type Story } from './story.ts';

const DERIVED = { k: true, fy: true, fracture: true } as const;

const springShapeSchema = z.discriminatedUnion('law', [
  elastic.schema.omit({ k: true, fracture: true }),
  bilinear.schema.omit(DERIVED),
  menegottoPinto.schema.omit(DERIVED),
  flag.schema.omit(DERIVED),
  boucWen.schema.omit({ ...DERIVED, beta: true, gamma: true, A: true }),
]);

const fixed = (cure: string) =>
  z.number({ error: ({ input }) => (`${input}`.includes('$') ? `must be a number; ${cure}` : undefined) }).positive();
const perStory = (value: z.ZodNumber) => z.union([value, z.array(value).min(1).max(MOST_STORIES)]);
const driftRatio = quantity(z.number().positive().lt(1, 'must be a fraction of the story height, such as 0.004'));

const buildingKeys = {
  stories: z.int().min(1).max(MOST_STORIES).describe('How many stories'),
  height: perStory(fixed('write out "stories" for a random height')).describe('Of every story, or of each, m'),
  mass: perStory(fixed('put the variable in massFactor')).describe('Of every floor, or of each, kg'),
  roofMass: fixed('put the variable in massFactor').optional().describe('Of the top floor, kg, if it differs'),
  period: fixed('put the variable in stiffnessFactor')
    .min(0.01)
    .max(30)
    .describe('The first period, s, with P-delta if that is on'),
  taper: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe('1: stiffness follows the story shear of a triangular load; 0: it is the same in every story'),
  yieldDriftRatio: driftRatio.optional().describe('The drift ratio at which each story yields'),
  baseShearCoefficient: positiveQuantity.optional().describe('Base shear at yield over weight'),
  fractureDriftRatio: driftRatio.optional().describe("The drift ratio from which a story's spring carries no force"),
  spring: springShapeSchema.describe('The law of every story, without k and fy'),
  stiffnessFactor: positiveQuantity.optional().describe('Multiplies stiffness, and leaves strength as it is'),
  massFactor: positiveQuantity.optional().describe('Multiplies mass, and leaves the springs as they are'),
};

const weightKeys = {
  mass: buildingKeys.mass.optional(),
  weight: perStory(fixed('put the variable in massFactor')).optional().describe('In place of mass, N'),
  roofWeight: fixed('put the variable in massFactor').optional().describe('In place of roofMass, N'),
};

function checkBuilding(
  building: z.output<z.ZodObject<Omit<typeof buildingKeys, 'mass'> & typeof weightKeys>>,
  context: z.RefinementCtx,
): void {
  const refuse = (message: string, ...path: string[]) => context.addIssue({ code: 'custom', message, path });
  for (const key of ['height', 'mass', 'weight'] as const) {
    const value = building[key];
    if (Array.isArray(value) && value.length !== building.stories)
      refuse(`needs one number, or ${building.stories}, one for each story`, key);
  }
  checkMassOrWeight(building, context);
  if (building.roofMass && building.roofWeight) refuse('is in place of "roofMass". Give only one.', 'roofWeight');
  for (const key of ['roofMass', 'roofWeight'] as const)
    if (Array.isArray(building.mass ?? building.weight) && building[key])
      refuse('is already in the list of masses', key);
  const strengths = [building.yieldDriftRatio, building.baseShearCoefficient].filter(Boolean).length;
  if (building.spring.law === 'elastic') {
    if (strengths > 0) refuse('is elastic, so leave out yieldDriftRatio and baseShearCoefficient', 'spring');
  } else if (strengths !== 1) refuse('needs either "yieldDriftRatio" or "baseShearCoefficient", and not both');
}

export function checkMassOrWeight({ mass, weight }: { mass?: unknown; weight?: unknown }, context: z.RefinementCtx) {
  if (mass === undefined && weight === undefined)
    context.addIssue({ code: 'custom', message: 'is missing. Give it, or "weight" in its place.', path: ['mass'] });
  if (mass !== undefined && weight !== undefined)
    context.addIssue({ code: 'custom', message: 'is in place of "mass". Give only one.', path: ['weight'] });
}

/** The `structure.building` block, which stands in for `structure.stories`. */
export const buildingSchema = z.strictObject(buildingKeys).superRefine(checkBuilding);
/** The same as a study may write it, with weights in place of masses. */
export const writtenBuildingSchema = z.strictObject({ ...buildingKeys, ...weightKeys }).superRefine(checkBuilding);

type Building = z.output<typeof buildingSchema>;

/** For each story, the sum of the values at its own floor and all above. */
export function sumsFromTop(values: number[]): number[] {
  return values.map((_, story) => sum(values.slice(story)));
}

/** The height of each floor above the ground. */
export function elevationsOf(heights: number[]): number[] {
  return heights.map((_, story) => sum(heights.slice(0, story + 1)));
}

/** Story stiffnesses, N/m, that give the first period. At a taper of 1 the first mode is a straight line. */
function stiffnessesOf({ period, taper }: Building, masses: number[], heights: number[], pDelta: boolean): number[] {
  const elevations = elevationsOf(heights);
  const straight = sumsFromTop(masses.map((mass, i) => mass * elevations[i])).map((shear, i) => shear / heights[i]);
  const shape = straight.map((value) => 1 - taper + (taper * value) / straight[0]);
  const target = ((2 * Math.PI) / period) ** 2;
  const plain = target / chainEigenvalue(masses, shape, 0);
  if (!pDelta) return shape.map((share) => plain * share);
  const geometric = sumsFromTop(masses).map((mass, i) => (mass * GRAVITY) / heights[i]);
  const neutral = Math.max(...geometric.map((value, i) => value / shape[i]));
  const linksAt = (scale: number) => shape.map((share, i) => scale * share - geometric[i]);
  const scale = bisect((trial) => chainEigenvalue(masses, linksAt(trial), 0) > target, neutral, neutral + plain, 44);
  return shape.map((share) => scale * share);
}

export function storiesOfBuilding(building: Building, pDelta: boolean): Story[] {
  const { stories, yieldDriftRatio, baseShearCoefficient, fractureDriftRatio, roofMass } = building;
  const listed = (value: number | number[]) => (Array.isArray(value) ? value : range(stories).map(() => value));
  const heights = listed(building.height);
  const masses = listed(building.mass).map((mass, i) => (i === stories - 1 ? (roofMass ?? mass) : mass));
  const stiffnesses = stiffnessesOf(building, masses, heights, pDelta);
  // Every story yields at the same drift ratio.
  const driftRatioAtUnitShear = (sum(masses) * GRAVITY) / (stiffnesses[0] * heights[0]);
  const strengthOf = (perDriftRatio: number) => {
    if (yieldDriftRatio !== undefined) return { fy: times(perDriftRatio, yieldDriftRatio) };
    return baseShearCoefficient === undefined
      ? {}
      : { fy: times(perDriftRatio * driftRatioAtUnitShear, baseShearCoefficient) };
  };
  return stiffnesses.map((k, i) => {
    const spring = {
      ...building.spring,
      ...(building.spring.law === 'bouc-wen' && { A: 1 }),
      k: times(k, building.stiffnessFactor),
      ...strengthOf(k * heights[i]),
      ...(fractureDriftRatio !== undefined && { fracture: times(heights[i], fractureDriftRatio) }),
    };
    return { count: 1, mass: times(masses[i], building.massFactor), height: heights[i], springs: [spring as Spring] };
  });
}

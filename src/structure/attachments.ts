// The masses on springs that are not stories: a base slab on its bearings, and tuned masses.

import type { KeyPath } from '../errors.ts';
import { sum } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { AS_BILINEAR, isSpring, springOfBearing } from './bearings.ts';
import { ATTACHMENT_DEMANDS, type DemandName } from './demands.ts';
import type { Spring } from './laws/table.ts';
import type { Structure } from './schema.ts';
import { frameSpring, type SpringKind, springKind } from './springs.ts';
import { entryKey, type FrameStory, initialStiffnessOf, storiesOf, storyEntries } from './stories.ts';

export interface Attachment {
  /** Where the study states it. */
  key: KeyPath;
  /** kg */
  mass: number;
  springs: Resolved<Spring>[];
}

/** With its bearings as springs. */
export function slabOf(structure: Resolved<Structure>): Attachment | undefined {
  if (!structure.isolation) return undefined;
  const { mass, springs } = structure.isolation;
  const above = sum(storyEntries(structure).map((story) => story.count * story.mass + (story.tunedMass?.mass ?? 0)));
  return { key: ['structure', 'isolation'], mass, springs: springs.map((one) => springOfBearing(one, mass + above)) };
}

/** From the ground up, each with the story, counted from 0, on whose floor it stands. */
export function tunedMassesOf(structure: Resolved<Structure>): (Attachment & { story: number })[] {
  let story = -1;
  return storyEntries(structure).flatMap(({ count, tunedMass }, entry) => {
    story += count;
    return tunedMass ? { ...tunedMass, story, key: entryKey(structure, entry, 'tunedMass') } : [];
  });
}

/** The springs under the slab and the tuned masses, as far as they are the same in every sample. */
export function attachedKinds(structure: Structure): SpringKind[] {
  const tuned = structure.stories?.flatMap(({ tunedMass }) => tunedMass?.springs ?? []) ?? [];
  return [...(structure.isolation?.springs ?? []), ...tuned].map((one) =>
    springKind(isSpring(one) ? one : AS_BILINEAR),
  );
}

const tunedMassCount = (structure: Structure) => storyEntries(structure).filter(({ tunedMass }) => tunedMass).length;

/** The stories, and under them any base slab as a story 1 m high, whose drift ratio is its displacement. */
export function levelsOf(structure: Resolved<Structure>, stories = storiesOf(structure)): FrameStory[] {
  const slab = slabOf(structure);
  if (!slab) return stories;
  const springs = slab.springs.map(frameSpring);
  const collapseDriftRatio = structure.isolation?.collapseDisplacement ?? Infinity;
  const none = { entry: -1, geometric: 0, dampedStiffness: 0, columnEI: 0, clamped: false };
  const stiffness = initialStiffnessOf(springs);
  return [{ ...none, mass: slab.mass, height: 1, springs, stiffness, collapseDriftRatio }, ...stories];
}

/** Why a structure has no such demand, if it lacks the part that the demand is of. */
export function lackOf(demand: DemandName, structure: Structure): string | undefined {
  if (demand === 'peakIsolatorDisplacement' && !structure.isolation)
    return `The structure has no "isolation", and so no ${demand}.`;
  if (demand === 'peakTunedMassStroke' && tunedMassCount(structure) === 0)
    return `No story has a "tunedMass", so there is no ${demand}.`;
  return undefined;
}

/** Of the demands on bearings and tuned masses, those that a structure has. */
export const attachmentDemands = (structure: Structure) =>
  ATTACHMENT_DEMANDS.filter((name) => !lackOf(name, structure));

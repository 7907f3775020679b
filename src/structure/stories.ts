// From a study's structure to the list of its stories.

import type { KeyPath } from '../errors.ts';
import type { Resolved } from '../quantity.ts';
import { GRAVITY } from '../units.ts';
import type { Structure } from './schema.ts';
import { storiesOfBuilding } from './shorthand.ts';
import { type FrameSpring, frameSpring, type SpringKind, springKind } from './springs.ts';
import type { Story } from './story.ts';

export interface FrameStory {
  /** Which entry of `stories` it comes from. Stories of one entry share their `springs`. */
  entry: number;
  /** kg */
  mass: number;
  /** m */
  height: number;
  springs: FrameSpring[];
  /** The springs' initial stiffness, N/m. */
  stiffness: number;
  /** The stiffness that P-delta takes away, P / h, N/m. */
  geometric: number;
  /** The part of `stiffness` that counts in the stiffness-proportional damping. */
  dampedStiffness: number;
  collapseDriftRatio: number;
  /** N m²; 0 where there is no column */
  columnEI: number;
  /** Whether the column's foot is here, and cannot turn. */
  clamped: boolean;
}

/** The structure's `stories`, written out from `building` if need be. */
export function storyEntries(structure: Resolved<Structure>): Resolved<Story>[];
export function storyEntries(structure: Structure): Story[];
export function storyEntries({ stories, building, pDelta }: Structure): Story[] {
  return stories ?? (building ? storiesOfBuilding(building, pDelta) : []);
}

/** Where the study states an entry of `storyEntries`. */
export function entryKey({ stories }: Structure, entry: number, ...within: KeyPath): KeyPath {
  return stories ? ['structure', 'stories', entry, ...within] : ['structure', 'building'];
}

export function storyCount(structure: Structure): number {
  return storyEntries(structure).reduce((total, { count }) => total + count, 0);
}

export const hasColumn = (structure: Structure) =>
  structure.stories?.some(({ columnEI }) => columnEI !== undefined) ?? false;

/** The drift ratio at which each story has collapsed, or one number where they are all alike. */
export function collapseDriftRatios(structure: Structure): number | number[] {
  const common = structure.collapseDriftRatio;
  const ratios = structure.stories?.flatMap((story) => Array(story.count).fill(story.collapseDriftRatio ?? common));
  return ratios && new Set(ratios).size > 1 ? ratios : (ratios?.[0] ?? common);
}

export const initialStiffnessOf = (springs: FrameSpring[]) =>
  springs.reduce((total, { properties }) => total + properties.initialStiffness, 0);

/** The springs of every story, from the ground up, as far as they are the same in every sample. */
export function storyKinds(structure: Structure): SpringKind[][] {
  return storyEntries(structure).flatMap(({ count, springs }) => Array(count).fill(springs.map(springKind)));
}

/** Every story, from the ground up. Nothing is checked. */
export function storiesOf(structure: Resolved<Structure>): FrameStory[] {
  const stories: FrameStory[] = [];
  const entries = storyEntries(structure);
  for (const [entry, story] of entries.entries()) {
    const { count, mass, height, columnEI = 0, collapseDriftRatio = structure.collapseDriftRatio } = story;
    const springs = story.springs.map(frameSpring);
    const stiffness = initialStiffnessOf(springs);
    const dampedStiffness = initialStiffnessOf(springs.filter((_, i) => story.springs[i].rayleigh !== false));
    const own = {
      entry,
      mass,
      height,
      springs,
      stiffness,
      geometric: 0,
      dampedStiffness,
      collapseDriftRatio,
      columnEI,
    };
    for (let i = 0; i < count; i++)
      stories.push({ ...own, clamped: stories.length === 0 && structure.columnBase === 'fixed' });
  }
  let weight = 0;
  for (let i = stories.length - 1; structure.pDelta && i >= 0; i--) {
    weight += (stories[i].mass + (entries[stories[i].entry].tunedMass?.mass ?? 0)) * GRAVITY;
    stories[i].geometric = weight / stories[i].height;
  }
  return stories;
}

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

/** The springs of every story, from the ground up, as far as they are the same in every sample. */
export function storyKinds(structure: Structure): SpringKind[][] {
  return storyEntries(structure).flatMap(({ count, springs }) => Array(count).fill(springs.map(springKind)));
}

/** Every story, from the ground up. Nothing is checked. */
export function storiesOf(structure: Resolved<Structure>): FrameStory[] {
  const stories: FrameStory[] = [];
  for (const [entry, story] of storyEntries(structure).entries()) {
    const { count, mass, height } = story;
    const springs = story.springs.map(frameSpring);
    const stiffness = springs.reduce((total, { properties }) => total + properties.initialStiffness, 0);
    for (let i = 0; i < count; i++) stories.push({ entry, mass, height, springs, stiffness, geometric: 0 });
  }
  let weight = 0;
  for (let i = stories.length - 1; structure.pDelta && i >= 0; i--) {
    weight += stories[i].mass * GRAVITY;
    stories[i].geometric = weight / stories[i].height;
  }
  return stories;
}

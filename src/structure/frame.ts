// A structure that is ready to be integrated: M ü + C u̇ + f(u) = −M 1 a_g, with C = a0 M + a1 K0.

import { InputError } from '../errors.ts';
import { unflatten } from '../kernel/data.ts';
import { Specialiser } from '../kernel/specialiser.ts';
import { sum } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import type { Structure } from './schema.ts';
import { dampedModes, shearChain } from './shear-chain.ts';
import { springProblem } from './spring-checks.ts';
import { entryKey, type FrameStory, storiesOf, storyEntries } from './stories.ts';
import { MOST_STORIES } from './story.ts';
import { canIntegrate, SHORTEST_STEP, type Timing } from './timing.ts';

export interface Frame {
  stories: FrameStory[];
  collapseDriftRatio: number;
  /** a0, 1/s */
  massDamping: number;
  /** a1, s */
  stiffnessDamping: number;
  /** The first period, s. */
  period: number;
  /** The longest step to take under any motion, s. */
  timeStep: number;
}

/** Throws an `InputError` for a structure that cannot stand or cannot be integrated. */
export function frameOf(structure: Resolved<Structure>): Frame {
  checkSprings(structure);
  const stories = storiesOf(structure);
  checkStories(structure, stories);
  checkModes(structure, stories.length);
  const known = () => {
    throw new Error('A frame has no variables.');
  };
  const chain = shearChain(structure, new Specialiser(), known, true);
  const timing = unflatten(
    chain.timing.type,
    chain.timing.values.map(({ constant }) => constant as number),
  ) as unknown as Timing;
  const stiffnessDamping = chain.stiffnessDamping.constant as number;
  if (!canIntegrate(timing, structure.timeStep)) throw stepError(structure, stories, stiffnessDamping, timing);
  return {
    stories,
    collapseDriftRatio: structure.collapseDriftRatio,
    massDamping: chain.system.massDamping.constant as number,
    stiffnessDamping,
    period: timing.period,
    timeStep: structure.timeStep ?? timing.accurateStep,
  };
}

function checkSprings(structure: Resolved<Structure>): void {
  for (const [entry, { springs }] of storyEntries(structure).entries()) {
    for (const [index, spring] of springs.entries()) {
      const problem = springProblem(spring);
      if (problem) throw new InputError(problem, entryKey(structure, entry, 'springs', index));
    }
  }
}

function checkStories(structure: Resolved<Structure>, stories: FrameStory[]): void {
  if (stories.length > MOST_STORIES) {
    throw new InputError(`There are ${stories.length} stories, and at most ${MOST_STORIES} can be run.`, [
      'structure',
      'stories',
    ]);
  }
  for (const [i, { entry, stiffness, geometric }] of stories.entries()) {
    if (stiffness > geometric) continue;
    const message =
      stiffness > 0
        ? `P-delta makes story ${i + 1} unstable: the weight on it over its height, ${formatNumber(geometric)} N/m, is not ` +
          `below its stiffness, ${formatNumber(stiffness)} N/m. Stiffen it, or check that its mass or weight, its height and its k are all in the study's units.`
        : `Story ${i + 1} has no stiffness. Add a spring beside its damper.`;
    throw new InputError(message, entryKey(structure, entry));
  }
}

function checkModes(structure: Resolved<Structure>, stories: number): void {
  const highest = Math.max(...dampedModes(structure, stories));
  if (highest <= stories) return;
  const message = `There is no mode ${highest} in a building of ${formatCount(stories, 'story', 'stories')}. Use modes: [1, ${stories}].`;
  throw new InputError(message, ['structure', 'damping', 'modes']);
}

function stepError(
  structure: Resolved<Structure>,
  stories: FrameStory[],
  stiffnessDamping: number,
  timing: Timing,
): InputError {
  const { timeStep } = structure;
  if (timeStep !== undefined) {
    const unstable = `A step of ${timeStep} s is unstable for this structure, whose limit is ${formatNumber(timing.stableStep)} s. Shorten it, or leave it out.`;
    return new InputError(timeStep >= timing.stableStep ? unstable : `The shortest step is ${SHORTEST_STEP} s.`, [
      'structure',
      'timeStep',
    ]);
  }
  // The story to name is the one whose own rates, in 1/s, add up to most.
  const rates = stories.map(({ springs, stiffness, mass: own }, i) => {
    const mass = Math.min(own, stories[i - 1]?.mass ?? Infinity);
    const all = springs.map(({ properties }) => properties);
    const slope = sum(all.map(({ steepestSlope, initialStiffness }) => steepestSlope ?? initialStiffness));
    const dashpot = stiffnessDamping * stiffness + sum(all.map(({ dampingSlope = 0 }) => dampingSlope));
    return (
      Math.sqrt(slope / mass) +
      dashpot / mass +
      Math.max(...all.map(({ longestIncrement = Infinity }) => 1 / longestIncrement))
    );
  });
  const worst = rates.indexOf(Math.max(...rates));
  return new InputError(
    `Story ${worst + 1} is too stiff or too heavily damped for its mass: it needs a time step of ${formatNumber(timing.accurateStep)} s, ` +
      `and the shortest is ${SHORTEST_STEP} s. Check its units, or merge a rigid story with its neighbour.`,
    entryKey(structure, stories[worst].entry),
  );
}

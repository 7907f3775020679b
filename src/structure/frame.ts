// A structure that is ready to be integrated: M ü + C u̇ + f(u) = −M 1 a_g.

import { InputError } from '../errors.ts';
import { unflatten } from '../kernel/data.ts';
import { Specialiser } from '../kernel/specialiser.ts';
import { sum } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import { slabOf, tunedMassesOf } from './attachments.ts';
import { bearingProblem } from './bearings.ts';
import { checkLayout } from './layout-checks.ts';
import type { Structure } from './schema.ts';
import { dampedModes, shearChain } from './shear-chain.ts';
import { springProblem } from './spring-checks.ts';
import { frameSpring } from './springs.ts';
import { entryKey, type FrameStory, initialStiffnessOf, storiesOf, storyEntries } from './stories.ts';
import { MOST_STORIES } from './story.ts';
import { canIntegrate, SHORTEST_STEP, type Timing } from './timing.ts';

export interface Frame {
  stories: FrameStory[];
  /** a0, 1/s */
  massDamping: number;
  /** a1, s */
  stiffnessDamping: number;
  /** The first period, s, without any tuned mass. */
  period: number;
  /** Of that mode, without dampers. */
  dampingRatio: number;
  /** The longest step to take under any motion, s. */
  timeStep: number;
}

/** Throws an `InputError` for a structure that cannot stand or cannot be integrated. */
export function frameOf(structure: Resolved<Structure>): Frame {
  checkLayout(structure);
  checkSprings(structure);
  checkAttachments(structure);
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
  if (!(timing.leastStiffness > 0))
    throw new InputError(
      'The building is unstable: its springs and its column together do not hold it up. Stiffen them, or check their units.',
      ['structure', 'stories'],
    );
  if (!canIntegrate(timing, structure.timeStep)) throw stepError(structure, stories, stiffnessDamping, timing);
  return {
    stories,
    massDamping: chain.system.massDamping.constant as number,
    stiffnessDamping,
    period: (2 * Math.PI) / timing.modes[0].frequency,
    dampingRatio: timing.modes[0].dampingRatio,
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

const attachmentsOf = (structure: Resolved<Structure>) => [slabOf(structure) ?? [], tunedMassesOf(structure)].flat();

function checkAttachments(structure: Resolved<Structure>): void {
  for (const [index, bearing] of structure.isolation?.springs.entries() ?? []) {
    const problem = bearingProblem(bearing);
    if (problem) throw new InputError(problem, ['structure', 'isolation', 'springs', index]);
  }
  for (const { key, springs } of attachmentsOf(structure)) {
    for (const [index, spring] of springs.entries()) {
      const problem = springProblem(spring);
      if (problem) throw new InputError(problem, [...key, 'springs', index]);
    }
    if (!(initialStiffnessOf(springs.map(frameSpring)) > 0))
      throw new InputError('has no stiffness. Add a spring beside its damper.', key);
  }
}

function checkStories(structure: Resolved<Structure>, stories: FrameStory[]): void {
  if (stories.length > MOST_STORIES) {
    throw new InputError(`There are ${stories.length} stories, and at most ${MOST_STORIES} can be run.`, [
      'structure',
      'stories',
    ]);
  }
  for (const [i, { entry, stiffness, geometric, columnEI }] of stories.entries()) {
    if (stiffness > geometric || columnEI > 0) continue;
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
  const attachments = attachmentsOf(structure).map(({ key, mass, springs }) => ({
    name: key.includes('isolation') ? 'The isolation' : 'The tuned mass',
    key,
    mass,
    springs: springs.map(frameSpring),
    dampedStiffness: 0,
  }));
  const parts = [
    ...stories.map((story, i) => ({
      ...story,
      name: `Story ${i + 1}`,
      key: entryKey(structure, story.entry),
      mass: Math.min(story.mass, stories[i - 1]?.mass ?? structure.isolation?.mass ?? Infinity),
    })),
    ...attachments,
  ];
  // The part to name is the one whose own rates, in 1/s, add up to most.
  const rates = parts.map(({ springs, dampedStiffness, mass }) => {
    const all = springs.map(({ properties }) => properties);
    const slope = sum(all.map(({ steepestSlope, initialStiffness }) => steepestSlope ?? initialStiffness));
    const dashpot = stiffnessDamping * dampedStiffness + sum(all.map(({ dampingSlope = 0 }) => dampingSlope));
    return (
      Math.sqrt(slope / mass) +
      dashpot / mass +
      Math.max(...all.map(({ longestIncrement = Infinity }) => 1 / longestIncrement))
    );
  });
  const { name, key } = parts[rates.indexOf(Math.max(...rates))];
  return new InputError(
    `${name} is too stiff or too heavily damped for its mass: it needs a time step of ${formatNumber(timing.accurateStep)} s, ` +
      `and the shortest is ${SHORTEST_STEP} s. Check its units, or merge a rigid story with its neighbour.`,
    key,
  );
}

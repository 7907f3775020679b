// A structure that is ready to be integrated: M ü + C u̇ + f(u) = −M 1 a_g, with C = a0 M + a1 K0.

import { InputError } from '../errors.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { Resolved } from '../quantity.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import type { Structure } from './schema.ts';
import { springProblem } from './spring-checks.ts';
import { entryKey, type FrameStory, storiesOf, storyEntries } from './stories.ts';
import { MOST_STORIES } from './story.ts';
import { type Dynamics, dashpotOf, type StepLimits, steepestSlope, stepLimits } from './time-step.ts';

export const DEFAULT_DAMPING = { ratio: 0.05 };

/** Below this step, s, an increment is lost in the rounding of an f32 drift. */
export const SHORTEST_STEP = 1e-5;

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
  /** Absent where the study sets the step, which no motion then shortens. */
  dynamics?: Dynamics;
}

/** Throws an `InputError` for a structure that cannot stand or cannot be integrated. */
export function frameOf(structure: Resolved<Structure>): Frame {
  checkSprings(structure);
  const stories = storiesOf(structure);
  checkStories(structure, stories);
  const masses = stories.map(({ mass }) => mass);
  const links = stories.map((story) => story.stiffness - story.geometric);
  const frequencies: number[] = [];
  const frequency = (mode: number) => (frequencies[mode] ??= Math.sqrt(chainEigenvalue(masses, links, mode, 1e-9)));
  const rayleigh = rayleighOf(structure, stories.length, frequency);
  const limits = stepLimits(stories, rayleigh, frequency);
  return {
    stories,
    collapseDriftRatio: structure.collapseDriftRatio,
    massDamping: rayleigh.mass,
    stiffnessDamping: rayleigh.stiffness,
    period: (2 * Math.PI) / frequency(0),
    timeStep: chooseStep(structure, stories, rayleigh.stiffness, limits),
    dynamics: structure.timeStep === undefined ? limits.dynamics : undefined,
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

function rayleighOf(structure: Resolved<Structure>, stories: number, frequency: (mode: number) => number) {
  const damping: NonNullable<typeof structure.damping> = structure.damping ?? DEFAULT_DAMPING;
  if ('rayleigh' in damping) return damping.rayleigh;
  const { ratio, modes = [1, Math.min(3, stories)] } = damping;
  if (Math.max(...modes) > stories) {
    const message = `There is no mode ${Math.max(...modes)} in a building of ${formatCount(stories, 'story', 'stories')}. Use modes: [1, ${stories}].`;
    throw new InputError(message, ['structure', 'damping', 'modes']);
  }
  const [first, second] = [frequency(modes[0] - 1), frequency(modes[1] - 1)];
  return { mass: (2 * ratio * first * second) / (first + second), stiffness: (2 * ratio) / (first + second) };
}

function chooseStep(
  structure: Resolved<Structure>,
  stories: FrameStory[],
  stiffnessDamping: number,
  { stable, accurate }: StepLimits,
): number {
  const step = structure.timeStep ?? accurate;
  if (structure.timeStep !== undefined && step >= stable) {
    const message = `A step of ${step} s is unstable for this structure, whose limit is ${formatNumber(stable)} s. Shorten it, or leave it out.`;
    throw new InputError(message, ['structure', 'timeStep']);
  }
  if (step >= SHORTEST_STEP) return step;
  if (structure.timeStep !== undefined)
    throw new InputError(`The shortest step is ${SHORTEST_STEP} s.`, ['structure', 'timeStep']);
  const haste = stories.map((story, i) => {
    const mass = Math.min(story.mass, stories[i - 1]?.mass ?? Infinity);
    const sharpest = Math.max(...story.springs.map(({ properties }) => 1 / (properties.longestIncrement ?? Infinity)));
    return Math.sqrt(steepestSlope(story) / mass) + dashpotOf(story, stiffnessDamping) / mass + sharpest;
  });
  const worst = haste.indexOf(Math.max(...haste));
  throw new InputError(
    `Story ${worst + 1} is too stiff or too heavily damped for its mass: it needs a time step of ${formatNumber(step)} s, ` +
      `and the shortest is ${SHORTEST_STEP} s. Check its units, or merge a rigid story with its neighbour.`,
    entryKey(structure, stories[worst].entry),
  );
}

// The longest step that is both stable and accurate.

import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { FrameStory } from './stories.ts';

/** Steps in each period of the first three modes. `npm run bench -- accuracy` measures the error that the rule leaves. */
const STEPS_PER_PERIOD = [120, 60, 40];
/** Steps in the period of the highest mode, which a sudden change of slope or a fracture sets ringing. */
const STEPS_PER_SHORTEST_PERIOD = { smooth: 9, cornered: 20 };
const STABILITY_MARGIN = 0.8;
/** The story velocity, m/s, up to which a law that is integrated follows its increments. */
const FAST_DRIFT = 1;

export interface StepLimits {
  /** s: beyond it the integration blows up */
  stable: number;
  /** s */
  accurate: number;
}

/** @param frequency the circular frequency of a mode counted from 0, rad/s */
export function stepLimits(
  stories: FrameStory[],
  stiffnessDamping: number,
  frequency: (mode: number) => number,
): StepLimits {
  const masses = stories.map(({ mass }) => mass);
  const top = (links: number[]) => chainEigenvalue(masses, links, masses.length - 1, 1e-3);
  const squared = top(stories.map(steepestSlope));
  const decay = top(stories.map((story) => dashpotOf(story, stiffnessDamping)));
  // Leapfrog with damping from the extrapolated velocity is stable while ω² h² + 4 (c / m) h < 4.
  const stable = 2 / (decay + Math.sqrt(decay * decay + squared));
  const smooth = stories.every(({ springs }) => springs.every(({ code, fractures }) => code.smooth && !fractures));
  const shortest = (2 * Math.PI) / Math.sqrt(squared) / STEPS_PER_SHORTEST_PERIOD[smooth ? 'smooth' : 'cornered'];
  let accurate = Math.min(STABILITY_MARGIN * stable, shortest);
  for (let mode = 0; mode < Math.min(STEPS_PER_PERIOD.length, stories.length); mode++) {
    accurate = Math.min(accurate, (2 * Math.PI) / frequency(mode) / STEPS_PER_PERIOD[mode]);
  }
  for (const { springs } of stories) {
    for (const { properties } of springs)
      accurate = Math.min(accurate, (properties.longestIncrement ?? Infinity) / FAST_DRIFT);
  }
  return { stable, accurate };
}

/** N/m */
export function steepestSlope({ springs }: FrameStory): number {
  return springs.reduce(
    (total, { properties }) => total + (properties.steepestSlope ?? properties.initialStiffness),
    0,
  );
}

/** A story's stiffness-proportional damping and its dampers together, N s/m. */
export function dashpotOf({ springs, stiffness }: FrameStory, stiffnessDamping: number): number {
  return springs.reduce(
    (total, { properties }) => total + (properties.dampingSlope ?? 0),
    stiffnessDamping * stiffness,
  );
}

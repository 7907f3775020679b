// The longest step that a frame allows, whatever shakes it. src/engine/run-step.ts shortens it to suit each motion.

import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { FrameStory } from './stories.ts';

/** Steps in each period of the first three modes. `npm run bench -- accuracy` measures the error that the rule leaves. */
const STEPS_PER_PERIOD = [120, 60, 40];
/** Steps in the period of the highest mode, which a sudden change of slope or a fracture sets ringing. */
const STEPS_PER_SHORTEST_PERIOD = { smooth: 9, cornered: 20 };
/** The same for floor accelerations, in which that mode weighs more. */
const STEPS_FOR_ACCELERATION = { smooth: 16, cornered: 20 };
const STABILITY_MARGIN = 0.8;
/** The story velocity, m/s, up to which a law that is integrated follows its increments, at the least. */
const FAST_DRIFT = 1;

export interface StepLimits {
  /** s: beyond it the integration blows up */
  stable: number;
  /** s */
  accurate: number;
  dynamics: Dynamics;
}

/** What a motion's own limits on the step need to know of the frame. */
export interface Dynamics {
  /** The first three modes and the highest, in rad/s, with their Rayleigh damping. Dampers may miss a mode, and do not count. */
  modes: { frequency: number; dampingRatio: number }[];
  /** c / m of the dashpots that join the first floor to the ground, 1/s. */
  dashpotRate: number;
  /** The longest step where floor accelerations are wanted, s. */
  accelerationStep: number;
}

/** @param frequency the circular frequency of a mode counted from 0, rad/s */
export function stepLimits(
  stories: FrameStory[],
  { mass: massDamping, stiffness: stiffnessDamping }: { mass: number; stiffness: number },
  frequency: (mode: number) => number,
): StepLimits {
  const masses = stories.map(({ mass }) => mass);
  const top = (links: number[]) => chainEigenvalue(masses, links, masses.length - 1, 1e-3);
  const squared = top(stories.map(steepestSlope));
  const decay = top(stories.map((story) => dashpotOf(story, stiffnessDamping)));
  // Leapfrog with damping from the extrapolated velocity is stable while ω² h² + 4 (c / m) h < 4.
  const stable = 2 / (decay + Math.sqrt(decay * decay + squared));
  const smooth = stories.every(({ springs }) => springs.every(({ code, fractures }) => code.smooth && !fractures));
  const kind = smooth ? 'smooth' : 'cornered';
  const shortestPeriod = (2 * Math.PI) / Math.sqrt(squared);
  let accurate = Math.min(STABILITY_MARGIN * stable, shortestPeriod / STEPS_PER_SHORTEST_PERIOD[kind]);
  const frequencies: number[] = [];
  for (let mode = 0; mode < Math.min(STEPS_PER_PERIOD.length, stories.length); mode++) {
    accurate = Math.min(accurate, (2 * Math.PI) / frequency(mode) / STEPS_PER_PERIOD[mode]);
    frequencies.push(frequency(mode));
  }
  if (stories.length > frequencies.length) frequencies.push(Math.sqrt(squared));
  for (const { springs, stiffness, mass } of stories) {
    for (const { properties } of springs) {
      if (properties.longestIncrement === undefined) continue;
      // A strong story springs back from yield at ω uy, and the ground may add as much again.
      const rebound = 2 * Math.sqrt(stiffness / mass) * (properties.yieldDrift ?? 0);
      accurate = Math.min(accurate, properties.longestIncrement / Math.max(FAST_DRIFT, rebound));
    }
  }
  const modes = frequencies.map((omega) => ({
    frequency: omega,
    dampingRatio: (massDamping / omega + stiffnessDamping * omega) / 2,
  }));
  const dashpotRate = massDamping + dashpotOf(stories[0], stiffnessDamping) / masses[0];
  const accelerationStep = shortestPeriod / STEPS_FOR_ACCELERATION[kind];
  return { stable, accurate, dynamics: { modes, dashpotRate, accelerationStep } };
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

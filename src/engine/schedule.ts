// How a run is cut into steps. It follows from the run alone, and is the same on every back end.

import { InputError } from '../errors.ts';
import type { MotionScales } from '../motion/scales.ts';
import { SHORTEST_STEP, type Timing } from '../structure/timing.ts';
import { formatNumber } from '../text/format.ts';
import type { Batch } from './engine.ts';
import { runStep } from './run-step.ts';

/** Collapse and rest are looked for once in this many steps, and at the end. */
export const CHECK_EVERY = 8;

/** f32 counts whole numbers exactly up to here. */
const MOST_STEPS = 2 ** 24;
/** Free vibration by default, in first periods: long enough for a peak that comes after the motion ends. */
const TAIL_PERIODS = 2;
/** The longest wait for a structure to settle, in first periods. */
export const SETTLING_PERIODS = 100;
/** A structure has settled when its stories stay within about this drift ratio of rest for a whole first period. */
const SETTLED_DRIFT_RATIO = 5e-6;

export interface Schedule {
  /** s */
  step: number;
  /** Steps in each interval of the track. */
  substeps: number;
  /** Intervals of the motion in each interval of the track; over 1 where the motion is finer than the step. */
  stride: number;
  /** The step that ends at the track's last point. */
  lastShaken: number;
  steps: number;
  /** After the motion, a run ends once every increment has stayed under `quietIncrement` (m) for `quietSteps`. */
  quietSteps: number;
  quietIncrement: number;
}

/** Whether runs go on until the structure is at rest. */
export function settles({
  freeVibration,
  demands,
  follows,
}: Pick<Batch, 'freeVibration' | 'demands' | 'follows'>): boolean {
  return (
    freeVibration === undefined && (follows !== undefined || demands.some((demand) => demand.startsWith('residual')))
  );
}

/** The length of a motion's track, which has every `stride`th point and reaches its end. */
export function trackPoints(points: number, stride: number): number {
  return Math.ceil((points - 1) / stride) + 1;
}

/** What a batch asks of all its runs. */
export interface Needs {
  /** The study's own step, which no motion then shortens. */
  statedStep?: number;
  /** Seconds of free vibration, or how to choose them. */
  tail?: number | 'settle';
  forAcceleration: boolean;
}

export function scheduleOf(
  timing: Timing,
  { dt, points }: { dt: number; points: number },
  scales: MotionScales,
  { statedStep, tail, forAcceleration }: Needs,
): Schedule {
  // A run may be repeated for its residuals, and must keep its step. So the step allows for the wait to settle.
  const mostSeconds = points * dt + (typeof tail === 'number' ? tail : SETTLING_PERIODS * timing.period);
  const shortest = Math.min(timing.accurateStep, Math.max(SHORTEST_STEP, (2 * mostSeconds) / MOST_STEPS));
  const longest = statedStep ?? Math.max(shortest, runStep(timing, scales, mostSeconds, forAcceleration));
  const substeps = Math.ceil(dt / longest - 1e-9);
  const stride = Math.max(1, Math.floor(longest / dt + 1e-9));
  const step = (dt * stride) / substeps;
  const lastShaken = (trackPoints(points, stride) - 1) * substeps;
  const schedule = { step, substeps, stride, lastShaken, steps: 0, quietSteps: 0, quietIncrement: -1 };
  if (tail === 'settle') {
    const { period, lag, leastHeight } = timing;
    schedule.quietSteps = Math.ceil(period / step);
    schedule.quietIncrement = (SETTLED_DRIFT_RATIO * leastHeight * step) / lag;
    schedule.steps = lastShaken + Math.ceil((SETTLING_PERIODS * period) / step);
    if (lastShaken < MOST_STEPS / 2) schedule.steps = Math.min(schedule.steps, MOST_STEPS);
  } else {
    const seconds = (points - 1) * dt + (tail ?? TAIL_PERIODS * timing.period);
    schedule.steps = Math.max(1, lastShaken, Math.round(seconds / step));
  }
  if (schedule.steps > MOST_STEPS) {
    throw new InputError(
      `A run of ${formatNumber(schedule.steps * step)} s at the step that this structure needs, ${formatNumber(step)} s, would take ` +
        `more than ${formatNumber(MOST_STEPS)} steps. Soften its stiffest story, or shorten the motion or freeVibration.`,
      ['structure'],
    );
  }
  return schedule;
}

// The longest step for one frame under one motion. It aims at 1% in peak drift and 3% in peak floor acceleration.
// The forms follow from the truncation errors of the leapfrog method, and the constants from `npm run bench -- accuracy`.

import type { MotionScales } from '../motion/scales.ts';
import type { Timing } from '../structure/timing.ts';
import type { Batch } from './engine.ts';

/** s. The higher modes of a tall, soft frame lie where records are strongest. */
const LONGEST_STEP = 0.02;
/** The step over √(PGD / PGA). */
const GROUND_STEP = 0.17;
/** The most that (c / m) h² × the ground's jerk may be, over the floors' acceleration. */
const DASHPOT_LAG = 0.036;
/** The most that (ω h)² / ζ may be in the first three modes and in the highest. Later modes carry less of the response. */
const DETUNING = [0.3, 0.6, 1, 1.2];
/** rad/s. Few motions have much energy above it. */
const MOTION_BAND = 100;

/**
 * A soft frame stands still while the ground moves, so its drift is the ground's displacement. A step h misses that peak
 * by up to PGA h² / 8, and averaging the motion takes off PGA h² / 12 more.
 */
function followsGround({ displacement }: MotionScales): number {
  return GROUND_STEP * Math.sqrt(displacement);
}

/**
 * Dashpots see an extrapolated velocity, which is out by about h² × jerk / 3. That puts c / m times as much into the
 * acceleration of the floor. Floors feel what the dashpots and springs pass on, and about the PGA at most.
 */
function followsDashpots({ modes, dashpotRate }: Timing, { jerk, velocity, displacement }: MotionScales): number {
  const { frequency } = modes[modes.length - 1];
  const springs = frequency * Math.min(frequency * displacement, velocity / 4);
  const floors = Math.min(1, dashpotRate * velocity + springs);
  return Math.sqrt((DASHPOT_LAG * floors) / (dashpotRate * jerk));
}

/**
 * The method raises a frequency by (ω h)² / 24 of itself, and a peak changes by up to 0.4 / ζ times as much. Without
 * damping, the length of the run limits how sharp a resonance can be. A mode counts for less where it is well damped, or
 * above the motion's band.
 */
function keepsTune({ modes }: Timing, { jerk }: MotionScales, seconds: number): number {
  const band = Math.max(MOTION_BAND, jerk);
  let step = Infinity;
  for (let mode = 0; mode < modes.length; mode++) {
    const { frequency, dampingRatio } = modes[mode];
    const width = dampingRatio + 1.5 / (frequency * seconds);
    const slight = (1 + 12 * dampingRatio) * (1 + (frequency / band) ** 2);
    step = Math.min(step, Math.sqrt(DETUNING[mode] * width * slight) / frequency);
  }
  return step;
}

/** Whether a batch's steps must be short enough for floor accelerations, which ask more than drifts do. */
export function resolvesAcceleration({ forAcceleration, demands, trace }: Batch): boolean {
  const responses = [...demands, ...(trace?.channels.map(({ response }) => response) ?? [])];
  return forAcceleration ?? responses.some((name) => name === 'acceleration' || name === 'peakFloorAcceleration');
}

/** @param seconds the longest that the run may last */
export function runStep(timing: Timing, motion: MotionScales, seconds: number, forAcceleration: boolean): number {
  const step = Math.min(timing.accurateStep, LONGEST_STEP, followsGround(motion), keepsTune(timing, motion, seconds));
  return forAcceleration ? Math.min(step, timing.accelerationStep, followsDashpots(timing, motion)) : step;
}

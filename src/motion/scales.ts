// How quickly a motion changes, as far as the time step needs to know. Nothing here depends on its scale factor.

import type { Accelerogram, Motions } from './motions.ts';

/** Peaks of the ground's motion, each over its peak acceleration. */
export interface MotionScales {
  /** 1/s */
  jerk: number;
  /** s */
  velocity: number;
  /** s² */
  displacement: number;
}

/**
 * A stochastic motion is made only where it is used, so it is taken for a sharp one: at 0.5 g it would have peaks of
 * 0.25 m/s and 2 cm.
 */
const SHARP: MotionScales = { jerk: 100, velocity: 0.05, displacement: 0.004 };

/** The corner, rad/s, of the critically damped high-pass filter that keeps an error of baseline out of the integrals. */
const CORNER = 0.5;

const measured = new WeakMap<Accelerogram, MotionScales>();

function measure({ dt, acceleration }: Accelerogram): MotionScales {
  const peak = { jump: 0, acceleration: 0, velocity: 0, displacement: 0 };
  const kept = Math.exp(-CORNER * dt);
  let [last, leaky, displacement] = [acceleration[0], 0, 0];
  for (let i = 0; i < acceleration.length; i++) {
    const value = acceleration[i];
    leaky = kept * leaky + value * dt;
    displacement = kept * displacement + leaky * dt;
    peak.jump = Math.max(peak.jump, Math.abs(value - last));
    peak.acceleration = Math.max(peak.acceleration, Math.abs(value));
    peak.velocity = Math.max(peak.velocity, Math.abs(leaky - CORNER * displacement));
    peak.displacement = Math.max(peak.displacement, Math.abs(displacement));
    last = value;
  }
  if (!(peak.acceleration > 0 && peak.displacement < Infinity)) return SHARP;
  return {
    jerk: peak.jump / dt / peak.acceleration,
    velocity: peak.velocity / peak.acceleration,
    displacement: peak.displacement / peak.acceleration,
  };
}

/** A record is measured once, however many runs it shakes. */
export function scalesOf(motions: Motions, index: number): MotionScales {
  if (motions.kind === 'synthetic') return SHARP;
  const record = motions.records[index];
  const scales = measured.get(record) ?? measure(record);
  measured.set(record, scales);
  return scales;
}

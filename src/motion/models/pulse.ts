// The pulse of shaders/motion/pulse.wgsl, on the host.

import { exposed } from '../../kernel/host.ts';
import { shaders } from '../../kernel/shaders.ts';

export interface Pulse {
  /** g s; 0 for none */
  amplitude: number;
  /** s */
  period: number;
  cycles: number;
  /** rad */
  phase: number;
  /** s */
  centre: number;
}

const pulseFrom = exposed(shaders('motion/phasor', 'motion/pulse'), 'pulseFrom');

/** Adds the pulse's acceleration, g, to a motion whose first point is at time 0. */
export function addPulse(acceleration: Float64Array, dt: number, pulse: Pulse): void {
  const { amplitude, period, cycles, phase, centre } = pulse;
  for (let first = 0; first < acceleration.length; first += 4) {
    const four = pulseFrom([amplitude, period, cycles, phase, centre, dt, first]);
    for (let i = first; i < Math.min(first + 4, acceleration.length); i++) acceleration[i] += four[i - first];
  }
}

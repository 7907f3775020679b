// The exact step of a linear oscillator under ground motion that is linear over the step (Nigam and Jennings 1969),
// for shaders/motion/measures.wgsl. The state is x = ω² u and y = ω u̇, both in g, so that the
// pseudo-spectral acceleration is the peak of |x|.

/** Radians of the oscillator's cycle in one sub-step. A cubic through both ends then finds a peak to 0.03%. */
const WIDEST_ANGLE = 0.6;
/** An oscillator that would need more sub-steps is nearly rigid, so its peaks fall on the motion's own samples. */
const MOST_SUBSTEPS = 64;

export interface OscillatorStep {
  /** How many of these steps make one of the motion's. */
  substeps: number;
  /** ω times the sub-step, for finding peaks inside it; 0 where it is too long for that. */
  angle: number;
  /**
   * Δx and Δy as linear functions of x + a, y and Δa. Increments keep their precision in f32 at long periods, where the
   * new state is nearly the old one.
   */
  x: [number, number, number];
  y: [number, number, number];
}

/** `period` and `dt` in s. At period 0 the oscillator stays still, and `spectralAcceleration` gives the PGA. */
export function oscillatorStep(period: number, damping: number, dt: number): OscillatorStep {
  if (period === 0) return { substeps: 1, angle: 0, x: [0, 0, 0], y: [0, 0, 0] };
  const whole = (2 * Math.PI * dt) / period;
  const needed = Math.ceil(whole / WIDEST_ANGLE);
  const substeps = Math.min(needed, MOST_SUBSTEPS);
  const angle = whole / substeps;
  const damped = Math.sqrt(1 - damping ** 2);
  const decay = Math.exp(-damping * angle);
  const sine = (decay * Math.sin(damped * angle)) / damped;
  const cosineLessOne = Math.expm1(-damping * angle) - 2 * decay * Math.sin((damped * angle) / 2) ** 2;
  const [xx, yy] = [cosineLessOne + damping * sine, cosineLessOne - damping * sine];
  return {
    substeps,
    angle: needed > substeps ? 0 : angle,
    x: [xx, sine, (sine - 2 * damping * xx) / angle - 1],
    y: [-sine, yy, xx / angle],
  };
}

/** What is known of an oscillator when its motion ends, in g. */
export interface OscillatorEnd {
  x: number;
  y: number;
  peak: number;
  pga: number;
}

/** The peak of |x| during the motion or in the free vibration after it, whose first extreme is its largest. */
export function spectralAcceleration(period: number, damping: number, { x, y, peak, pga }: OscillatorEnd): number {
  if (period === 0) return pga;
  const damped = Math.sqrt(1 - damping ** 2);
  const phase = (Math.atan2(y * damped, x + damping * y) + Math.PI) % Math.PI;
  const extreme = x * Math.cos(phase) + ((y + damping * x) / damped) * Math.sin(phase);
  return Math.max(peak, Math.abs(extreme) * Math.exp((-damping * phase) / damped));
}

/** Below this step, s, an increment is lost in the rounding of an f32 drift. */
export const SHORTEST_STEP = 1e-5;

/** What the choice of a run's steps needs to know of a frame. shaders/structure/shear-frame.wgsl works it out. */
export interface Timing {
  /** The first period, s, or that of a tuned mass or of bearings that have yielded, if it is longer. */
  period: number;
  /** s: the longest step that is accurate, that beyond which the integration blows up, and that for floor accelerations */
  accurateStep: number;
  stableStep: number;
  accelerationStep: number;
  /** c / m of the dashpots that join the first floor to the ground, 1/s. */
  dashpotRate: number;
  /** s: a story's speed times this is about how far it still has to go before it rests */
  lag: number;
  /** Of any story: m, and N/m with P-delta. */
  leastHeight: number;
  leastStiffness: number;
  /** The first three and the highest, in rad/s, with their Rayleigh or modal damping. Dampers may miss a mode, and do not count. */
  modes: { frequency: number; dampingRatio: number }[];
}

/** @param stated the study's own step, if it has one */
export function canIntegrate({ leastStiffness, accurateStep, stableStep }: Timing, stated?: number): boolean {
  const step = stated ?? accurateStep;
  return leastStiffness > 0 && step >= SHORTEST_STEP && step < stableStep;
}

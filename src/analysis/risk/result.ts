// The result keys that `risk`, `ida`, `stripes` and `cloud` share.

import type { Interval } from '../../numerics/intervals.ts';
import type { Intensity } from '../../risk/intensity.ts';
import type { Archetype, collapseMargin } from '../../risk/p695.ts';
import type { DemandHazard, HazardLevel, LimitStateRisk } from '../../risk/result.ts';
import type { Demand } from '../../structure/demands.ts';

export interface Assessment<State extends LimitStateRisk = LimitStateRisk> {
  intensity: Intensity | null;
  limitStates: State[];
  hazard?: { intensity: number[]; annualRate: number[] };
  hazardLevels?: HazardLevel[];
  mceIntensity?: number;
  p695?: Archetype & ReturnType<typeof collapseMargin> & { limitState: string; acmrInterval: Interval | null };
  /** Over the replacement cost. */
  expectedAnnualLoss?: number | null;
  expectedAnnualLossInterval?: Interval | null;
  /** The demand that curves, fractiles and `demandHazard` are of. */
  demand?: Demand;
  demandHazard?: DemandHazard;
}

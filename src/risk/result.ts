// The result keys that `risk`, `ida`, `stripes` and `cloud` share. Intervals are at 95%, and null where the data give
// none. Keys that need a hazard are left out without one.

import type { Interval } from '../numerics/intervals.ts';
import type { Contribution } from './annual-rate.ts';
import type { FactoredCheck, PowerLaw } from './closed-forms.ts';
import type { FragilityFit } from './fragility/fragility.ts';

export interface HazardLevel {
  probability: number;
  years: number;
  annualRate: number;
  /** Null, like the log-log slope `k` there, when the hazard curve does not reach this rate. */
  intensity: number | null;
  k: number | null;
}

/** A limit state against one hazard level. */
export interface Check {
  /** Whether the annual rate, with any epistemic uncertainty in it, is at most the level's. */
  passes: boolean;
  /** At the level's intensity. */
  failureProbability: number | null;
  /** That the annual rate is at most the level's, given the epistemic uncertainty. */
  confidence: number | null;
  dcfd?: FactoredCheck & { demand: number; capacity: number; b: number };
}

export interface EpistemicRisk {
  /** By the mean method. */
  totalDispersion: number;
  annualRate?: number;
  annualRateInterval?: Interval | null;
  confidenceLevels: { confidence: number; median: number; annualRate?: number }[];
}

export interface LimitStateRisk {
  name: string;
  median: number | null;
  medianInterval: Interval | null;
  dispersion: number | null;
  dispersionInterval: Interval | null;
  method?: FragilityFit['method'];
  /** Why there is no fit. */
  unidentified?: string;
  /** The median lies outside the intensities that were run. */
  extrapolated?: boolean;
  /** The fragility, with its pointwise interval where there is one. */
  curve?: { intensity: number[]; probability: number[]; low?: number[]; high?: number[] };
  annualRate?: number | null;
  annualRateInterval?: Interval | null;
  probabilityIn50Years?: number;
  contribution?: Contribution;
  closedForm?: PowerLaw & { firstOrder: number; secondOrder: number | null };
  checks?: Check[];
  safetyMargin?: number;
  safetyMarginInterval?: Interval | null;
  epistemic?: EpistemicRisk;
}

export interface DemandHazard {
  demand: number[];
  annualRate: number[];
  annualRateInterval: (Interval | null)[];
  /** From a power law for the hazard and another for the median demand. */
  closedForm: (number | null)[];
}

import type { Fragility } from '../../risk/fragility/fragility.ts';
import type { LimitStateRisk } from '../../risk/result.ts';
import type { Assessment } from '../risk/result.ts';

export interface IdaLimitState extends LimitStateRisk {
  /** For each sample, the lowest intensity that reaches the limit state; null where it is censored. */
  capacities: (number | null)[];
  censored: number;
  /** The demand at those intensities. */
  demandAtCapacity: Fragility | null;
}

export interface IdaResult extends Assessment<IdaLimitState> {
  /** The name of each sample's motion. */
  motions: string[];
  histories: number;
  /** The first samples' runs that stood, and the intensity of collapse if there was one. */
  curves: { intensity: number[]; demand: number[]; collapse: number | null }[];
  /** Fractiles of the intensity at which each demand is first reached; null where too many curves never reach it. */
  fractiles: { demand: number[] } & Record<'p16' | 'p50' | 'p84', (number | null)[]>;
}

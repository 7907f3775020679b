import type { LimitStateRisk } from '../../risk/result.ts';
import type { Assessment } from '../risk/result.ts';

export interface StripesResult extends Assessment<LimitStateRisk & { failed: number[] }> {
  /** Runs in each stripe. */
  samples: number;
  /** Fractiles of the demand are null where they fall among the collapses. */
  stripes: ({ intensity: number; collapsed: number } & Record<'p16' | 'p50' | 'p84', number | null>)[];
}

import type { DemandLaw } from '../../risk/closed-forms.ts';
import type { Assessment } from '../risk/result.ts';

export interface CloudResult extends Assessment {
  samples: number;
  collapsed: number;
  /** Median demand = a × intensity^b, over the runs that stood. */
  regression: DemandLaw | null;
  /** The first samples. The demand is null after a collapse. */
  points: { intensity: number[]; demand: (number | null)[] };
}

import type { Decomposition } from '../../statistics/sobol-indices.ts';

export interface OutputResult extends Omit<Decomposition, 'indices'> {
  name: string;
  /** By falling total index. */
  indices: (Decomposition['indices'][number] & { variables: string[] })[];
}

export interface SensitivityResult {
  samples: number;
  collapses: number;
  demands: OutputResult[];
  /** Of reaching each limit state or not; `mean` is its probability. */
  limitStates: OutputResult[];
}

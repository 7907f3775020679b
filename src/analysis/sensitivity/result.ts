import { z } from 'zod';
import { count, interval, object } from '../../statistics/result.ts';

const index = object({ index: z.number(), interval });

const output = object({
  name: z.string(),
  mean: z.number(),
  sd: z.number(),
  indices: z
    .array(object({ variables: z.array(z.string()), firstOrder: index, total: index }))
    .describe("Sobol' indices of each variable or group, by falling total index; empty when the output does not vary"),
});

export const sensitivityResult = object({
  samples: count('Histories run'),
  collapses: count('Those that collapsed'),
  demands: z.array(output),
  limitStates: z.array(output).describe('Of reaching each limit state or not; `mean` is its probability'),
});

export type OutputResult = z.output<typeof output>;
export type SensitivityResult = z.output<typeof sensitivityResult>;

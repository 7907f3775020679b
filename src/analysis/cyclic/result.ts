import type { z } from 'zod';
import { numbers, object } from '../../statistics/result.ts';

export const cyclicResult = object({ forces: numbers('N, one for each drift') });

export type CyclicResult = z.output<typeof cyclicResult>;

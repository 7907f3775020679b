// The schema of each analysis's result. A run imports only the types, so that no schema slows the command's start.

import type { z } from 'zod';
import { cloudResult } from './cloud/result.ts';
import { comparisonResult } from './comparison/result.ts';
import { cyclicResult } from './cyclic/result.ts';
import { designResult } from './design/result.ts';
import { reliabilityResult } from './dpim/result.ts';
import { idaResult } from './ida/result.ts';
import { motionsResult } from './motions/result.ts';
import { pushoverResult } from './pushover/result.ts';
import { responseResult } from './response/result.ts';
import { riskResult } from './risk/result.ts';
import { sensitivityResult } from './sensitivity/result.ts';
import { sequencesResult } from './sequences/result.ts';
import { stripesResult } from './stripes/result.ts';
import type { ANALYSES } from './table.ts';

export type AnalysisType = keyof typeof ANALYSES;

export const RESULTS = {
  cyclic: cyclicResult,
  response: responseResult,
  reliability: reliabilityResult,
  comparison: comparisonResult,
  sensitivity: sensitivityResult,
  motions: motionsResult,
  pushover: pushoverResult,
  ida: idaResult,
  stripes: stripesResult,
  cloud: cloudResult,
  risk: riskResult,
  sequences: sequencesResult,
  design: designResult,
} satisfies Record<AnalysisType, z.ZodObject>;

export type ResultOf<Type extends AnalysisType> = z.output<(typeof RESULTS)[Type]>;

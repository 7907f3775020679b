// The build replaces this file's declarations with types written from the JSON Schema, so that users need no zod.

import type { AnalysisType, ResultOf } from '../analysis/results.ts';
import type { VariantResult } from '../analysis/variants/result.ts';
import type { RunRecord as WithStudy } from '../run/result.ts';

export type RunRecord = Omit<WithStudy, 'study'>;

export type Answers = {
  [Type in AnalysisType]: ResultOf<Type> & { caseName?: string; variants?: (VariantResult & ResultOf<Type>)[] };
};

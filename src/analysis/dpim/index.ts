import { defineAnalysis } from '../analysis.ts';
import { dpimSchema } from './keys.ts';
import { runDpim } from './run.ts';

export const dpim = defineAnalysis({ schema: dpimSchema, run: runDpim });

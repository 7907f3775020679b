import type { z } from 'zod';
import { version } from '../../package.json';
import type { Study } from '../study/study.ts';
import type { runRecord } from './result-schema.ts';

/** The package's version. */
export const VERSION: string = version;

/** The layout of result.json. It rises only when a key changes its meaning. */
export const RESULT_FORMAT = 1;

/** What every result holds, whatever its analysis. */
export type RunRecord = z.output<typeof runRecord> & { study: Study };
export type InputFile = RunRecord['inputs'][number];
export type Timing = RunRecord['timing'];

/** The contents of result.json: the analysis's own keys beside the record of the run. */
export type StudyResult = RunRecord & Record<string, unknown>;

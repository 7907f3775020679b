import { z } from 'zod';
import { setupSchema, unitsSchema } from '../analysis/setup.ts';
import { analysisSchema } from '../analysis/table.ts';
import { benefitCostKey, costKey } from '../analysis/variants/benefit-cost.ts';
import { InputError, type KeyPath } from '../errors.ts';
import type { Structure } from '../structure/schema.ts';
import { circularPath, partAt } from '../text/blocks.ts';
import { describeIssues, formatKey, type Problem } from '../text/issues.ts';
import { checkInUnits } from './units/check.ts';
import { STUDY_RULE } from './units/dimensions.ts';

export const MOST_CASES = 256;

const changes = 'Dotted paths into the study, such as motion.distance or structure.stories.0.mass';

export const studySchema = setupSchema.extend({
  analysis: analysisSchema,
  caseName: z.string().min(1).optional().describe('The name of the study as written, beside its variants'),
  variants: z
    .array(
      z.strictObject({
        name: z.string().min(1),
        set: z.record(z.string(), z.unknown()).describe(`${changes}, with new values`),
        cost: costKey,
      }),
    )
    .max(MOST_CASES)
    .optional()
    .describe('Named changes, run on the same random numbers'),
  sweep: z
    .record(z.string(), z.array(z.unknown()).min(1).max(MOST_CASES))
    .optional()
    .describe(`${changes}, with the values to try`),
  benefitCost: benefitCostKey,
});

/** A study that has been checked, with its defaults filled in. It is in its own units, and is stored as it is. */
export type Study = z.output<typeof studySchema>;
/** One case as it is run: in SI, with its stories listed, and a mass for every weight. */
export type CaseStudy = Omit<Study, 'units' | 'structure'> & { structure?: Structure };
/** A study as a user writes it. */
export type StudyInput = z.input<typeof studySchema>;

/** All that is wrong with a study's keys and values. */
export class StudyProblems extends InputError {
  constructor(readonly problems: Problem[]) {
    super(problems.map(({ path, message }) => withKey(path, message)).join('\n'));
  }
}

/** "seed must be a number", or "structure: A sentence of its own." */
export function withKey(key: KeyPath, message: string): string {
  return `${key.length > 0 ? formatKey(key) : 'The study'}${/^[a-z]/.test(message) && !/^\w+ [(+]|^(min|cov|beta) /.test(message) ? '' : ':'} ${message}`;
}

/** Puts an `InputError`'s key into its message, where there is no file to point into. Any other error passes through. */
export function nameKey(error: unknown): unknown {
  return error instanceof InputError && error.key
    ? new StudyProblems([{ path: error.key, message: error.message }])
    : error;
}

const MOST_PROBLEMS = 8;

function checkAsTyped(raw: unknown): { data?: Study; problems: Problem[] } {
  const stated = partAt(raw, ['units']);
  if (stated === undefined) {
    const { data } = studySchema.safeParse(raw);
    return { data, problems: data ? [] : describeIssues(studySchema, raw) };
  }
  const { data: units } = unitsSchema.safeParse(stated);
  if (units) return checkInUnits(studySchema, raw, STUDY_RULE, units);
  return { problems: describeIssues(z.object({ units: unitsSchema }), raw) };
}

/** Checks keys and values, and fills in defaults. Checking a checked study changes nothing. */
export function checkKeys(raw: unknown): Study {
  const version = (raw as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1) {
    throw new StudyProblems([
      { path: ['version'], message: `is ${version}, but this shakeframe reads version 1. Update shakeframe.` },
    ]);
  }
  const circle = circularPath(raw);
  if (circle) throw new StudyProblems([{ path: circle, message: 'holds itself. Put a copy there.' }]);
  const { data, problems } = checkAsTyped(raw);
  if (!data) throw new StudyProblems(problems.slice(0, MOST_PROBLEMS));
  const names = data.limitStates.map(({ name }) => name);
  const repeat = names.findIndex((name, i) => names.indexOf(name) < i);
  if (repeat < 0) return data;
  throw new StudyProblems([
    { path: ['limitStates', repeat, 'name'], message: 'is that of an earlier limit state. Give each its own.' },
  ]);
}

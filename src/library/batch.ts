// A caller's arrays, checked and copied into a batch for the engine.

import { z } from 'zod';
import { freeVibrationKey } from '../analysis/keys.ts';
import type { Batch } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { range } from '../numerics/arrays.ts';
import { DEMAND_NAMES, type Demand, SPRING_DEMANDS, type SpringDemandName, splitDemand } from '../structure/demands.ts';
import { type Structure, withMasses, writtenStructureSchema } from '../structure/schema.ts';
import { springHas } from '../structure/springs.ts';
import { storyKinds } from '../structure/stories.ts';
import { StudyProblems } from '../study/study.ts';
import { describeIssues } from '../text/issues.ts';
import { suggest } from '../text/suggest.ts';

function numbers(least: number, kind = 'finite numbers', fits: (value: number) => boolean = Number.isFinite) {
  const isColumn = (value: unknown) =>
    (Array.isArray(value) || ArrayBuffer.isView(value)) &&
    (value as number[]).length >= least &&
    (value as number[]).findIndex((item) => !fits(item)) < 0;
  return z
    .custom<ArrayLike<number>>(isColumn, `must be an array or a typed array of ${least} or more ${kind}`)
    .transform((values) => new Float64Array(values));
}

const batchSchema = z.strictObject({
  structure: writtenStructureSchema
    .refine(({ stories = [] }) => Array.isArray(stories), {
      message: 'must be a list. A table is read only in a study.',
      path: ['stories'],
    })
    .transform(withMasses),
  motions: z.array(z.object({ dt: z.number().min(1e-5).max(0.5), acceleration: numbers(2) })).min(1),
  motion: numbers(1, 'indices into motions', (value) => value >>> 0 === value).optional(),
  scale: numbers(1).optional(),
  variables: z.record(z.string(), numbers(1)).default({}),
  demands: z.array(z.string()),
  freeVibration: freeVibrationKey,
});

function checkDemand(demand: string, structure: Structure): Demand {
  const { name, spring: only } = splitDemand(demand as Demand);
  if (!DEMAND_NAMES.includes(name) || (only !== undefined && !(name in SPRING_DEMANDS)))
    throw new InputError(`There is no demand "${demand}". ${suggest(name, DEMAND_NAMES)}`);
  const springs = storyKinds(structure).flat();
  const chosen = springs.filter((spring) => (only ?? spring.name) === spring.name);
  if (name in SPRING_DEMANDS && !chosen.some((spring) => springHas(spring, name as SpringDemandName)))
    throw new InputError(`No spring${only === undefined ? '' : ` named "${only}"`} gives ${name}.`);
  return demand as Demand;
}

export function checkBatch(given: unknown): Batch {
  if (typeof given !== 'object' || given === null)
    throw new InputError('A batch is an object with a structure, motions and demands.');
  const { data } = batchSchema.safeParse(given);
  if (!data) throw new StudyProblems(describeIssues(batchSchema, given));
  const { structure, motions: records, scale, variables, demands, freeVibration } = data;
  const lone = () => new Uint32Array((scale ?? Object.values(variables)[0])?.length ?? 1);
  const motion = new Uint32Array(data.motion ?? (records.length > 1 ? range(records.length) : lone()));
  return {
    structure,
    motions: { kind: 'recorded', records },
    motion,
    scale: scale ?? new Float64Array(motion.length).fill(1),
    variables,
    demands: [...new Set(demands)].map((demand) => checkDemand(demand, structure)),
    freeVibration,
  };
}

// A structure whose numbers differ from sample to sample. Those are held to the same rules as numbers in the study.

import type { z } from 'zod';
import { InputError, type KeyPath } from '../errors.ts';
import type { Columns } from '../numerics/arrays.ts';
import { type Quantity, quantityColumn, type Resolved, resolve, variablesIn } from '../quantity.ts';
import { partAt } from '../text/blocks.ts';
import { formatNumber } from '../text/format.ts';
import { describeIssues } from '../text/issues.ts';
import { type Bearing, bearingProblem, isSpring } from './bearings.ts';
import { type Frame, frameOf } from './frame.ts';
import { lawOf } from './laws/table.ts';
import { dampingSchema, isolationSchema, type Structure } from './schema.ts';
import { springProblem } from './spring-checks.ts';
import { entryKey, storyEntries } from './stories.ts';
import { storySchema } from './story.ts';

/** The names of the variables that a structure uses. */
export function variablesOf(structure: Structure): string[] {
  return [...new Set(variablesIn(structure).map(({ name }) => name))];
}

function requireColumns(structure: Structure, variables: Columns): string[] {
  const names = variablesOf(structure);
  const missing = names.find((name) => !Object.hasOwn(variables, name));
  if (missing) throw new InputError(`The structure uses $${missing}, for which no values are given.`);
  return names;
}

/** The frame of one row of `variables`, or an `InputError` that says what is wrong with it and gives its values. */
export function sampledFrame(structure: Structure, variables: Columns, row: number): Frame {
  const names = requireColumns(structure, variables);
  const sample = <T>(part: T, schema: z.ZodType, key: (within: KeyPath) => KeyPath) => {
    const resolved = resolve(part, (name) => variables[name][row]);
    if (variablesIn(part).length === 0 || schema.safeParse(resolved).success) return resolved;
    const [{ path, message }] = describeIssues(schema, resolved);
    throw new InputError(message, key(path));
  };
  try {
    const { building: _, ...common } = structure;
    const stories = storyEntries(structure).map((entry, i) =>
      sample(entry, storySchema, (within) => entryKey(structure, i, ...within)),
    );
    const damping = sample(structure.damping, dampingSchema, (within) => ['structure', 'damping', ...within]);
    const isolation = sample(structure.isolation, isolationSchema, (within) => ['structure', 'isolation', ...within]);
    return frameOf({ ...common, stories, damping, isolation } as Parameters<typeof frameOf>[0]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const key = structure.building && error.key?.[1] === 'stories' ? ['structure', 'building'] : error.key;
    if (names.length === 0) throw new InputError(error.message, key);
    const values = names.map((name) => `$${name} = ${formatNumber(variables[name][row], 4)}`).join(', ');
    const cure = 'If that is a rare draw, bound the variable with min and max, or make it lognormal.';
    throw new InputError(`${error.message} This is in a sample with ${values}. ${cure}`, key);
  }
}

/** The rows of a column's least and greatest values, or of one that is no number. */
function extremeRows(column: Float64Array): number[] {
  let [least, greatest] = [0, 0];
  for (let row = 0; row < column.length; row++) {
    if (Number.isNaN(column[row])) return [row];
    if (column[row] < column[least]) least = row;
    if (column[row] > column[greatest]) greatest = row;
  }
  return [least, greatest];
}

/**
 * The value of each of a structure's quantities in every row of `variables`, by its text. Throws as `sampledFrame` does
 * for a row whose numbers break a rule. Whether a frame stands and can be integrated is found where its modes are.
 */
export function checkedQuantities(structure: Structure, variables: Columns, count: number): Map<string, Float64Array> {
  requireColumns(structure, variables);
  const columns = new Map<string, Float64Array>();
  const usesIn = (part: unknown) =>
    variablesIn(part).map(({ key }) => {
      const text = partAt(part, key) as Quantity & string;
      if (!columns.has(text)) columns.set(text, quantityColumn(text, variables, count));
      return { key, column: columns.get(text) as Float64Array };
    });
  const at = <T>(part: T, row: number) => resolve(part, (name) => variables[name][row]);
  // A rule for one number is a range, so only its extremes need be tried.
  const extremesOf = (part: unknown) => new Set(usesIn(part).flatMap(({ column }) => extremeRows(column)));

  function checkTogether(spring: Bearing): void {
    const check = (isSpring(spring) ? lawOf(spring).check : bearingProblem) as typeof bearingProblem | undefined;
    const values = at(spring, 0) as Resolved<Bearing>;
    const uses = usesIn(spring).map(({ key, column }) => ({
      holder: partAt(values, key.slice(0, -1)) as Record<string | number, number>,
      name: key[key.length - 1],
      column,
    }));
    for (let row = 0; check && uses.length > 0 && row < count; row++) {
      for (const { holder, name, column } of uses) holder[name] = column[row];
      if (check(values)) sampledFrame(structure, variables, row);
    }
  }

  for (const entry of storyEntries(structure)) {
    for (const row of extremesOf(entry)) {
      const story = at(entry, row);
      const springs = [...story.springs, ...(story.tunedMass?.springs ?? [])];
      if (!storySchema.safeParse(story).success || springs.some(springProblem)) sampledFrame(structure, variables, row);
    }
    [...entry.springs, ...(entry.tunedMass?.springs ?? [])].forEach(checkTogether);
  }
  const { isolation } = structure;
  if (isolation) {
    for (const row of extremesOf(isolation)) {
      const own = at(isolation, row);
      if (!isolationSchema.safeParse(own).success || own.springs.some((one) => isSpring(one) && springProblem(one)))
        sampledFrame(structure, variables, row);
    }
    isolation.springs.forEach(checkTogether);
  }
  for (const row of extremesOf(structure.damping))
    if (!dampingSchema.safeParse(at(structure.damping, row)).success) sampledFrame(structure, variables, row);
  return columns;
}

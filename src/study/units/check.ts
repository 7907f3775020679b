// The schema's bounds and defaults are in SI, so what is typed in other units is checked as its value in SI.

import type { z } from 'zod';
import { partAt } from '../../text/blocks.ts';
import { formatNumber } from '../../text/format.ts';
import { describeIssues, formatKey, type Problem } from '../../text/issues.ts';
import { type Dimension, SI, sizeOf, type Units, unitName } from '../../units.ts';
import { type Leaf, leavesOf, mapLeaves, type Rule } from './dimensions.ts';

/** Keys whose unit has an exponent are checked only for their sign, so any exponent will do here. */
const dimensionOf = ({ measure }: Leaf): Dimension => measure?.at(1) ?? {};

function asTyped(problem: Problem, leaves: Leaf[], units: Units): Problem {
  const leaf = leaves.find(({ path }) => formatKey(path) === formatKey(problem.path));
  if (typeof leaf?.value !== 'number' || !Number.isFinite(leaf.value) || !/, but is [^ ]+$/.test(problem.message))
    return problem;
  const [dimension, value] = [dimensionOf(leaf), leaf.value];
  if (sizeOf(dimension, units) === 1) return problem;
  const inSI = `${formatNumber(value * sizeOf(dimension, units))} ${unitName(dimension, SI)}`;
  const message = /^must be (above 0|at least 0|a [a-z ]+),/.test(problem.message)
    ? problem.message.replace(/[^ ]+$/, `${value}.`)
    : `is ${value} ${unitName(dimension, units)}, or ${inSI}, which is out of range. Check it against the study's units.`;
  return { ...problem, message };
}

/** `raw` in its own units, with those defaults filled in that are the same in any; or else what is wrong with it. */
export function checkInUnits<Schema extends z.ZodType>(
  schema: Schema,
  raw: unknown,
  rule: Rule,
  units: Units,
): { data?: z.output<Schema>; problems: Problem[] } {
  const sizeAt = (leaf: Leaf) => (typeof leaf.value === 'number' ? sizeOf(dimensionOf(leaf), units) : 1);
  const converted = mapLeaves(raw, rule, (leaf) =>
    sizeAt(leaf) === 1 ? leaf.value : Number(leaf.value) * sizeAt(leaf),
  );
  const { data } = schema.safeParse(converted);
  if (data === undefined) {
    const leaves = leavesOf(raw, rule);
    return { problems: describeIssues(schema, converted).map((problem) => asTyped(problem, leaves, units)) };
  }
  return {
    data: mapLeaves(data, rule, (leaf) => (sizeAt(leaf) === 1 ? leaf.value : partAt(raw, leaf.path))),
    problems: [],
  };
}

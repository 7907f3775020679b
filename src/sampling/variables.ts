// A study's variables: their distributions, and a Gaussian copula between them.

import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Columns } from '../numerics/arrays.ts';
import { VARIABLE_NAME } from '../quantity.ts';
import { suggest } from '../text/suggest.ts';
import type { RandomInput } from './distribution.ts';
import { createDistribution, distributionSchema } from './distributions.ts';
import type { Points } from './points.ts';

export const variablesSchema = z.record(z.string().regex(VARIABLE_NAME), z.union([z.number(), distributionSchema]));

export const correlationsSchema = z
  .array(
    z.strictObject({
      between: z.array(z.string()).min(2).describe('Every pair of these variables has the coefficient'),
      coefficient: z.number().gt(-1).lt(1).describe('Of their normal scores; for lognormal variables, of their logs'),
    }),
  )
  .max(10_000);

export interface Variables {
  /** The random ones, in the study's order. */
  inputs: RandomInput[];
  /** Every variable's median, or its value if it is a plain number. */
  medians: Record<string, number>;
  correlated: Set<string>;
  /** Every variable's value at each point. The inputs take the first dimensions. */
  valuesAt(points: Points): Columns;
}

function choleskyFactor(names: string[], correlations: z.output<typeof correlationsSchema>): number[][] {
  const matrix = Matrix.eye(names.length);
  const paired = Matrix.eye(names.length);
  for (const [index, { between, coefficient }] of correlations.entries()) {
    const key = ['correlations', index, 'between'];
    const unknown = between.find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new InputError(`There is no random variable "${unknown}". ${suggest(unknown, names)}`, key);
    const rows = between.map((name) => names.indexOf(name));
    for (const [i, row] of rows.entries()) {
      for (const column of rows.slice(0, i)) {
        if (paired.get(row, column)) throw new InputError(`${names[row]} and ${names[column]} are paired twice.`, key);
        paired.set(row, column, 1).set(column, row, 1);
        matrix.set(row, column, coefficient).set(column, row, coefficient);
      }
    }
  }
  const cholesky = new CholeskyDecomposition(matrix);
  if (cholesky.isPositiveDefinite()) return cholesky.lowerTriangularMatrix.to2DArray();
  throw new InputError(
    'These coefficients contradict each other: their matrix is not positive definite. Weaken some.',
    ['correlations'],
  );
}

export function variablesOfStudy(
  stated: z.output<typeof variablesSchema>,
  correlations: z.output<typeof correlationsSchema> = [],
): Variables {
  const inputs = Object.entries(stated).flatMap(([name, spec]) =>
    typeof spec === 'number' ? [] : { name, distribution: createDistribution(spec, ['variables', name]) },
  );
  const constants = Object.entries(stated).filter((entry): entry is [string, number] => typeof entry[1] === 'number');
  const factor =
    correlations.length > 0
      ? choleskyFactor(
          inputs.map(({ name }) => name),
          correlations,
        )
      : undefined;
  return {
    inputs,
    medians: Object.fromEntries([
      ...constants,
      ...inputs.map(({ name, distribution }) => [name, distribution.fromNormal(0)]),
    ]),
    correlated: new Set(correlations.flatMap(({ between }) => between)),
    valuesAt({ count, normal }) {
      const width = normal.length / count;
      const columnOf = ({ distribution }: RandomInput, input: number) => {
        const column = new Float64Array(count);
        const weights = factor?.[input];
        for (let row = 0; row < count; row++) {
          let score = weights ? 0 : normal[row * width + input];
          for (let j = 0; weights && j <= input; j++) score += weights[j] * normal[row * width + j];
          column[row] = distribution.fromNormal(score);
        }
        return column;
      };
      return Object.fromEntries([
        ...constants.map(([name, value]) => [name, new Float64Array(count).fill(value)]),
        ...inputs.map((each, input) => [each.name, columnOf(each, input)]),
      ]);
    },
  };
}

// Springs taken from rest along a drift path, to check a law's parameters against a test.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { resolve, variablesIn } from '../../quantity.ts';
import { variablesOfStudy } from '../../sampling/variables.ts';
import { springSchema } from '../../structure/laws/table.ts';
import { springProblem } from '../../structure/spring-checks.ts';
import { describeIssues } from '../../text/issues.ts';
import { defineAnalysis } from '../analysis.ts';
import { wholeJob } from '../job.ts';
import { checkVariables } from '../model.ts';

const schema = z.strictObject({
  type: z.literal('cyclic'),
  springs: z.array(springSchema).min(1).max(16).describe('In parallel'),
  drifts: z.array(z.number().min(-100).max(100)).min(1).max(100_000).describe('The path, m'),
});

export type CyclicOptions = z.output<typeof schema>;

export function springsOf(options: CyclicOptions, variables: Parameters<typeof variablesOfStudy>[0]) {
  const { medians } = variablesOfStudy(variables);
  checkVariables(options.springs, ['analysis', 'springs'], Object.keys(medians));
  return resolve(options.springs, (name) => medians[name]).map((spring, index) => {
    const [{ path, message } = { path: [], message: springProblem(spring) }] = describeIssues(springSchema, spring);
    if (message) throw new InputError(message, ['analysis', 'springs', index, ...path]);
    return spring;
  });
}

export const cyclic = defineAnalysis({
  schema,

  async prepare(context, options) {
    const { drifts } = options;
    const springs = springsOf(options, context.study.variables);
    if (springs.some(({ law }) => law === 'viscous'))
      context.notice('The path is followed slowly, so a viscous spring adds no force.');
    if (variablesIn(options.springs).some(({ name }) => typeof context.study.variables[name] !== 'number'))
      context.notice('Each random variable is at its median.');
    return wholeJob(async () => {
      const forces = [...(await (await context.engine()).cycle(springs, drifts))];
      await context.list({ rows: { drift: drifts, force: forces } });
      return { forces };
    });
  },
});

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { fitStripes } from '../../risk/fragility/fit.ts';
import type { FragilityFit } from '../../risk/fragility/fragility.ts';
import type { Stripe } from '../../risk/fragility/likelihood.ts';
import type { Intensity } from '../../risk/intensity.ts';
import { type RiskOptions, riskOptionsSchema } from '../../risk/keys.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { wholeJob } from '../job.ts';
import type { LimitState } from '../limit-states.ts';
import { assess } from './assess.ts';
import { loadCriteria } from './criteria.ts';
import { chooseIntensity } from './measure.ts';
import type { Assessment } from './result.ts';

const schema = z.strictObject({ type: z.literal('risk'), ...riskOptionsSchema.shape });

export function stripesOf({ stripes }: LimitState): Stripe[] | undefined {
  return stripes?.im.map((intensity, i) => ({
    intensity,
    failed: stripes.failed[i],
    total: Array.isArray(stripes.total) ? stripes.total[i] : stripes.total,
  }));
}

function fitOf(limitState: LimitState, index: number): FragilityFit {
  const { name, fragility } = limitState;
  const stripes = stripesOf(limitState);
  if (fragility && !stripes) return { method: 'given', ...fragility };
  if (fragility || !stripes)
    throw new InputError(`In a risk analysis, "${name}" needs either "fragility" or "stripes", and not both.`, [
      'limitStates',
      index,
    ]);
  const fit = fitStripes(stripes);
  if ('reason' in fit)
    throw new InputError(`These counts cannot identify a fragility for "${name}": ${fit.reason}.`, [
      'limitStates',
      index,
      'stripes',
    ]);
  return fit;
}

async function statedIntensity(context: Context, options: RiskOptions): Promise<Intensity | undefined> {
  const resolved = options.intensity && (await chooseIntensity(context, options, Number.NaN));
  if (resolved?.periods.some(Number.isNaN)) {
    const key = resolved.measure === 'sa' ? 'period' : 'periods';
    throw new InputError(`A risk analysis has no structure to take a period from. Give "${key}".`, [
      'analysis',
      'intensity',
    ]);
  }
  return resolved;
}

async function run(context: Context, options: z.output<typeof schema>): Promise<Assessment> {
  const { limitStates } = context.study;
  if (limitStates.length === 0)
    throw new InputError('A risk analysis needs limitStates, each with "fragility" or "stripes".', ['limitStates']);
  const fits = limitStates.map(fitOf);
  const result = await assess(
    context,
    await loadCriteria(context, options, await statedIntensity(context, options)),
    fits,
  );
  const column = (key: 'median' | 'dispersion' | 'annualRate') =>
    result.limitStates.map((state) => state[key] ?? Number.NaN);
  const rows = {
    limitState: limitStates.map(({ name }) => name),
    median: column('median'),
    dispersion: column('dispersion'),
    annualRate: column('annualRate'),
  };
  await context.list({ rows });
  return result;
}

export const risk = defineAnalysis({
  schema,
  prepare: async (context, options) => wholeJob(() => run(context, options)),
});

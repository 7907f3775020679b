// Lifetime risk under sequences of earthquakes (Gutiérrez-Urzúa, Freddi and Tubaldi 2025).

import { InputError } from '../../errors.ts';
import { coversIntensity, type Hazard, rateAt } from '../../risk/hazard/curve.ts';
import { loadHazard } from '../../risk/hazard/load.ts';
import type { Intensity } from '../../risk/intensity.ts';
import { randomStream } from '../../sampling/stream.ts';
import type { Demand } from '../../structure/demands.ts';
import { periodsOf } from '../../structure/modes.ts';
import type { Structure } from '../../structure/schema.ts';
import { formatInterval } from '../../text/format.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { askedDemands } from '../asked-demands.ts';
import { sampleJob } from '../job.ts';
import { demandsOf, type LimitState } from '../limit-states.ts';
import { loadModel, medianStructure, requireStructure } from '../model.ts';
import { chooseIntensity } from '../risk/measure.ts';
import { type Plan, sequencesJob } from './job.ts';
import { failureModesOf } from './modes.ts';
import { noticesOf } from './notices.ts';
import { occurrenceOf } from './occurrence.ts';
import { type Options, optionsSchema } from './options.ts';
import { loadPool } from './pool.ts';
import type { SequencesResult } from './result.ts';
import { summarise } from './summary.ts';

export const sequences = defineAnalysis({
  schema: optionsSchema,
  division: () => 'samples',
  async prepare(context, options) {
    const periods = periodsOf(medianStructure(context));
    const intensity = await chooseIntensity(context, options, periods[0]);
    const plan = await planOf(context, options, intensity);
    context.assume('Earthquakes are independent mainshocks, and nothing is repaired between them.');
    return sampleJob({
      ...sequencesJob(context, plan),
      async finish(tally): Promise<SequencesResult> {
        const result = {
          years: options.years,
          periods,
          intensity,
          ...summarise(plan, tally, context.study.limitStates),
        };
        for (const notice of noticesOf(plan, tally, result)) context.notice(notice);
        return result;
      },
    });
  },
});

async function planOf(context: Context, options: Options, intensity: Intensity): Promise<Plan> {
  const { study } = context;
  const structure = requireStructure(context);
  if (!study.hazard)
    throw new InputError('is missing. Sequences are drawn from a curve such as { file: curve.txt }.', ['hazard']);
  if (study.limitStates.length === 0)
    throw new InputError('is empty. Add one such as { name: repair, residualDriftRatio: 0.005 }.', ['limitStates']);
  const modes = failureModesOf(options.failureModes, study.limitStates, structure);
  const demands = followedDemands(options, study.limitStates, structure);
  const hazard = await loadHazard(study.hazard, context, intensity);
  const rate = rateOfEvents(hazard, options.minimumIntensity, intensity);
  const occurrence = occurrenceOf(rate, options);
  const model = await loadModel(context);
  const pool = await loadPool(context, model, intensity, options.pool);
  const stream = randomStream(study.seed, 'sequences events');
  const { shares } = occurrence;
  const events = { hazard, rate, shares, intensities: pool.intensities, rules: options.selection, stream };
  return { options, model, pool, occurrence, events, demands, modes };
}

function followedDemands(options: Options, limitStates: LimitState[], structure: Structure): Demand[] {
  const drifts = ['peakDriftRatio', 'residualDriftRatio'] as const;
  return [...new Set([...drifts, ...demandsOf(limitStates, structure), ...askedDemands(options, structure)])];
}

function rateOfEvents(hazard: Hazard, minimum: number, { unit }: Intensity): number {
  if (coversIntensity(hazard, minimum)) return rateAt(hazard, minimum);
  const span = formatInterval([Math.min(...hazard.intensities), Math.max(...hazard.intensities)], 6);
  throw new InputError(`The hazard curve runs from ${span} ${unit}. Give a minimumIntensity within that range.`, [
    'analysis',
    'minimumIntensity',
  ]);
}

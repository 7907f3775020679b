// What a study's fragilities will be judged against. It is read and checked before any history is run.

import { InputError } from '../../errors.ts';
import type { Criteria } from '../../risk/assess-limit-state.ts';
import {
  coversIntensity,
  coversRate,
  type Hazard,
  intensityAt,
  rateAt,
  rateOfProbability,
} from '../../risk/hazard/curve.ts';
import { loadHazard } from '../../risk/hazard/load.ts';
import type { Intensity } from '../../risk/intensity.ts';
import { epistemicDispersion, type RiskOptions } from '../../risk/keys.ts';
import { type Archetype, mceIntensityOf } from '../../risk/p695.ts';
import type { HazardLevel } from '../../risk/result.ts';
import { formatNumber } from '../../text/format.ts';
import { suggest } from '../../text/suggest.ts';
import type { Context } from '../analysis.ts';
import { medianStructure } from '../model.ts';
import { capacityOf } from '../pushover/capacity.ts';

export interface StudyCriteria extends Criteria {
  intensity?: Intensity;
  p695?: Archetype & { limitState: string };
}

const DESIGN_BASIS = { probability: 0.1, years: 50 };
const MAXIMUM_CONSIDERED = { probability: 0.02, years: 50 };
/** The hazard's slope at an intensity is the chord between this factor below it and above it. */
const SLOPE_REACH = 1.25;

export async function loadCriteria(
  context: Context,
  options: RiskOptions,
  intensity?: Intensity,
): Promise<StudyCriteria> {
  const { study } = context;
  const hazard = study.hazard && (await loadHazard(study.hazard, context, intensity));
  if (!hazard && options.hazardLevels)
    throw new InputError('Hazard levels need a "hazard" at the top of the study.', ['analysis', 'hazardLevels']);
  if (!hazard && study.limitStates.some(({ lossRatio }) => lossRatio !== undefined))
    context.notice('There is no expected annual loss, because the study has no hazard.');
  const levels = hazard
    ? (options.hazardLevels ?? [DESIGN_BASIS, MAXIMUM_CONSIDERED]).map((at) => levelOf(hazard, at))
    : [];
  for (const level of levels.filter((at) => at.intensity === null))
    context.notice(`The hazard curve does not reach ${levelLabel(level)}, so that level has no intensity.`);
  const p695 = await archetypeOf(context, options, intensity);
  const mceIntensity =
    options.mceIntensity ?? (p695 ? mceIntensityOf(p695) : hazard && levelOf(hazard, MAXIMUM_CONSIDERED).intensity);
  return {
    intensity,
    hazard,
    levels,
    p695,
    epistemic: epistemicDispersion(options),
    confidence: options.epistemic?.confidence ?? [],
    mceIntensity: mceIntensity ?? undefined,
  };
}

/** "2% in 50 years" */
export function levelLabel({ probability, years }: Pick<HazardLevel, 'probability' | 'years'>): string {
  return `${formatNumber(100 * probability)}% in ${years} ${years === 1 ? 'year' : 'years'}`;
}

function levelOf(hazard: Hazard, { probability, years }: typeof DESIGN_BASIS): HazardLevel {
  const annualRate = rateOfProbability(probability, years);
  if (!coversRate(hazard, annualRate)) return { probability, years, annualRate, intensity: null, k: null };
  const intensity = intensityAt(hazard, annualRate);
  const [low, high] = [intensity / SLOPE_REACH, intensity * SLOPE_REACH].map((end) =>
    coversIntensity(hazard, end) ? end : intensity,
  );
  const k = high > low ? Math.log(rateAt(hazard, low) / rateAt(hazard, high)) / Math.log(high / low) : null;
  return { probability, years, annualRate, intensity, k };
}

async function archetypeOf(
  context: Context,
  { p695, epistemic }: RiskOptions,
  intensity?: Intensity,
): Promise<StudyCriteria['p695']> {
  if (!p695) return undefined;
  const refuse = (message: string, ...key: string[]) => new InputError(message, ['analysis', 'p695', ...key]);
  if (intensity?.measure !== 'sa')
    throw refuse('FEMA P695 works in Sa at the code period. Give the analysis intensity: { measure: sa, period: … }.');
  if (!epistemic)
    throw refuse(
      'FEMA P695 needs quality ratings. Give the analysis epistemic: { design: good, testData: good, modelling: good }, or others.',
    );
  if (p695.ductility === undefined && !context.study.structure)
    throw refuse('With no structure to push, give the period-based "ductility".');
  const names = context.study.limitStates.map(({ name }) => name);
  const { limitState = names[names.length - 1], category, recordSet } = p695;
  if (!names.includes(limitState))
    throw refuse(`There is no limit state "${limitState}". ${suggest(limitState, names)}`, 'limitState');
  const [period] = intensity.periods;
  const ductility =
    p695.ductility ?? (await capacityOf(medianStructure(context), 'first-mode', context.pause, period)).ductility;
  return { limitState, category, recordSet, period, ductility };
}

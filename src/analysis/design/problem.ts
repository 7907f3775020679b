// A design study, checked and ready to be searched.

import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/arrays.ts';
import { variablesIn } from '../../quantity.ts';
import { rateOfProbability } from '../../risk/hazard/curve.ts';
import { frameOf } from '../../structure/frame.ts';
import { variablesOf } from '../../structure/sampled.ts';
import { suggest } from '../../text/suggest.ts';
import type { Context } from '../analysis.ts';
import { loadModel, type Model, medianStructure, requireStructure } from '../model.ts';
import { chooseIntensity } from '../risk/measure.ts';
import { type Earthquakes, loadEarthquakes } from './earthquakes.ts';
import type { DesignOptions } from './keys.ts';
import type { Point } from './search.ts';

export interface Problem {
  context: Context;
  options: DesignOptions;
  model: Model;
  /** The index of the limit state that the target is for. */
  focus: number;
  /** A probability, or with `earthquakes` an annual rate. */
  target: number;
  earthquakes?: Earthquakes;
}

export function parametersAt({ parameters }: DesignOptions, at: Point): Record<string, number> {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { min, max }], i) => [name, at[i] === 1 ? max : min + at[i] * (max - min)]),
  );
}

export function costAt(options: DesignOptions, at: Point): number {
  return sum(Object.entries(parametersAt(options, at)).map(([name, value]) => options.parameters[name].cost * value));
}

function checkParameters(context: Context, names: string[]): void {
  const { variables, motion } = context.study;
  const used = variablesOf(requireStructure(context));
  for (const name of names) {
    const refuse = (message: string) => new InputError(message, ['analysis', 'parameters', name]);
    if (typeof variables[name] === 'object')
      throw refuse(`"${name}" is a random variable too. For a scatter about it, write $${name} * $scatter.`);
    if (variablesIn(motion).some((use) => use.name === name))
      throw refuse(`The motion uses $${name}, but all candidates share their motions. Use a sweep to vary it.`);
    if (used.includes(name)) continue;
    const unclaimed = used.filter((other) => !names.includes(other) && !Object.hasOwn(variables, other));
    const cure = unclaimed.length > 0 ? suggest(name, unclaimed) : 'Write it in place of a number there.';
    throw refuse(`The structure does not use $${name}. ${cure}`);
  }
}

/** The structure with every parameter at one of its bounds. */
function structureAt(context: Context, { parameters }: DesignOptions, bound: 'min' | 'max') {
  try {
    return medianStructure(
      context,
      Object.fromEntries(Object.entries(parameters).map(([name, own]) => [name, own[bound]])),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} Every design parameter was at its ${bound}.`, error.key);
  }
}

function focusOf({ study }: Context, { target }: DesignOptions): number {
  const names = study.limitStates.map(({ name }) => name);
  if (names.length === 0)
    throw new InputError('is empty. A design needs one, such as { name: repair, peakDriftRatio: 0.01 }.', [
      'limitStates',
    ]);
  const { limitState = names[names.length - 1] } = target;
  if (names.includes(limitState)) return names.indexOf(limitState);
  const message = `No limit state is named "${limitState}". ${suggest(limitState, names)}`;
  throw new InputError(message, ['analysis', 'target', 'limitState']);
}

export async function loadProblem(context: Context, options: DesignOptions): Promise<Problem> {
  const names = Object.keys(options.parameters);
  checkParameters(context, names);
  const model = await loadModel(context, names);
  const focus = focusOf(context, options);
  const { period } = frameOf(structureAt(context, options, 'min'));
  structureAt(context, options, 'max');

  const { probability = 0, years, annualRate } = options.target;
  const rate = years ? rateOfProbability(probability, years) : annualRate;
  if (rate !== undefined) {
    if (variablesIn(context.study.motion).length > 0 && model.source.records)
      context.notice("Each record is scaled to the intensity drawn, so the records' own scale has no effect.");
    const intensity = await chooseIntensity(context, options, period);
    const earthquakes = await loadEarthquakes(context, intensity, rate, options.minimumIntensity);
    return { context, options, model, focus, target: rate, earthquakes };
  }
  const idle = (['intensity', 'minimumIntensity'] as const).find((key) => options[key] !== undefined);
  if (idle) throw new InputError('goes with a target that has "annualRate" or "years".', ['analysis', idle]);
  if (context.study.hazard)
    context.notice(
      'The hazard is not used: the target is a probability given the motion. Give it "years" to use the hazard.',
    );
  return { context, options, model, focus, target: probability };
}

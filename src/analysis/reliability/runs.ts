// Simulated samples, with all that the findings read of them.

import { InputError } from '../../errors.ts';
import { type Columns, range } from '../../numerics/arrays.ts';
import type { Points } from '../../sampling/points.ts';
import type { Demand } from '../../structure/demands.ts';
import { periodsOf } from '../../structure/modes.ts';
import { suggest } from '../../text/suggest.ts';
import type { Context } from '../analysis.ts';
import { askedDemands } from '../asked-demands.ts';
import type { Simulated } from '../history.ts';
import { collapseCriteria, demandsOf, worstOf } from '../limit-states.ts';
import { type EvaluateOptions, evaluate, type Model, medianStructure, requireStructure } from '../model.ts';
import type { FindingsOptions } from './keys.ts';

const MEASURES = ['pga', 'pgv', 'sa'] as const;
export const MEASURE_COLUMNS = MEASURES.map((name) => `measure.${name}`);

export interface Runs extends Simulated {
  points: Points;
  /** Variables, what the motion derives from them, and any measures. */
  values: Columns;
  /** For each sample, which of the study's records shakes it, if it has any. */
  motion: Uint32Array;
  /** For each of the subject's demands, its largest absolute value over the stories. */
  worst: Float64Array[];
  /** For each limit state: 1 or more where it is reached. */
  utilisation: Float64Array[];
}

/** Where a batch of runs stands among all the samples. */
export interface Placement {
  start: number;
  /** Each sample's weight; 1 by default. A probability is the sum of its samples' weights over the number drawn. */
  weight?: Float64Array;
  /** Each sample's independent group, where the scheme has several. */
  group?: Uint32Array;
}

/** What a reliability analysis looks at, whatever its method. */
export interface Subject {
  context: Context;
  model: Model;
  options: FindingsOptions;
  /** s, of the median structure */
  periods: number[];
  limitStates: string[];
  /** The limit state whose failures are examined. */
  focus: number;
  demands: Demand[];
  /** The names in `Runs.values`. */
  columns: string[];
}

export function subjectOf(context: Context, model: Model, options: FindingsOptions): Subject {
  const structure = requireStructure(context);
  const limitStates = context.study.limitStates.map(({ name }) => name);
  if (limitStates.length === 0) {
    throw new InputError(
      'A reliability analysis needs a limit state. Add one, such as { name: life safety, peakDriftRatio: 0.02 }.',
      ['limitStates'],
    );
  }
  const { limitState = limitStates[limitStates.length - 1] } = options;
  if (!limitStates.includes(limitState)) {
    const message = `No limit state is named "${limitState}". ${suggest(limitState, limitStates)}`;
    throw new InputError(message, ['analysis', 'limitState']);
  }
  const asked = [...demandsOf(context.study.limitStates, structure), ...askedDemands(options, structure)];
  const centre = { count: 1, normal: new Float64Array(model.dimensions), noise: new Uint32Array(model.noiseKeys) };
  return {
    context,
    model,
    options,
    periods: periodsOf(medianStructure(context)),
    limitStates,
    focus: limitStates.lastIndexOf(limitState),
    demands: [...new Set<Demand>([...asked, ...collapseCriteria(structure).map(({ demand }) => demand)])],
    columns: [...Object.keys(model.realise(centre).values), ...(options.measures ? MEASURE_COLUMNS : [])],
  };
}

export async function simulateRuns(
  { context, model, options, periods, demands }: Subject,
  points: Points,
  extra: Pick<EvaluateOptions, 'trace' | 'measure'> = {},
): Promise<Runs> {
  const samples = model.realise(points);
  const { batch, outcome, utilisation } = await evaluate(context, samples, {
    demands,
    freeVibration: options.freeVibration,
    measure: options.measures ? { periods: [periods[0]], damping: 0.05 } : undefined,
    ...extra,
  });
  const values = { ...samples.values };
  for (const m of range(MEASURES.length)) {
    const unscaled = outcome.measures?.[MEASURES[m]];
    if (unscaled) values[MEASURE_COLUMNS[m]] = samples.scale.map((by, i) => Math.abs(by) * unscaled[samples.motion[i]]);
  }
  const worst = demands.map((demand) => worstOf(demand, outcome));
  return { points, values, motion: samples.motion, batch, outcome, worst, utilisation };
}

/** Refuses a name that is not among the columns. */
export function checkColumn({ columns }: Subject, name: string, key: (string | number)[]): void {
  if (columns.includes(name)) return;
  const cure = MEASURE_COLUMNS.includes(name) ? 'Add "measures: true" to the analysis.' : suggest(name, columns);
  throw new InputError(`The samples have no "${name}". ${cure}`, ['analysis', ...key]);
}

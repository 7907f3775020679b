// A study as a function from points in standard normal space to demands. Sampling analyses loop around this.

import type { Batch } from '../engine/engine.ts';
import { SETTLING_PERIODS, settles } from '../engine/schedule.ts';
import { InputError } from '../errors.ts';
import { modelSource } from '../motion/models/table.ts';
import { pickMotions } from '../motion/motions.ts';
import { loadRecordSource } from '../motion/records.ts';
import type { DrawnMotions, MotionSource } from '../motion/source.ts';
import { type Columns, pickColumns, pickRows } from '../numerics/arrays.ts';
import { type Resolved, resolve, variablesIn } from '../quantity.ts';
import type { RandomInput } from '../sampling/distribution.ts';
import type { Points, Space } from '../sampling/points.ts';
import { variablesOfStudy } from '../sampling/variables.ts';
import { sampledFrame } from '../structure/sampled.ts';
import type { Structure } from '../structure/schema.ts';
import { suggest } from '../text/suggest.ts';
import type { Context } from './analysis.ts';
import type { Simulated } from './history.ts';
import { checkLimitStates, demandsOf, utilisationOf } from './limit-states.ts';

export interface Samples extends Omit<DrawnMotions, 'derived'> {
  count: number;
  /** Each of the study's variables, each of the motion's inputs, and what the motion derives from them. */
  values: Columns;
}

export interface Model extends Space {
  /** One for each dimension: the study's random variables in order, then the motion's. */
  inputs: RandomInput[];
  /** The inputs that are correlated with another, whose dimension therefore does not decide them alone. */
  correlated: Set<string>;
  source: MotionSource;
  /** The median of each of the study's variables. */
  medians: Record<string, number>;
  /** `fixed` columns, such as design parameters, replace or join the sampled ones before motions are drawn. */
  realise(points: Points, fixed?: Columns): Samples;
}

/** Refuses a `$name` in `part` of the study that is not among the `known` variables. */
export function checkVariables(part: unknown, key: (string | number)[], known: string[]): void {
  for (const use of variablesIn(part, key)) {
    if (known.includes(use.name)) continue;
    const hint = known.length > 0 ? suggest(use.name, known) : 'Define it there.';
    throw new InputError(`$${use.name} is not among the study's variables. ${hint}`, use.key);
  }
}

/** Reads the records, if any. `parameters` names the `$variables` that the analysis will supply itself. */
export async function loadModel(context: Context, parameters: string[] = []): Promise<Model> {
  const { motion, structure, variables: stated, correlations } = context.study;
  if (!motion) throw new InputError('is missing. This analysis needs records or a stochastic model.', ['motion']);
  checkVariables({ structure, motion }, [], [...Object.keys(stated), ...parameters]);
  const variables = variablesOfStudy(stated, correlations);
  const source =
    'model' in motion ? modelSource(motion) : await loadRecordSource(motion, context.files, context.notice);
  for (const assumption of source.assumptions) context.assume(assumption);
  const inputs = [...variables.inputs, ...source.inputs];
  return {
    dimensions: inputs.length,
    noiseKeys: source.noiseKeys,
    inputs,
    correlated: variables.correlated,
    source,
    medians: variables.medians,
    realise(points, fixed) {
      const { count, normal, noise } = points;
      const values = variables.valuesAt(points);
      for (let input = variables.inputs.length; input < inputs.length; input++) {
        const { name, distribution } = inputs[input];
        values[name] = new Float64Array(count).map((_, row) =>
          distribution.fromNormal(normal[row * inputs.length + input]),
        );
      }
      Object.assign(values, fixed);
      const { derived, ...drawn } = source.draw(count, values, noise);
      return { count, values: { ...values, ...derived }, ...drawn };
    },
  };
}

/** Some of the samples, with only the motions that they use. */
export function pickSamples({ values, motions, motion, scale }: Samples, rows: number[]): Samples {
  const used = [...new Set(rows.map((row) => motion[row]))];
  const place = new Map(used.map((index, i) => [index, i]));
  return {
    count: rows.length,
    values: pickColumns(values, rows),
    motions: pickMotions(motions, used),
    motion: pickRows(motion, rows).map((index) => place.get(index) ?? 0),
    scale: pickRows(scale, rows),
  };
}

const checked = new WeakSet<object>();

/** The study's structure, once its limit states are known to suit it, or an error that says this analysis needs one. */
export function requireStructure({ study, notice }: Pick<Context, 'study' | 'notice'>): Structure {
  const { structure, limitStates } = study;
  if (!structure) throw new InputError('is missing. This analysis needs a building.', ['structure']);
  if (checked.has(study)) return structure;
  const modes = structure.isolation ? 'its first fixed-base mode' : 'modes 1 and 3';
  if (!structure.damping) notice(`The structure states no damping, so it has 5% of critical in ${modes}.`);
  checkLimitStates(limitStates, structure);
  checked.add(study);
  return structure;
}

/** The structure with each variable at its median, or at its value in `parameters`. It is checked like any sample. */
export function medianStructure(
  context: Pick<Context, 'study' | 'notice'>,
  parameters: Record<string, number> = {},
): Resolved<Structure> {
  const structure = requireStructure(context);
  const values = { ...variablesOfStudy(context.study.variables).medians, ...parameters };
  checkVariables(structure, ['structure'], Object.keys(values));
  sampledFrame(
    structure,
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Float64Array.of(value)])),
    0,
  );
  return resolve(structure, (name) => values[name]);
}

export interface Evaluation extends Simulated {
  /** For each of the study's limit states, each sample's utilisation: 1 or more where it is reached. */
  utilisation: Float64Array[];
}

export type EvaluateOptions = Partial<
  Pick<Batch, 'demands' | 'freeVibration' | 'follows' | 'trace' | 'measure' | 'start' | 'saveState'>
>;

/** Simulates samples, for the demands that the limit states need and any in `options`. */
export async function evaluate(context: Context, samples: Samples, options: EvaluateOptions = {}): Promise<Evaluation> {
  const structure = requireStructure(context);
  const { limitStates } = context.study;
  const { values: variables, motions, motion, scale } = samples;
  const demands = [...new Set([...demandsOf(limitStates, structure), ...(options.demands ?? [])])];
  const batch = { ...options, structure, variables, motions, motion, scale, demands };
  if (settles(batch) && samples.count > 0) {
    if (sampledFrame(structure, variables, 0).dampingRatio < 0.008) {
      context.notice(
        `With so little Rayleigh damping the structure may still be swinging after ${SETTLING_PERIODS} periods of free ` +
          'vibration, when its residuals are read. Set freeVibration to wait longer.',
      );
    }
  }
  const outcome = await (await context.engine()).simulate(batch);
  return {
    batch,
    outcome,
    utilisation: limitStates.map((limitState) => utilisationOf(limitState, structure, outcome)),
  };
}

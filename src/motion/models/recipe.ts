// What both models hand to synthesis. A motion is a pulse plus a residual that one Fourier transform makes.

import { InputError } from '../../errors.ts';
import type { Columns } from '../../numerics/arrays.ts';
import { formatNumber } from '../../text/format.ts';
import type { SyntheticMotions } from '../motions.ts';
import type { DrawnMotions } from '../source.ts';
import type { Pulse } from './pulse.ts';

/** The most points in a motion. */
export const MOST_POINTS = 2 ** 21;
/** The fewest points in a transform. */
export const LEAST_TRANSFORM = 2 ** 9;
/** Key `i` drives every 32nd draw from the `i`th, so each holds an even share of the noise. */
export const NOISE_KEYS = 32;

/** The fields that begin each model's row. */
export const SHARED_FIELDS = [
  'pulseAmplitude', // g s
  'pulsePeriod', // s
  'pulseCycles',
  'pulsePhase', // rad
  'pulseCentre', // s after the motion's first point
  'lead', // points before the residual
  'residualPoints',
  'transformPoints', // a power of two
] as const;

export type Row<Fields extends readonly string[]> = Record<Fields[number], number>;
export type SharedRow = Row<typeof SHARED_FIELDS>;

/** For each motion, the points in its Fourier transform. */
export function transformSizes({ count, parameters }: SyntheticMotions): Uint32Array {
  const width = parameters.length / count;
  const field = SHARED_FIELDS.indexOf('transformPoints');
  return new Uint32Array(count).map((_, index) => parameters[index * width + field]);
}

/** Rounds a number of points up to a multiple of 4, as the kernels handle four at a time. */
export function wholeElements(points: number): number {
  return 4 * Math.ceil(points / 4);
}

/** One sample's motion. */
export interface Recipe<Fields extends readonly string[]> {
  pulse: Pulse;
  /** `first` is the step, on the model's clock, of the residual's first point. Both are multiples of 4. */
  residual: { first: number; points: number };
  /** The model's own fields. */
  row: Omit<Row<Fields>, keyof SharedRow>;
  derived: Record<string, number>;
}

/** Lays out each sample's recipe, making its motion long enough for both the residual and the whole pulse. */
export function drawMotions<Fields extends readonly string[]>(
  fields: Fields,
  batch: Pick<SyntheticMotions, 'model' | 'settings' | 'count' | 'dt' | 'noise'>,
  recipeOf: (sample: number) => Recipe<Fields>,
): DrawnMotions {
  const { count, dt } = batch;
  const points = new Uint32Array(count);
  const start = new Float64Array(count);
  const parameters = new Float64Array(count * fields.length);
  const ownFields = fields.slice(SHARED_FIELDS.length);
  const derived: Columns = {};
  for (let sample = 0; sample < count; sample++) {
    const recipe = recipeOf(sample);
    const { first, end, shared } = layOut(recipe, dt);
    points[sample] = end - first;
    start[sample] = first * dt;
    let at = sample * fields.length;
    for (const name of SHARED_FIELDS) parameters[at++] = shared[name];
    for (const name of ownFields) parameters[at++] = (recipe.row as Record<string, number>)[name];
    for (const name in recipe.derived) {
      derived[name] ??= new Float64Array(count);
      derived[name][sample] = recipe.derived[name];
    }
  }
  if (!parameters.every((value) => Number.isFinite(Math.fround(value)))) {
    throw new InputError("The model's laws give a number that is not finite. Check their coefficients.", ['motion']);
  }
  return {
    motions: { kind: 'synthetic', ...batch, points, start, parameters },
    motion: new Uint32Array(count).map((_, sample) => sample),
    scale: new Float64Array(count).fill(1),
    derived: Object.fromEntries(Object.entries(derived).map(([name, column]) => [`motion.${name}`, column])),
  };
}

function layOut({ pulse, residual }: Pick<Recipe<[]>, 'pulse' | 'residual'>, dt: number) {
  let first = residual.first;
  let end = first + residual.points;
  if (pulse.amplitude !== 0) {
    checkResolved(pulse, dt);
    const reach = (pulse.period * pulse.cycles) / 2;
    first = Math.min(first, -wholeElements((reach - pulse.centre) / dt));
    end = Math.max(end, wholeElements((pulse.centre + reach) / dt + 1));
  }
  checkLength(end - first, dt);
  const shared: SharedRow = {
    pulseAmplitude: pulse.amplitude,
    pulsePeriod: pulse.period,
    pulseCycles: pulse.cycles,
    pulsePhase: pulse.phase % (2 * Math.PI),
    pulseCentre: pulse.centre - first * dt,
    lead: residual.first - first,
    residualPoints: residual.points,
    transformPoints: Math.max(LEAST_TRANSFORM, 2 ** (32 - Math.clz32(residual.points - 1))),
  };
  return { first, end, shared };
}

function checkResolved({ period }: Pulse, dt: number): void {
  if (period > 2 * dt) return;
  throw new InputError(
    `A sample has a pulse of period ${formatNumber(period)} s, which steps of ${dt} s cannot hold. ` +
      'Bound the distributions that set the period, lower dt, or set pulse: never.',
    ['motion'],
  );
}

function checkLength(points: number, dt: number): void {
  if (points <= MOST_POINTS) return;
  throw new InputError(
    `A sample's motion would last ${formatNumber(points * dt)} s, and at most ${formatNumber(MOST_POINTS * dt)} s fit ` +
      `at steps of ${dt} s. Bound the distributions that set its duration with min and max, or raise dt.`,
    ['motion'],
  );
}

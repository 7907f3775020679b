// The keys of shaders/structure/bearings.wgsl: bearings as their makers describe them, which run as bilinear springs.

import { z } from 'zod';
import { exposed } from '../kernel/host.ts';
import { shaders } from '../kernel/shaders.ts';
import { positiveQuantity, type Quantity, quantity, type Resolved, times } from '../quantity.ts';
import { type Spring, springSchema } from './laws/table.ts';

/** ku / kd, where ku is not given. */
const USUAL_ELASTIC_RATIO = 10;

const leadRubberSchema = z.strictObject({
  law: z.literal('lead-rubber'),
  bearings: positiveQuantity.default(1).describe('How many there are of this kind'),
  qd: positiveQuantity.describe('Characteristic strength of one: the force at zero displacement, N'),
  kd: positiveQuantity.describe('Post-yield stiffness of one, N/m'),
  ku: positiveQuantity.optional().describe(`Elastic stiffness of one, N/m; ${USUAL_ELASTIC_RATIO} kd by default`),
});

const frictionPendulumSchema = z.strictObject({
  law: z.literal('friction-pendulum'),
  radius: positiveQuantity.describe('Effective radius of curvature, m'),
  friction: quantity(z.number().positive().lt(1, 'must be a fraction under 1, such as 0.06')),
  yieldDisplacement: positiveQuantity.default(0.001).describe('The displacement at which sliding begins, m'),
  weightShare: z.number().positive().max(1).default(1).describe('The share of the weight that these bearings carry'),
});

/** What may stand under a base slab. */
export const bearingSchema = z.discriminatedUnion('law', [
  ...springSchema.options,
  leadRubberSchema,
  frictionPendulumSchema,
]);

export type Bearing = z.output<typeof bearingSchema>;
type MakersBearing = Exclude<Bearing, Spring>;

export const isSpring = (bearing: Bearing): bearing is Spring =>
  bearing.law !== 'lead-rubber' && bearing.law !== 'friction-pendulum';

/** The law that runs them. */
export const AS_BILINEAR = { law: 'bilinear' } as Spring;

export const BEARINGS = shaders('structure/bearings');

/** The WGSL function that gives a bearing's k, fy and b, and its arguments. `mass` is all that the isolation carries. */
export function bearingCall<Mass>(bearing: MakersBearing, mass: Mass) {
  if (bearing.law === 'lead-rubber') {
    const { bearings, qd, kd, ku = times(USUAL_ELASTIC_RATIO, kd) } = bearing;
    return { name: 'leadRubber' as const, args: [bearings, qd, kd, ku] as (Quantity | Mass)[] };
  }
  const { weightShare, radius, friction, yieldDisplacement } = bearing;
  return { name: 'frictionPendulum' as const, args: [mass, weightShare, radius, friction, yieldDisplacement] };
}

const ON_HOST = {
  leadRubber: exposed(BEARINGS, 'leadRubber'),
  frictionPendulum: exposed(BEARINGS, 'frictionPendulum'),
};

export function springOfBearing(bearing: Resolved<Bearing>, mass: number): Resolved<Spring> {
  if (isSpring(bearing)) return bearing;
  const { name, args } = bearingCall(bearing, mass);
  const [k, fy, b] = ON_HOST[name](args as number[]);
  return { law: 'bilinear', k, fy, b };
}

/** Why a bearing's values do not go together, if they do not. */
export function bearingProblem(bearing: Resolved<Bearing>): string | undefined {
  if (bearing.law !== 'lead-rubber' || (bearing.ku ?? Infinity) > bearing.kd) return undefined;
  return 'ku, the elastic stiffness, must be above kd, the stiffness after yield.';
}

// The keys of shaders/laws/viscous.wgsl, and with `k`, of viscous-series.wgsl.

import { z } from 'zod';
import { sum } from '../../numerics/arrays.ts';
import { nonNegativeQuantity, positiveQuantity, quantity, type Resolved } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

export const viscous = defineLaw({
  schema: z.strictObject({
    law: z.literal('viscous'),
    c: nonNegativeQuantity.describe('Force at 1 m/s, N'),
    exponent: quantity(z.number().positive().max(3)).default(1),
    k: positiveQuantity.optional().describe('The stiffness of a brace in series with the damper, N/m'),
    linearBelow: z
      .number()
      .positive()
      .default(0.001)
      .describe('The speed, m/s, below which the force is linear, without k'),
    ...springKeys,
  }),
  file: ({ k }) => (k === undefined ? 'viscous' : 'viscous-series'),
});

type Damper = Resolved<z.output<typeof viscous.schema>>;

/** The dashpot, N s/m, that dissipates as much as the linear dampers among these springs do at a frequency, rad/s. */
export function linearDashpot(springs: { law: string }[], frequency: number): number {
  const dampers = springs.filter((spring): spring is Damper => spring.law === 'viscous');
  return sum(
    dampers.map(({ c, exponent, k = Infinity }) => (exponent === 1 ? c / (1 + ((frequency * c) / k) ** 2) : 0)),
  );
}

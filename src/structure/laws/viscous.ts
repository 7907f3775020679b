// The keys of shaders/laws/viscous.wgsl.

import { z } from 'zod';
import { nonNegativeQuantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

export const viscous = defineLaw({
  schema: z.strictObject({
    law: z.literal('viscous'),
    c: nonNegativeQuantity.describe('Force at 1 m/s, N'),
    exponent: quantity(z.number().positive().max(3)).default(1),
    linearBelow: z.number().positive().default(0.001).describe('The speed, m/s, below which the force is linear'),
    ...springKeys,
  }),
});

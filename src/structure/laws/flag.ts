// The keys of shaders/laws/flag.wgsl.

import { z } from 'zod';
import { fractionQuantity, positiveQuantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

export const flag = defineLaw({
  schema: z.strictObject({
    law: z.literal('flag'),
    k: positiveQuantity.describe('Initial stiffness, N/m'),
    fy: positiveQuantity.describe('Activation force, N'),
    b: quantity(z.number().min(0).lt(1)).describe('Stiffness after activation over k'),
    beta: fractionQuantity.describe("The flag's height over fy"),
    ...springKeys,
  }),
});

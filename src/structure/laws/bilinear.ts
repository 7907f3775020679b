// The keys of shaders/laws/bilinear.wgsl.

import { z } from 'zod';
import { positiveQuantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

export const bilinear = defineLaw({
  schema: z.strictObject({
    law: z.literal('bilinear'),
    k: positiveQuantity.describe('Initial stiffness, N/m'),
    fy: positiveQuantity.describe('Yield force, N'),
    b: quantity(z.number().gt(-1).max(1)).describe('Stiffness after yield over k'),
    ...springKeys,
  }),
});

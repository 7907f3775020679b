// The keys of shaders/laws/menegotto-pinto.wgsl.

import { z } from 'zod';
import { nonNegativeQuantity, positiveQuantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

const schema = z.strictObject({
  law: z.literal('menegotto-pinto'),
  k: positiveQuantity.describe('Initial stiffness, N/m'),
  fy: positiveQuantity.describe('Yield force, N'),
  b: quantity(z.number().gt(-1).lt(1)).describe('Stiffness after yield over k'),
  R0: positiveQuantity.default(18).describe('Sharpness of the first yield'),
  cR1: quantity(z.number().min(0).lt(1)).default(0.925),
  cR2: positiveQuantity.default(0.15),
  a1: nonNegativeQuantity.default(0).describe('Isotropic hardening in the negative direction, with a2'),
  a2: positiveQuantity.default(1),
  a3: nonNegativeQuantity.default(0).describe('Isotropic hardening in the positive direction, with a4'),
  a4: positiveQuantity.default(1),
  ...springKeys,
});

export const menegottoPinto = defineLaw({ schema });

// The keys of shaders/laws/brace-pair.wgsl.

import { z } from 'zod';
import { fractionQuantity, positiveQuantity, quantity } from '../../quantity.ts';
import { areaQuantity, braceKeys } from './brace.ts';
import { defineLaw, springKeys } from './law.ts';

export const bracePair = defineLaw({
  schema: z.strictObject({
    law: z.literal('brace-pair'),
    area: areaQuantity.describe('Cross-section of one brace, m²'),
    radiusOfGyration: quantity(z.number().positive().max(1, 'is in m, so 80 mm is 0.08')).describe('m'),
    effectiveLengthFactor: positiveQuantity.default(1).describe('The buckling length over the length of the brace'),
    pairs: z.int().min(1).max(1000).default(1).describe('How many such pairs the story has'),
    ...braceKeys,
    b: quantity(z.number().min(0).lt(1))
      .default(0.01)
      .describe('Stiffness after yield in tension over the initial one'),
    postBucklingStrength: quantity(z.number().positive().max(1))
      .default(0.3)
      .describe('The share of the buckling load that remains'),
    postBucklingDuctility: quantity(z.number().gt(1))
      .default(5)
      .describe('The shortening at which only that share remains, over the shortening at buckling'),
    pinchX: fractionQuantity.default(0.6).describe('As in the hysteretic law'),
    pinchY: fractionQuantity.default(0.3).describe('As in the hysteretic law'),
    fractureDuctility: positiveQuantity
      .optional()
      .describe('The range of elongation at fracture over the elongation at yield; 2.4 + 8.3 λ by default'),
    ...springKeys,
  }),
  parts: ['peak-oriented'],
  parameters: ({ law: _, name: __, fractureDuctility = 0, ...rest }) => ({ ...rest, fractureDuctility }),
});

// The keys of shaders/laws/brb.wgsl.

import { z } from 'zod';
import { positiveQuantity, quantity } from '../../quantity.ts';
import { formatNumber } from '../../text/format.ts';
import { areaQuantity, braceKeys } from './brace.ts';
import { checkFatigue, fatigueParameters, fatigueSchema } from './fatigue.ts';
import { defineLaw, springKeys } from './law.ts';

const NO_HARDENING = { ratio: 1, ductility: Infinity };

export const brb = defineLaw({
  schema: z.strictObject({
    law: z.literal('brb'),
    coreArea: areaQuantity.describe('Area of the yielding core of one brace, m²'),
    coreLength: positiveQuantity.describe('Length of the yielding core, m'),
    braceArea: areaQuantity.optional().describe('Area of the elastic rest of the brace, m²; rigid when left out'),
    braces: z.int().min(1).max(1000).default(1).describe('How many such braces the story has'),
    ...braceKeys,
    supportStiffness: positiveQuantity
      .optional()
      .describe(
        'Story stiffness in series with all the braces, from columns and connections, N/m; rigid when left out',
      ),
    b: quantity(z.number().min(0).lt(1))
      .default(0.02)
      .describe("The core's stiffness after yield over its initial one"),
    isotropic: z
      .strictObject({
        ratio: quantity(z.number().min(1).max(10)).describe('The yield stress after many cycles over the first'),
        ductility: quantity(z.number().min(1)).describe('The cumulative plastic ductility that brings 63% of the gain'),
      })
      .optional()
      .describe('Isotropic hardening; none when left out'),
    fatigue: fatigueSchema.optional().describe('The curve behind fatigueDamage'),
    ...springKeys,
  }),
  parts: ['fatigue', 'rainflow'],
  check(spring) {
    const length = Math.hypot(spring.width, spring.height);
    if (spring.coreLength > length * (1 + 1e-3))
      return `coreLength cannot exceed the brace's length, which width and height make ${formatNumber(length, 4)} m`;
    return checkFatigue(spring.fatigue);
  },
  parameters: ({
    law: _,
    name: __,
    braceArea = Infinity,
    supportStiffness = Infinity,
    isotropic = NO_HARDENING,
    fatigue,
    ...rest
  }) => ({
    ...rest,
    braceArea,
    supportStiffness,
    isotropic,
    fatigue: fatigueParameters(fatigue),
  }),
});

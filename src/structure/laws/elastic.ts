// The keys of shaders/laws/elastic.wgsl.

import { z } from 'zod';
import { positiveQuantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

export const elastic = defineLaw({
  schema: z.strictObject({ law: z.literal('elastic'), k: positiveQuantity.describe('Stiffness, N/m'), ...springKeys }),
});

// The keys of shaders/laws/hysteretic.wgsl.

import { z } from 'zod';
import { fractionQuantity, nonNegativeQuantity, positiveQuantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

const point = z.tuple([positiveQuantity, positiveQuantity]);
const points = z.tuple([point, point, point]);

const schema = z.strictObject({
  law: z.literal('hysteretic'),
  positive: points.describe('Three [drift in m, force in N] points'),
  negative: points.optional().describe('The same for negative drifts, as positive numbers'),
  pinchX: fractionQuantity.default(1).describe('Pinching of drift; 1 with pinchY 1 is none'),
  pinchY: fractionQuantity.default(1).describe('Pinching of force'),
  unloading: nonNegativeQuantity.default(0).describe('The power of ductility that divides the unloading slope'),
  ...springKeys,
});

const backbone = (side: z.output<typeof points>) => side.map(([drift, force]) => ({ drift, force }));

export const hysteretic = defineLaw({
  schema,
  parts: ['peak-oriented'],
  check({ positive, negative = positive }) {
    const rising = [positive, negative].every(([[u1], [u2], [u3]]) => u1 < u2 && u2 < u3);
    return rising ? undefined : "A backbone's three drifts must rise; each point is [drift, force].";
  },
  parameters: ({ positive, negative = positive, pinchX, pinchY, unloading }) => ({
    positive: backbone(positive),
    negative: backbone(negative),
    pinchX,
    pinchY,
    unloading,
  }),
});

// The keys of shaders/laws/pinching4.wgsl.

import { z } from 'zod';
import { fractionQuantity, nonNegativeQuantity, positiveQuantity, type Quantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

const point = z.tuple([positiveQuantity, positiveQuantity]);
const points = z.tuple([point, point, point, z.tuple([positiveQuantity, nonNegativeQuantity])]);
const ratio = quantity(z.number().min(-1).max(1));

const factor = nonNegativeQuantity;
const index = (limit: typeof factor, of: string) =>
  z
    .tuple([factor, factor, factor, factor, limit])
    .default([0, 0, 0, 0, 0])
    .describe(`Four factors and a limit, for ${of}`);

const backbone = (side: Quantity[][]) => side.map(([drift, force]) => ({ drift, force }));
const named = ([g1, g2, g3, g4, limit]: Quantity[]) => ({ g1, g2, g3, g4, limit });

export const pinching4 = defineLaw({
  schema: z.strictObject({
    law: z.literal('pinching4'),
    positive: points.describe('Four [drift in m, force in N] points'),
    negative: points.optional().describe('The same for negative drifts, as positive numbers'),
    rDisp: ratio.describe('The drift at which reloading starts, over the largest drift'),
    rForce: ratio.describe('The force at which reloading starts, over that at the largest drift'),
    uForce: ratio.describe("The force at which unloading ends, over the backbone's strength"),
    gK: index(fractionQuantity, 'the loss of unloading stiffness'),
    gD: index(factor, 'the growth of the drift that reloading aims at'),
    gF: index(fractionQuantity, 'the loss of strength'),
    gE: positiveQuantity.default(10).describe('The capacity for energy over the area under the backbone'),
    damage: z.enum(['energy', 'cycle']).default('energy').describe('What the second and fourth factors apply to'),
    ...springKeys,
  }),
  parts: ['polyline'],
  check({ positive, negative = positive, rForce, uForce }) {
    if (![positive, negative].every(([[u1], [u2], [u3], [u4]]) => u1 < u2 && u2 < u3 && u3 < u4))
      return "A backbone's four drifts must rise; each point is [drift, force].";
    if (uForce === 0 && rForce <= 1e-8)
      return 'With a "uForce" of 0, "rForce" must be above 0. For a spring that slips freely, give it 0.001.';
    return undefined;
  },
  parameters: ({ positive, negative = positive, rDisp, rForce, uForce, gK, gD, gF, gE, damage }) => ({
    positive: backbone(positive),
    negative: backbone(negative),
    rDisp,
    rForce,
    uForce,
    gK: named(gK),
    gD: named(gD),
    gF: named(gF),
    gE,
    byCycles: Number(damage === 'cycle'),
  }),
});

// The keys of shaders/laws/bouc-wen.wgsl.

import { z } from 'zod';
import { anyQuantity, fractionQuantity, nonNegativeQuantity, positiveQuantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

const schema = z.strictObject({
  law: z.literal('bouc-wen'),
  k: positiveQuantity.describe('Initial stiffness, N/m'),
  alpha: quantity(z.number().gt(-1).lt(1)).describe('Stiffness after yield over k'),
  beta: nonNegativeQuantity.optional().describe('1/mⁿ'),
  gamma: anyQuantity.optional().describe('1/mⁿ'),
  fy: positiveQuantity.optional().describe('Yield force, N, in place of beta and gamma, which are then equal'),
  n: quantity(z.number().min(0.5).max(50)).default(1),
  A: positiveQuantity.default(1),
  deltaNu: nonNegativeQuantity.default(0).describe('Strength degradation, 1/m²'),
  deltaEta: nonNegativeQuantity.default(0).describe('Stiffness degradation, 1/m²'),
  pinching: z
    .strictObject({
      zetaS: fractionQuantity,
      p: nonNegativeQuantity.describe('1/m²'),
      q: nonNegativeQuantity,
      psi: positiveQuantity.describe('m'),
      deltaPsi: nonNegativeQuantity.describe('1/m'),
      lambda: positiveQuantity,
    })
    .optional(),
  ...springKeys,
});

const NO_PINCHING = { zetaS: 0, p: 0, q: 0, psi: 1, deltaPsi: 0, lambda: 1 };

export const boucWen = defineLaw({
  schema,
  check({ beta, gamma, fy }) {
    if (fy !== undefined)
      return beta === undefined && gamma === undefined ? undefined : 'Give fy, or beta and gamma, but not both.';
    if (beta === undefined || gamma === undefined) return 'Give both beta and gamma, or fy in their place.';
    return beta + gamma > 0 ? undefined : 'beta + gamma must be above 0, or the spring has no strength limit.';
  },
  parameters: ({ k, alpha, beta = 1, gamma = 1, fy = 0, n, A, deltaNu, deltaEta, pinching = NO_PINCHING }) => ({
    k,
    alpha,
    beta,
    gamma,
    fy,
    n,
    A,
    deltaNu,
    deltaEta,
    pinching,
  }),
});

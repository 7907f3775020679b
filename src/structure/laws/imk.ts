// The keys of shaders/laws/imk-bilinear.wgsl, imk-peak-oriented.wgsl and imk-pinching.wgsl.

import { z } from 'zod';
import { fractionQuantity, nonNegativeQuantity, positiveQuantity, type Quantity, quantity } from '../../quantity.ts';
import { defineLaw, springKeys } from './law.ts';

const sideKeys = {
  fy: positiveQuantity.describe('Yield force, N'),
  fmaxFy: quantity(z.number().min(1)).describe('The force at the cap over fy'),
  fresFy: quantity(z.number().min(0).lt(1)).describe('The residual force over fy'),
  up: positiveQuantity.describe('The drift from yield to the cap, m'),
  upc: positiveQuantity.describe('The drift from the cap to where the force would be zero, m'),
  uu: positiveQuantity.describe('The drift at which the spring fails, m'),
};

type Side<Value> = Record<keyof typeof sideKeys, Value>;
type Sides<Value> = Side<Value> & { negative?: Partial<Side<Value>> };

const capacity = (of: string) =>
  nonNegativeQuantity.describe(`The energy capacity of ${of} over fy, m; 0 for no limit`);

const keys = {
  k: positiveQuantity.describe('Initial stiffness, N/m'),
  ...sideKeys,
  negative: z
    .strictObject(sideKeys)
    .partial()
    .optional()
    .describe('What differs for negative drifts, as positive numbers'),
  lambdaS: capacity('the strength'),
  lambdaC: capacity('the strength beyond the cap'),
  lambdaK: capacity('the unloading slope'),
  c: positiveQuantity.default(1).describe('The exponent of every rate of deterioration'),
  ...springKeys,
};

const lambdaA = capacity('the reloading slope');

/** The positive side and the negative, each in full. */
export function sidesOf<Value>({ fy, fmaxFy, fresFy, up, upc, uu, negative }: Sides<Value>): Side<Value>[] {
  const positive = { fy, fmaxFy, fresFy, up, upc, uu };
  const differing = Object.entries(negative ?? {}).filter(([, value]) => value !== undefined);
  return [positive, { ...positive, ...Object.fromEntries(differing) }];
}

function check(spring: Sides<number> & { k: number }): string | undefined {
  for (const [i, { fy, fmaxFy, up, uu }] of sidesOf(spring).entries()) {
    const side = i === 0 ? '' : ' on the negative side';
    if (uu <= fy / spring.k)
      return `"uu"${side} must be beyond the yield drift, fy / k. It is a drift, not a rotation.`;
    if ((fmaxFy - 1) * fy >= spring.k * up)
      return `The spring hardens${side} more steeply than k. Raise "up", which is a drift and not a rotation, or lower "fmaxFy".`;
  }
  return undefined;
}

function parameters(spring: Sides<Quantity>) {
  const [positive, negative] = sidesOf(spring);
  return { ...spring, positive, negative };
}

export const imkBilinear = defineLaw({
  schema: z.strictObject({ law: z.literal('imk-bilinear'), ...keys }),
  parts: ['imk'],
  check,
  parameters,
});

const reloading = { parts: ['polyline', 'imk', 'imk-reloading'], check, parameters };

export const imkPeakOriented = defineLaw({
  schema: z.strictObject({ law: z.literal('imk-peak-oriented'), ...keys, lambdaA }),
  ...reloading,
});

export const imkPinching = defineLaw({
  schema: z.strictObject({
    law: z.literal('imk-pinching'),
    ...keys,
    lambdaA,
    kappaF: quantity(z.number().positive().max(1)).describe('The force at the pinch over that without pinching'),
    kappaD: fractionQuantity.describe('The pinch is at 1 − kappaD times the largest plastic drift'),
  }),
  ...reloading,
});

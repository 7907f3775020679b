// What all diagonal braces have in common.

import { z } from 'zod';
import { positiveQuantity, quantity } from '../../quantity.ts';

/** Steel stresses are easily written in MPa or ksi by mistake, and no metal is this weak in Pa. */
const stress = quantity(z.number().min(1e6, 'is in Pa, so 345 MPa is 345e6'));

export const braceKeys = {
  width: positiveQuantity.describe('Horizontal projection of one brace, m: half a bay in a chevron'),
  height: positiveQuantity.describe('Vertical projection of one brace, m'),
  yieldStress: stress.describe('Pa'),
  modulus: stress.default(2e11).describe("Young's modulus, Pa"),
};

/** A cross-section, m². One above a square metre was given in other units. */
export const areaQuantity = quantity(z.number().positive().max(1, 'is in m², so 4,000 mm² is 0.004'));

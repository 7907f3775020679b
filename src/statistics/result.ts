// The parts from which the schemas of results are built. Each takes the description of its key.

import { z } from 'zod';

/** Strict, so that a test finds any key that a schema lacks. */
export const object = z.strictObject;

export const text = (description: string) => z.string().describe(description);
export const flag = (description: string) => z.boolean().describe(description);
export const count = (description: string) => z.int().min(0).describe(description);
export const number = (description: string) => z.number().describe(description);
export const numberOrNull = (description: string) => z.number().nullable().describe(description);
export const numbers = (description: string) => z.array(z.number()).describe(description);
export const numbersOrNulls = (description: string) => z.array(z.number().nullable()).describe(description);

export const interval = z.tuple([z.number(), z.number()]).describe('The 95% interval');
export const intervalOrNull = interval.nullable().describe('The 95% interval; null where the data give none');

export const probability = object({ probability: z.number(), interval });
export const estimate = object({ name: z.string(), ...probability.shape });

import { z } from 'zod';
import type { Fields } from '../../kernel/data.ts';
import { positiveQuantity, type Quantity, type Resolved } from '../../quantity.ts';

/** The keys that every spring takes. */
export const springKeys = {
  name: z.string().min(1).optional().describe('Lets a limit state refer to this spring'),
  fracture: positiveQuantity.optional().describe('The drift, in m, from which the spring carries no force'),
  rayleigh: z.boolean().optional().describe('false leaves the spring out of stiffness-proportional damping'),
};

/** The study's side of a hysteresis law. Its physics is all in its WGSL, which docs/laws.md describes. */
export interface Law<Schema extends z.ZodObject = z.ZodObject> {
  /** A strict object with a literal `law` and `springKeys`. */
  schema: Schema;
  /** Its own file in shaders/laws, where that does not have the law's name. No variable may bear on the choice. */
  file?(spring: z.output<Schema>): string;
  /** The files of shaders/laws/parts that it needs beside its own. */
  parts?: string[];
  /** Why these values do not go together, if they do not. */
  check?(spring: Resolved<z.output<Schema>>): string | undefined;
  /** The WGSL's `Parameters`, where they are not just the spring's keys. Quantities are passed on as they are. */
  parameters?(spring: z.output<Schema>): Fields<Quantity>;
}

export function defineLaw<Schema extends z.ZodObject>(law: Law<Schema>): Law<Schema> {
  return law;
}

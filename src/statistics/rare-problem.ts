// What importance sampling and subset simulation need to know of a problem.

import { InputError } from '../errors.ts';
import type { Discrete } from '../sampling/discrete.ts';
import type { Points, Space } from '../sampling/points.ts';
import type { RandomStream } from '../sampling/stream.ts';

export interface Evaluated {
  /**
   * For each event and each of its failure modes, such as a story's drift, each point's demand over threshold. The
   * event happens where any of its modes is at 1 or more.
   */
  modes: Float64Array[][];
}

export interface RareProblem<T extends Evaluated = Evaluated> {
  space: Space;
  discrete: Discrete[];
  events: number;
  evaluate(points: Points): Promise<T>;
}

export type SubsetProblem<T extends Evaluated = Evaluated> = RareProblem<T> & { stream: RandomStream };

/** Far out, a normal variable may give a building that cannot exist, such as one of negative mass. */
export function isImpossible(error: unknown): boolean {
  return error instanceof InputError;
}

export function fails(modes: Float64Array[], row: number): boolean {
  return modes.some((mode) => mode[row] >= 1);
}

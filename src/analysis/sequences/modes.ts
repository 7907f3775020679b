// Which limit states end a life, and in what order they are checked after each event.

import { InputError } from '../../errors.ts';
import { type DemandName, splitDemand } from '../../structure/demands.ts';
import type { Structure } from '../../structure/schema.ts';
import { suggest } from '../../text/suggest.ts';
import { criteriaOf, type LimitState } from '../limit-states.ts';

/** The order of Gutiérrez-Urzúa et al. (2025), Fig. 14: peak demands, then cumulative ones, then residual ones. */
const LATER_STAGES: Partial<Record<DemandName, number>> = {
  fatigueDamage: 1,
  cumulativePlasticDuctility: 1,
  hystereticEnergy: 1,
  residualDrift: 2,
  residualDriftRatio: 2,
  residualDuctility: 2,
};

/** Indices into `limitStates`: those named, or all of them in the paper's order. */
export function failureModesOf(names: string[] | undefined, limitStates: LimitState[], structure: Structure): number[] {
  if (!names) {
    const stages = limitStates.map((limitState) =>
      Math.min(...criteriaOf(limitState, structure).map(({ demand }) => LATER_STAGES[splitDemand(demand).name] ?? 0)),
    );
    return [...stages.keys()].sort((a, b) => stages[a] - stages[b]);
  }
  const known = limitStates.map(({ name }) => name);
  return names.map((name, i) => {
    const key = ['analysis', 'failureModes', i];
    if (!known.includes(name)) throw new InputError(`No limit state is named "${name}". ${suggest(name, known)}`, key);
    if (names.indexOf(name) < i) throw new InputError(`"${name}" is listed twice. Keep one.`, key);
    return known.indexOf(name);
  });
}

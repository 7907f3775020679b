// The demand-based framework of SAC/FEMA: the hazard curve of a demand, and factored demand against factored capacity.

import { annualRate } from './annual-rate.ts';
import { type DemandLaw, factoredCheck, fragilityOfDemand, matchPowerLaw, powerLawRate } from './closed-forms.ts';
import { type FitOutcome, type Fragility, intervalOf } from './fragility/fragility.ts';
import type { Hazard } from './hazard/curve.ts';
import type { Check, DemandHazard, HazardLevel } from './result.ts';

/** One demand as a function of intensity, as an analysis has estimated it. */
export interface DemandModel {
  /** How many independent motions it rests on. */
  motions: number;
  /** Values of the demand that span what was seen. */
  levels: number[];
  /** Undefined where the runs give no finite median that grows with intensity. */
  lawAt(intensity: number): DemandLaw | undefined;
  /** Of the demand reaching a level. */
  fragilityOf(level: number): Promise<FitOutcome>;
  /** For each limit state, the value of the demand at which it is reached, where that is known. */
  capacities: (Fragility | undefined)[];
}

export async function demandHazardOf(model: DemandModel, hazard: Hazard): Promise<DemandHazard> {
  const curve: DemandHazard = { demand: [], annualRate: [], annualRateInterval: [], closedForm: [] };
  for (const level of model.levels) {
    const fit = await model.fragilityOf(level);
    if ('reason' in fit) continue;
    const rateOf = (fragility: Fragility) => annualRate(hazard, fragility);
    curve.demand.push(level);
    curve.annualRate.push(rateOf(fit));
    curve.annualRateInterval.push(intervalOf(fit, rateOf));
    curve.closedForm.push(closedFormRate(model.lawAt(fit.median), level, hazard));
  }
  return curve;
}

/** Veismoradi and Darvishan's Eq. 17, without its term for the number of records. */
function closedFormRate(law: DemandLaw | undefined, level: number, hazard: Hazard): number | null {
  if (!law) return null;
  const fragility = fragilityOfDemand(law, { median: level, dispersion: 0 });
  const matched = matchPowerLaw(hazard, fragility);
  return matched ? powerLawRate(matched, fragility) : null;
}

/** @param epistemic the uncertainty of the capacity; that of the demand comes from the number of motions */
export function dcfdOf(model: DemandModel, limitState: number, level: HazardLevel, epistemic: number): Check['dcfd'] {
  const capacity = model.capacities[limitState];
  const { intensity, k } = level;
  if (!capacity || intensity === null || k === null) return undefined;
  const law = model.lawAt(intensity);
  if (!law) return undefined;
  const { a, b, dispersion } = law;
  const demand = { median: a * intensity ** b, dispersion, epistemic: dispersion / Math.sqrt(model.motions) };
  return {
    demand: demand.median,
    capacity: capacity.median,
    b,
    ...factoredCheck(demand, { ...capacity, epistemic }, k, b),
  };
}

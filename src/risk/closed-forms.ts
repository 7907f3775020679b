// Closed forms for annual rates and confidence. V is Veismoradi and Darvishan (2018); R is Rahgozar et al. (2017).

import { normalCdf, normalQuantile } from '../numerics/normal.ts';
import type { Fragility } from './fragility/fragility.ts';
import { coversIntensity, type Hazard, rateAt } from './hazard/curve.ts';

/** λ(s) = k0 s^−k: V Eq. 6, R Eq. 5. */
export interface PowerLaw {
  k0: number;
  k: number;
}

/** λ(s) = k0 exp(−k2 ln² s − k1 ln s): Vamvatsikos (2013). */
export interface SecondOrderLaw {
  k0: number;
  k1: number;
  k2: number;
}

/** Near some intensity s, the median demand is a s^b (V Eq. 7, R Eq. 4), with a lognormal scatter between records. */
export interface DemandLaw {
  a: number;
  b: number;
  dispersion: number;
}

/**
 * Where the hazard is matched, in dispersions from the median. Most of a rate comes from intensities below the median.
 */
const MATCHED_AT = [-0.5, -1.5, -3];
const NARROWEST_MATCH = 0.1;

function matchedPoints(hazard: Hazard, { median, dispersion }: Fragility, count: number) {
  const spread = Math.max(dispersion, NARROWEST_MATCH);
  const intensities = MATCHED_AT.slice(0, count).map((steps) => median * Math.exp(steps * spread));
  if (!intensities.every((intensity) => coversIntensity(hazard, intensity))) return undefined;
  return intensities.map((intensity) => ({ x: Math.log(intensity), y: Math.log(rateAt(hazard, intensity)) }));
}

/** The power law that matches the hazard where it matters to a fragility; undefined beyond the hazard's ends. */
export function matchPowerLaw(hazard: Hazard, fragility: Fragility): PowerLaw | undefined {
  const [near, far] = matchedPoints(hazard, fragility, 2) ?? [];
  if (!near) return undefined;
  const k = (far.y - near.y) / (near.x - far.x);
  return { k0: Math.exp(near.y + k * near.x), k };
}

export function matchSecondOrder(hazard: Hazard, fragility: Fragility): SecondOrderLaw | undefined {
  const [near, middle, far] = matchedPoints(hazard, fragility, 3) ?? [];
  if (!near) return undefined;
  const upperSlope = (middle.y - near.y) / (near.x - middle.x);
  const lowerSlope = (far.y - middle.y) / (middle.x - far.x);
  const k2 = (upperSlope - lowerSlope) / (near.x - far.x);
  const k1 = upperSlope - k2 * (near.x + middle.x);
  return { k0: Math.exp(near.y + k1 * near.x + k2 * near.x ** 2), k1, k2 };
}

/** V Eq. 8. With the mean fragility it is Eq. 10, and with the fragility at a confidence level, Eq. 9. */
export function powerLawRate({ k0, k }: PowerLaw, { median, dispersion }: Fragility): number {
  return k0 * median ** -k * Math.exp((k * dispersion) ** 2 / 2);
}

/** √p k0^(1−p) λ(median)^p exp(p k1² β² / 2), with p = 1 / (1 + 2 k2 β²). */
export function secondOrderRate({ k0, k1, k2 }: SecondOrderLaw, { median, dispersion }: Fragility): number {
  const p = 1 / (1 + 2 * k2 * dispersion ** 2);
  const x = Math.log(median);
  return Math.sqrt(p) * k0 * Math.exp(p * ((k1 * dispersion) ** 2 / 2 - k2 * x * x - k1 * x));
}

/** The fragility whose median is exceeded with a given confidence: V Eq. 3. */
export function fragilityAtConfidence(
  { median, dispersion }: Fragility,
  epistemic: number,
  confidence: number,
): Fragility {
  return { median: median * Math.exp(-epistemic * normalQuantile(confidence)), dispersion };
}

/** The fragility of a demand against a capacity. Its `powerLawRate` is V Eq. 17 and 19, and R Eq. 3. */
export function fragilityOfDemand({ a, b, dispersion }: DemandLaw, capacity: Fragility): Fragility {
  return { median: (capacity.median / a) ** (1 / b), dispersion: Math.hypot(dispersion, capacity.dispersion) / b };
}

/** A median with its scatter between records and its epistemic uncertainty, both as dispersions. */
export interface Uncertain extends Fragility {
  epistemic: number;
}

export interface FactoredCheck {
  demandFactor: number;
  capacityFactor: number;
  factoredDemand: number;
  factoredCapacity: number;
  /** That the limit state's rate is below that of the hazard level. Null without epistemic uncertainty. */
  confidence: number | null;
}

/** Demand and capacity factored design, for a hazard slope k and a demand slope b: V Eq. 22 to 26, R Eq. 6 and 7. */
export function factoredCheck(demand: Uncertain, capacity: Uncertain, k: number, b: number): FactoredCheck {
  const half = k / (2 * b);
  // R prints a minus sign in the demand factor.
  const demandFactor = Math.exp(half * (demand.dispersion ** 2 + demand.epistemic ** 2));
  const capacityFactor = Math.exp(-half * (capacity.dispersion ** 2 + capacity.epistemic ** 2));
  const [factoredDemand, factoredCapacity] = [demandFactor * demand.median, capacityFactor * capacity.median];
  const epistemic = Math.hypot(demand.epistemic, capacity.epistemic);
  // V Eq. 24 drops k from this term, and Eq. 26 divides by it.
  const standard = Math.log(factoredCapacity / factoredDemand) / epistemic + half * epistemic;
  const confidence = epistemic > 0 ? normalCdf(standard) : null;
  return { demandFactor, capacityFactor, factoredDemand, factoredCapacity, confidence };
}

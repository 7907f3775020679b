// Each sample's runs in order of intensity, and what a set of such curves says of the demand.

import { largest, logSpace, smallest, sorted } from '../../numerics/arrays.ts';
import { fractile } from '../../numerics/fractiles.ts';
import type { DemandLaw } from '../../risk/closed-forms.ts';
import type { Fragility } from '../../risk/fragility/fragility.ts';
import type { Demand } from '../../structure/demands.ts';
import type { Context } from '../analysis.ts';
import { criteriaOf } from '../limit-states.ts';
import { requireStructure } from '../model.ts';
import type { Run } from './suite.ts';

export type Curve = Run[];

/** The 16%, 50% and 84% fractiles. Infinite values, such as collapses, count as the largest. */
export function fractilesOf(values: number[]): [number, number, number] {
  const ascending = sorted(values);
  return [fractile(ascending, 0.16), fractile(ascending, 0.5), fractile(ascending, 0.84)];
}

/** Straight between runs, and from the origin to the first. Infinite beyond the last, or nearer to a collapse. */
function demandAt(curve: Curve, intensity: number): number {
  const next = curve.findIndex((run) => run.intensity >= intensity);
  if (next < 0) return Infinity;
  const [from, to] = [curve[next - 1] ?? { intensity: 0, demand: 0 }, curve[next]];
  const share = (intensity - from.intensity) / (to.intensity - from.intensity);
  if (!Number.isFinite(from.demand + to.demand)) return share < 0.5 ? from.demand : to.demand;
  return from.demand + share * (to.demand - from.demand);
}

/** The median curve's slope at an intensity is the chord between this factor below it and above it. */
const SLOPE_REACH = 1.25;

/** The power law that touches the median curve at an intensity, with the scatter there. */
export function demandLawAt(curves: Curve[], intensity: number): DemandLaw | undefined {
  const fractilesAt = (at: number) => fractilesOf(curves.map((curve) => demandAt(curve, at)));
  const [low, median, high] = fractilesAt(intensity);
  const [below, above] = [1 / SLOPE_REACH, SLOPE_REACH].map((factor) => fractilesAt(factor * intensity)[1]);
  const slope = (upper: number, steps: number) => Math.log(upper / below) / (steps * Math.log(SLOPE_REACH));
  const b = Number.isFinite(above) ? slope(above, 2) : slope(median, 1);
  // Rahgozar et al. (2017), Eq. 13: the mean of its two dispersions, or the lower one where collapses hide the upper.
  const dispersion = Number.isFinite(high) ? Math.log(high / low) / 2 : Math.log(median / low);
  return b > 0 && Number.isFinite(b + dispersion) ? { a: median / intensity ** b, b, dispersion } : undefined;
}

const DEMAND_LEVELS = 20;
/** The lowest level is no further than this factor below the highest. */
const WIDEST_SPAN = 100;

/** Levels across the demands that were seen short of collapse. */
export function demandLevelsOf(runs: Run[]): number[] {
  const seen = runs.map(({ demand }) => demand).filter((demand) => demand > 0 && Number.isFinite(demand));
  const highest = largest(seen);
  const lowest = Math.max(smallest(seen), highest / WIDEST_SPAN);
  return lowest < highest ? logSpace(lowest, highest, DEMAND_LEVELS) : [];
}

/** For each limit state that is one threshold on the demand, that threshold. */
export function thresholdsOf(context: Context, demand: Demand): (Fragility | undefined)[] {
  return context.study.limitStates.map((limitState) => {
    const [only, ...others] = criteriaOf(limitState, requireStructure(context));
    const plain = only.demand === demand && others.length === 0;
    return plain && typeof only.threshold === 'number' ? { median: only.threshold, dispersion: 0 } : undefined;
  });
}

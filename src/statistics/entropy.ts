// Relative entropy, in nats, of the failure distribution from the prior: Eq. 6, 7 and 9 of Sonwani et al. (2021).
// It is unchanged by a monotone transformation, so continuous variables come here as normal scores: their prior is
// then the standard normal exactly, and has no bounds for a kernel to spill over.

import { range, sum } from '../numerics/arrays.ts';
import { type Interval, student95 } from '../numerics/intervals.ts';
import { normalPdf } from '../numerics/normal.ts';
import { effectiveSize } from './density.ts';
import { gridAround, type WeightedPoint } from './grid-density.ts';

/** Folds of the cross-validation. Their number divides the number of groups in every sampling scheme. */
const FOLDS = 8;

export interface Entropy {
  entropy: number;
  interval: Interval;
}

/** Samples that are not independent share a `family`. */
export interface Failure extends WeightedPoint {
  family: number;
}

/** For some failures, the logarithm of their density over the prior's, at any of the failures. */
type LogRatio = (some: Failure[]) => (failure: Failure) => number;

/** Eq. 7, for variables that take a few values. `priorOf` gives the probability of a combination of them. */
export function discreteEntropy(failures: Failure[], priorOf: (at: number[]) => number): Entropy {
  return crossValidated(failures, (some) => {
    const [masses, total] = [new Map<string, number>(), massOf(some)];
    for (const { at, weight } of some) masses.set(`${at}`, (masses.get(`${at}`) ?? 0) + weight);
    return ({ at }) => Math.log((masses.get(`${at}`) ?? 0) / total / priorOf(at));
  });
}

/** Eq. 6, for up to three variables whose normal scores are independent. */
export function independentEntropy(failures: Failure[]): Entropy {
  const grid = gridAround(failures, 0);
  return crossValidated(failures, (some) => {
    const [density, total] = [grid.smooth(some), massOf(some)];
    return ({ at }) => Math.log(density[grid.cellOf(at)] / total) - sum(at.map((z) => Math.log(normalPdf(z))));
  });
}

/**
 * Eq. 6, for variables whose joint prior is known only by samples, weighted with probabilities. Both densities are
 * smoothed alike, so their errors at any bound cancel.
 */
export function dependentEntropy(failures: Failure[], prior: WeightedPoint[]): Entropy {
  const grid = gridAround(failures, 3);
  const priorDensity = grid.smooth(prior);
  return crossValidated(failures, (some) => {
    const [density, total] = [grid.smooth(some), massOf(some)];
    return ({ at }) => Math.log(density[grid.cellOf(at)] / total / priorDensity[grid.cellOf(at)]);
  });
}

function massOf(points: WeightedPoint[]): number {
  return sum(points.map(({ weight }) => weight));
}

/**
 * A kernel estimate of entropy is biased high on the samples that made the density, and about as much low on held-out
 * ones. The estimate is the mean of the two; its interval spans both and adds the scatter between folds.
 */
function crossValidated(failures: Failure[], logRatio: LogRatio): Entropy {
  const inSample = logRatio(failures);
  const total = massOf(failures);
  // An isolated failure has a held-out density of zero, so that is bounded below by this share of its in-sample one.
  const least = -Math.log(effectiveSize(failures.map(({ weight }) => weight)) + 1) / 2;
  const folds = range(FOLDS).map((fold) => {
    const own = failures.filter(({ family }) => family % FOLDS === fold);
    const others = failures.filter(({ family }) => family % FOLDS !== fold);
    const heldOut = others.length > 0 ? logRatio(others) : () => -Infinity;
    const average = (term: (failure: Failure) => number) => sum(own.map((each) => each.weight * term(each))) / total;
    const low = average((each) => Math.max(heldOut(each), inSample(each) + least));
    return { share: massOf(own) / total, high: average(inSample), low };
  });
  const [high, low] = [sum(folds.map((fold) => fold.high)), sum(folds.map((fold) => fold.low))];
  const entropy = (high + low) / 2;
  const scatter = sum(folds.map((fold) => ((fold.high + fold.low) / 2 - entropy * fold.share) ** 2));
  const half = Math.abs(high - low) / 2 + student95(FOLDS - 1) * Math.sqrt((scatter * FOLDS) / (FOLDS - 1));
  return { entropy: Math.max(0, entropy), interval: [Math.max(0, entropy - half), Math.max(0, entropy + half)] };
}

// The probability of an event, alone or given another, from sums over weighted samples.

import { sum } from '../numerics/arrays.ts';
import { binomialInterval, type Interval, student95 } from '../numerics/intervals.ts';
import { Z95 } from '../numerics/normal.ts';
import { addToSum, type Sums } from '../sampling/tally.ts';
import { replicateEstimate } from './replicates.ts';

/** How samples were drawn, which decides how their variance is estimated. */
export interface Scheme {
  /**
   * `independent` samples have equal weights and `importance` samples likelihood ratios. Otherwise only whole groups
   * are independent: `replicates` of a point set, or families of Markov `chains`.
   */
  kind: 'independent' | 'importance' | 'replicates' | 'chains';
  groups: number;
}

/** The samples in which something happened. */
export interface Event {
  count: number;
  /** Σ w² */
  squares: number;
  /** Σ w in each group */
  groups: number[];
}

export interface Probability {
  probability: number;
  interval: Interval;
}

/** The expected total weight of a conditioning event, where prior draws estimate it better than the samples do. */
export interface KnownMass {
  mass: number;
  /** Its squared coefficient of variation. */
  variation: number;
  /** How many samples were drawn, in the event or not. */
  draws: number;
}

/** From this probability upwards, importance sampling uses the self-normalised estimator. */
const RATIO_FROM = 0.5;

/** How many sums one event takes. */
export function eventWidth({ groups }: Scheme): number {
  return groups + 2;
}

/** Counts a sample in the event whose sums begin at `at`. */
export function addToEvent(sums: Sums, at: number, weight: number, group: number): void {
  addToSum(sums, at, 1);
  addToSum(sums, at + 1, weight * weight);
  addToSum(sums, at + 2 + group, weight);
}

export function readEvent(scheme: Scheme, totals: number[], index: number): Event {
  const [count, squares, ...groups] = totals.slice(index * eventWidth(scheme), (index + 1) * eventWidth(scheme));
  return { count, squares, groups };
}

export function emptyEvent({ groups }: Scheme): Event {
  return { count: 0, squares: 0, groups: new Array(groups).fill(0) };
}

/** As `addToEvent`, for samples that are all at hand and so need no exact sums. */
export function countIn(event: Event, weight: number, group: number): void {
  event.count++;
  event.squares += weight * weight;
  event.groups[group] += weight;
}

/** The same event in several independent sets of samples. */
export function joinEvents(events: Event[]): Event {
  const total = (part: (event: Event) => number) => sum(events.map(part));
  return {
    count: total(({ count }) => count),
    squares: total(({ squares }) => squares),
    groups: events[0].groups.map((_, g) => total(({ groups }) => groups[g])),
  };
}

/** How many equally weighted samples the event's samples are worth. */
export function effectiveCount({ groups, squares }: Event): number {
  return squares > 0 ? sum(groups) ** 2 / squares : 0;
}

/** The probability of `event` given `within`, which contains it. */
export function probabilityOf(scheme: Scheme, event: Event, within: Event, known?: KnownMass): Probability {
  if (within.count === 0) return { probability: 0, interval: [0, 1] };
  if (scheme.kind === 'independent') {
    return { probability: event.count / within.count, interval: binomialInterval(event.count, within.count) };
  }
  const size = effectiveCount(within);
  if (event.count === 0) return { probability: 0, interval: binomialInterval(0, size) };
  // The self-normalised estimate Σ w(event) / Σ w is too high if the samples missed mass outside the event, so the
  // interval is extended down to the unnormalised one, Σ w(event) / known mass.
  const found = known ? sum(event.groups) / known.mass : 1;
  const widened = ([low, high]: Interval): Interval => [Math.min(low, found), high];
  if (event.count === within.count && found >= RATIO_FROM) {
    return { probability: 1, interval: widened(binomialInterval(size, size)) };
  }
  if (scheme.kind === 'replicates') return replicateEstimate(event.groups, within.groups, size);
  const { probability, variance, freedom } = spreadOf(scheme, event, within, known);
  if (!(probability > 0 && probability < 1 && variance > 0)) {
    return { probability, interval: binomialInterval(probability * size, size) };
  }
  if (scheme.kind === 'chains') return { probability, interval: logitInterval(probability, variance, freedom) };
  // Korn and Graubard (1998): Clopper-Pearson at the sample size that has this variance.
  const trials = ((probability * (1 - probability)) / variance) * (Z95 / student95(freedom)) ** 2;
  return { probability, interval: widened(binomialInterval(probability * trials, trials)) };
}

/** The standard error of `probabilityOf` over its value; null when the event never happened. */
export function variationOf(scheme: Scheme, event: Event, within: Event, known?: KnownMass): number | null {
  if (event.count === 0) return null;
  const { probability, variance } = spreadOf(scheme, event, within, known);
  return probability > 0 ? Math.sqrt(variance) / probability : null;
}

interface Spread {
  probability: number;
  variance: number;
  /** The degrees of freedom of the variance. */
  freedom: number;
}

function spreadOf(scheme: Scheme, event: Event, within: Event, known?: KnownMass): Spread {
  const [mass, total] = [sum(event.groups), sum(within.groups)];
  const probability = Math.min(1, mass / total);
  if (scheme.groups > 1) {
    const squares = event.groups.map((part, g) => (part - probability * within.groups[g]) ** 2);
    const scatter = sum(squares);
    // Satterthwaite's degrees of freedom, which fall when a few groups dominate the variance. For normal group totals
    // (Σ d²)² / Σ d⁴ is about groups / 3, hence the factor.
    const freedom = Math.min(scheme.groups - 1, (3 * scatter ** 2) / sum(squares.map((square) => square ** 2)) - 1);
    return { probability, variance: (scatter * scheme.groups) / (scheme.groups - 1) / total ** 2, freedom };
  }
  const freedom = Math.max(2, effectiveCount(event));
  // Eq. 2 of Sonwani et al. (2021). Near 1 the ratio to the sampled total does better, and cannot exceed 1.
  if (known && mass < RATIO_FROM * known.mass) {
    const share = mass / known.mass;
    const scatter = Math.max(0, event.squares - mass ** 2 / known.draws);
    return { probability: share, variance: scatter / known.mass ** 2 + share ** 2 * known.variation, freedom };
  }
  const scatter = event.squares * (1 - probability) ** 2 + (within.squares - event.squares) * probability ** 2;
  return { probability, variance: Math.max(0, scatter) / total ** 2, freedom };
}

/**
 * A product of conditional probabilities scatters like a lognormal variable, so the interval is built on log-odds. A
 * run that misses the few chains with many failures is too low and also understates its standard error σ, so the
 * interval extends t σ (1 + σ) upwards and t σ downwards.
 */
function logitInterval(p: number, variance: number, freedom: number): Interval {
  const sigma = Math.sqrt(variance) / (p * (1 - p));
  const reach = student95(freedom) * sigma;
  const moved = (logOdds: number) => p / (p + (1 - p) * Math.exp(-logOdds));
  return [moved(-reach), moved(reach * (1 + Math.min(1, sigma)))];
}

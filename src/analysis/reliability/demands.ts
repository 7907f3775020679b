// The distribution of each demand: fractiles, their profile up the building, the density, and probability against
// threshold. A collapsed run counts as exceeding every value.

import { finiteOrNull, largest, linearSpace, peak, sum } from '../../numerics/arrays.ts';
import { weightedFractiles } from '../../numerics/fractiles.ts';
import { addToSum } from '../../sampling/tally.ts';
import { bandwidthOf, kernelDensity } from '../../statistics/density.ts';
import {
  addToEvent,
  effectiveCount,
  eventWidth,
  probabilityOf,
  readEvent,
  type Scheme,
} from '../../statistics/events.ts';
import { type Bin, binnedFractile, type LogHistogram, logBins } from '../../statistics/log-histogram.ts';
import type { Demand } from '../../structure/demands.ts';
import type { Population } from './probabilities.ts';
import type { Curve, DemandResult } from './result.ts';
import type { Placement, Runs } from './runs.ts';

/** Bins a decade: 0.6% wide for the worst story, 2.3% for each story, and 4.7% between thresholds. */
const [FINE, BY_STORY, THRESHOLDS] = [400, 100, 50];
const MOST_THRESHOLDS = 60;
const DENSITY_POINTS = 100;
/** Weights aimed at the tail say little of the bulk. With fewer effective samples than this it is not described. */
const LEAST_EFFECTIVE_SAMPLES = 100;

export type DemandTally = { worst: LogHistogram; stories: LogHistogram; exceedance: LogHistogram };

interface Fractiles<T> {
  p16: T;
  median: T;
  p84: T;
}

export function tallyDemand(
  scheme: Scheme,
  { outcome, worst }: Runs,
  [d, demand]: [number, Demand],
  members: Uint8Array[],
  { weight, group }: Placement,
): DemandTally {
  const values = outcome.demands[demand] as Float64Array;
  const [stories, width] = [values.length / outcome.runs, eventWidth(scheme)];
  const fine = logBins(FINE, 2);
  const byStory = stories > 1 ? logBins(BY_STORY, stories).ofColumns(values, outcome.collapsed, weight) : {};
  const thresholds = logBins(THRESHOLDS, members.length * width);
  const tally: DemandTally = { worst: {}, stories: byStory, exceedance: {} };
  for (let i = 0; i < outcome.runs; i++) {
    const [w, collapsed] = [weight?.[i] ?? 1, outcome.collapsed[i]];
    if (w === 0) continue;
    const value = collapsed ? Infinity : worst[d][i];
    const bin = fine.at(tally.worst, value);
    addToSum(bin, 0, w);
    if (!collapsed) addToSum(bin, 1, w * value);
    const events = thresholds.at(tally.exceedance, value);
    for (let c = 0; c < members.length; c++) if (members[c][i]) addToEvent(events, c * width, w, group?.[i] ?? 0);
  }
  return tally;
}

export function summariseDemand(
  scheme: Scheme,
  tally: DemandTally,
  populations: Population[],
  smoothing?: number,
): DemandResult {
  const size = effectiveCount(populations[0].event);
  const tailOnly = scheme.kind === 'importance' && size < LEAST_EFFECTIVE_SAMPLES;
  const exceedance = exceedanceOf(scheme, logBins(THRESHOLDS, 0).read(tally.exceedance), populations, tailOnly);
  if (tailOnly) return { exceedance };
  // Each bin stands at the mean of its samples, so a demand that takes only a few values has exact fractiles.
  const bins = logBins(FINE, 0).read(tally.worst);
  const weights = bins.map(({ totals }) => totals[0]);
  const values = bins.map(({ low, totals }) => (low === Infinity ? low : totals[1] / totals[0]));
  const byStory = logBins(BY_STORY, 0).read(tally.stories);
  const profile = (p: number) => byStory[0].totals.map((_, story) => finiteOrNull(binnedFractile(byStory, story, p)));
  return {
    ...fractiles((p) => finiteOrNull(weightedFractiles({ values, weights }, [p])[0])),
    ...(byStory.length > 0 && { stories: fractiles(profile) }),
    ...densityOf(values, weights, size, smoothing),
    exceedance,
  };
}

function fractiles<T>(at: (p: number) => T): Fractiles<T> {
  return { p16: at(0.16), median: at(0.5), p84: at(0.84) };
}

function densityOf(
  allValues: number[],
  allWeights: number[],
  size: number,
  smoothing?: number,
): Pick<DemandResult, 'density'> {
  const values = allValues.filter(Number.isFinite);
  if (values.length < 2) return {};
  const sample = { values, weights: allWeights.slice(0, values.length) };
  const standing = sum(sample.weights) / sum(allWeights);
  const bandwidth = bandwidthOf(sample, smoothing, size * standing);
  if (!(bandwidth > 0)) return {};
  const [low, high] = weightedFractiles(sample, [0.001, 0.995]);
  const at = linearSpace(Math.max(0, low - 3 * bandwidth), high + 3 * bandwidth, DENSITY_POINTS);
  // A kernel narrower than the grid would alias.
  const density = kernelDensity(sample, at, Math.max(bandwidth, (at[1] - at[0]) / 2), { min: 0 });
  return { density: { values: at, density: density.map((value) => value * standing) } };
}

function exceedanceOf(
  scheme: Scheme,
  bins: Bin[],
  populations: Population[],
  tailOnly: boolean,
): DemandResult['exceedance'] {
  for (let b = bins.length - 2; b >= 0; b--) bins[b].totals = bins[b].totals.map((x, j) => x + bins[b + 1].totals[j]);
  const massOf = (bin: Bin) => sum(readEvent(scheme, bin.totals, 0).groups);
  const most = tailOnly ? (populations[0].known?.mass ?? Infinity) / 2 : Infinity;
  const inner = bins.filter((bin) => bin.low > 0 && bin.low < Infinity && massOf(bin) < most);
  // The curve starts where it first leaves 1, or one half if only the tail is known.
  const least = 0.99 * peak(inner.map(massOf));
  const shown = inner.slice(
    Math.max(
      0,
      inner.findLastIndex((bin) => massOf(bin) >= least),
    ),
  );
  const stride = Math.ceil(shown.length / MOST_THRESHOLDS);
  const picked = shown.filter((_, b) => (shown.length - 1 - b) % stride === 0);
  const [overall, ...given] = populations.map(({ event, known }, c): Curve => {
    const points = picked.map(({ totals }) => probabilityOf(scheme, readEvent(scheme, totals, c), event, known));
    // Importance sampling changes estimator at one half, where the curve must not turn back.
    const probability = points.map((_, i) => largest(points.slice(i).map((point) => point.probability)));
    return {
      probability,
      low: points.map(({ interval }) => interval[0]),
      high: points.map(({ interval }, i) => Math.max(interval[1], probability[i])),
    };
  });
  return {
    thresholds: picked.map(({ low }) => low),
    ...overall,
    ...(given.length > 0 && { given: given.map((curve, c) => ({ name: populations[c + 1].name, ...curve })) }),
  };
}

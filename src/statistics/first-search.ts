// The search for an importance density of release 0.1.0. It can miss failure regions, and no new run uses it. It is
// here because that release's checkpoints and shards do not hold their density, which must be found again to finish
// or merge them. Its results must therefore not change.
//
// Each round fits normal densities to the tenth of its samples that came nearest to failing, until those are failures.

import { mean, pickRows, range, smallest, sorted } from '../numerics/arrays.ts';
import { randomPoints } from '../sampling/points.ts';
import { randomStream } from '../sampling/stream.ts';
import { effectiveSize, weightedMoments } from './density.ts';
import { type Component, drawFromMixture, standardComponent } from './mixture.ts';
import type { Evaluated, RareProblem } from './rare-problem.ts';

const ELITE_SHARE = 0.1;
/** This share of the final samples comes from the variables' own density, so no weight exceeds its inverse. */
const DEFENSIVE_SHARE = 0.2;
/** A density narrower than the variable's own would have heavy weights in its tails. */
const [LEAST_SD, MOST_SD] = [1, 2];
/** The search ends this many standard deviations out, where probabilities are below 1e-12. */
const FARTHEST = 7;
/** Elites whose directions from the origin have a cosine below this belong to different failure regions. */
const SAME_REGION = 0.5;
const MOST_REGIONS = 4;
/** A round takes a tenth of the budget, within these limits, and the search at most half. */
const [LEAST_ROUND, MOST_ROUND, MOST_ROUNDS] = [100, 500, 10];

/**
 * One failure region of an event. Each is fitted separately, so that a more probable one cannot take all the elites.
 */
interface Region {
  component: Component;
  /** The utilisation that its elites have reached. */
  level: number;
  settled: boolean;
}

interface Sample {
  z: number[];
  weight: number;
  utilisation: number;
}

/** One mixture that serves all of `events`, and how many samples it took to find. */
export async function firstSearch(
  { space, events, evaluate }: RareProblem<Evaluated & { utilisation: Float64Array[] }>,
  seed: number,
  budget: number,
): Promise<{ mixture: Component[]; used: number }> {
  const stream = randomStream(seed, 'cross-entropy');
  const size = Math.min(MOST_ROUND, Math.max(LEAST_ROUND, Math.floor(budget / 10)));
  const rounds = Math.min(MOST_ROUNDS, Math.floor(budget / 2 / size));
  const standard = standardComponent(space.dimensions, 1);
  let regions = range(events).map((): Region[] => [{ component: standard, level: -Infinity, settled: false }]);
  let used = 0;
  for (; used < rounds * size && space.dimensions > 0; used += size) {
    const open = regions.flat().filter(({ settled }) => !settled);
    if (open.length === 0) break;
    const points = randomPoints(space, stream, used, size);
    const pick = (row: number) => stream.uniform(used + row, space.dimensions + space.noiseKeys);
    const weights = drawFromMixture(mixtureOf(open, 1), [], points, pick);
    const { utilisation } = await evaluate(points);
    const rows = range(size).map((i) => Array.from(pickRows(points.normal, [i], space.dimensions)));
    const elites = Math.ceil((ELITE_SHARE * size) / (used === 0 ? 1 : Math.sqrt(open.length)));
    const samplesOf = (k: number) => rows.map((z, i) => ({ z, weight: weights[i], utilisation: utilisation[k][i] }));
    regions = regions.map((own, k) => advanceRegions(own, samplesOf(k), elites));
  }
  const found = regions.flatMap((own) => {
    const arrived = own.filter(({ level }) => level === 1);
    return mixtureOf(arrived.length > 0 ? arrived : own, (1 - DEFENSIVE_SHARE) / events);
  });
  return { mixture: [{ ...standard, share: DEFENSIVE_SHARE }, ...found], used };
}

function mixtureOf(regions: Region[], total: number): Component[] {
  return regions.map(({ component }) => ({ ...component, share: total / regions.length }));
}

/** Each region of an event learns from the samples that are nearest to it. */
function advanceRegions(regions: Region[], samples: Sample[], elites: number): Region[] {
  const nearest = samples.map(({ z }) => {
    const distances = regions.map(({ component }) => Math.hypot(...z.map((x, j) => x - component.mean[j])));
    return distances.indexOf(smallest(distances));
  });
  let count = regions.length;
  return regions.flatMap((region, w) => {
    const own = samples.filter((_, i) => nearest[i] === w);
    if (region.settled || own.length < 4) return [{ ...region, settled: true }];
    const { level, elite } = eliteOf(own, Math.min(elites, Math.ceil(own.length / 4)));
    // A region whose elites all fail runs once more, for a fit to many failures rather than to the first few.
    const stalled = level <= region.level && elite.every(({ utilisation }) => utilisation === level || level === 1);
    const parts = (count < MOST_REGIONS && split(elite)) || [elite];
    count += parts.length - 1;
    return parts.map(fit).map((component) => {
      const lost = Math.hypot(...component.mean) > FARTHEST;
      return { component, level, settled: lost || (stalled && parts.length === 1) };
    });
  });
}

function eliteOf(samples: Sample[], count: number): { level: number; elite: Sample[] } {
  const ascending = sorted(samples.map(({ utilisation }) => utilisation));
  const level = Math.min(1, ascending[samples.length - count]);
  // When many samples tie at the level, only those above it are elites.
  const plateau = level < 1 && level === ascending[0] && level < ascending[samples.length - 1];
  return { level, elite: samples.filter(({ utilisation }) => (plateau ? utilisation > level : utilisation >= level)) };
}

const dot = (a: number[], b: number[]) => a.reduce((total, x, j) => total + x * b[j], 0);
const centreOf = (elite: Sample[]) => elite[0].z.map((_, j) => mean(elite.map(({ z }) => z[j])));

/** Halves the elites along their widest direction, if the halves lie in different directions from the origin. */
function split(elite: Sample[]): Sample[][] | undefined {
  const centre = centreOf(elite);
  const offsets = elite.map(({ z }) => z.map((x, j) => x - centre[j]));
  // Power iteration, from the farthest elite.
  let axis = offsets.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  for (let turn = 0; turn < 20; turn++) {
    const along = offsets.map((offset) => dot(offset, axis) / Math.hypot(...axis));
    axis = axis.map((_, j) => mean(offsets.map((offset, i) => offset[j] * along[i])));
  }
  // By chance alone the widest variance is about (1 + √(d / n))² (Marchenko and Pastur).
  if (!(Math.hypot(...axis) > (1 + Math.sqrt(centre.length / elite.length)) ** 2)) return undefined;
  const halves = [true, false].map((side) => elite.filter((_, i) => dot(offsets[i], axis) > 0 === side));
  if (halves.some((half) => half.length < 3)) return undefined;
  const [a, b] = halves.map(centreOf);
  return dot(a, b) < SAME_REGION * Math.hypot(...a) * Math.hypot(...b) ? halves : undefined;
}

/**
 * Departures from the standard normal are shrunk by their standard error, so that variables without influence keep
 * their prior.
 */
function fit(elite: Sample[]): Component {
  // Weights are flattened until they are worth half the elites, so that a few samples cannot decide the fit.
  let weights = elite.map(({ weight }) => Math.max(weight, 1e-100));
  while (effectiveSize(weights) < elite.length / 2) weights = weights.map((weight) => weight ** 0.8);
  const size = effectiveSize(weights);
  const shrunk = (value: number, variance: number) => (value ** 2 > variance ? value - variance / value : 0);
  const moments = elite[0].z.map((_, j) => weightedMoments({ values: elite.map(({ z }) => z[j]), weights }));
  return {
    share: 1,
    mean: moments.map((each) => shrunk(each.mean, 1 / size)),
    sd: moments.map(({ sd }) => Math.min(MOST_SD, LEAST_SD + shrunk(Math.max(0, sd - LEAST_SD), 2 / size))),
  };
}

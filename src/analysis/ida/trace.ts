// Which intensities to run. Bisection alone would find some crossing of a curve that turns back, and not the lowest. So
// it hunts and fills: a coarse hunt finds the range, a geometric grid fills it, and each step is refined in which a
// limit state is first reached or nearly reached, or the structure collapses. Each round runs every sample's new
// intensities at once.

import { logSpace, range } from '../../numerics/arrays.ts';
import type { Curve } from '../suite/curves.ts';
import type { RunRequests } from '../suite/job.ts';
import type { Run } from '../suite/suite.ts';

export interface Grid {
  /** The highest intensity that is tried. */
  maximumIntensity: number;
  /** The growth in intensity from one grid point to the next. */
  step: number;
  /** The relative width within which a capacity is bracketed. */
  tolerance: number;
}

const HUNT_FACTOR = 1.5;
const HUNT_RUNS = 18;
/** The hunt goes lower while its lowest run reaches a limit state, but not below this intensity. */
const LOWEST_INTENSITY = 1e-6;
/** A run is elastic while its drift over its intensity is within this fraction of the lowest run's. */
const PROPORTIONAL = 0.02;
/** Between grid points with this utilisation, the curve may cross the limit and come back. */
const NEAR_MISS = 0.95;
/** Above every limit state, grid points only draw the curve, and lie this many steps apart. */
const DRAWING_STEPS = 3;

const collapsed = (run: Run) => run.driftRatio === Infinity;

/** How many runs, from the lowest up, have a drift in proportion to their intensity. */
function elasticRuns(curve: Curve): number {
  const flexibility = ({ driftRatio, intensity }: Run) => driftRatio / intensity;
  const first = curve.findIndex((run) => !(Math.abs(flexibility(run) / flexibility(curve[0]) - 1) <= PROPORTIONAL));
  return first < 0 ? curve.length : first;
}

function hunt(from: number, runs: number): number[] {
  return range(runs).map((i) => from / HUNT_FACTOR ** i);
}

/** The intensities to run next; none once the curve is finished. */
export function nextIntensities(curve: Curve, { maximumIntensity, step, tolerance }: Grid): number[] {
  if (curve.length === 0) return hunt(maximumIntensity, HUNT_RUNS);
  const [lowest] = curve;
  const elastic = elasticRuns(curve);
  const tooHigh = lowest.utilisation.some((value) => value >= 1) || collapsed(lowest);
  if (tooHigh && lowest.intensity > LOWEST_INTENSITY) return hunt(lowest.intensity / HUNT_FACTOR, HUNT_RUNS / 3);

  const next: number[] = [];
  let open = range(lowest.utilisation.length);
  for (const [i, to] of curve.slice(1).entries()) {
    const from = curve[i];
    open = open.filter((state) => from.utilisation[state] < 1);
    const ratio = to.intensity / from.intensity;
    const near =
      collapsed(to) || open.some((state) => Math.max(from.utilisation[state], to.utilisation[state]) >= NEAR_MISS);
    // The last step that looks elastic is filled too, since a yielded run may have the elastic drift by chance.
    if (!near && i + 2 < elastic) continue;
    const spacing = (1 + step) ** (near || open.length > 0 ? 1 : DRAWING_STEPS);
    const widest = near && ratio <= spacing * (1 + 1e-9) ? 1 + tolerance : spacing;
    const parts = Math.ceil(Math.log(ratio) / Math.log(widest) - 1e-6);
    if (parts > 1) next.push(...logSpace(from.intensity, to.intensity, parts + 1).slice(1, -1));
  }
  return next;
}

/** A curve ends at its first collapse, whatever the structure may survive above it. */
export function withRuns(curve: Curve, runs: Run[]): Curve {
  const merged = [...curve, ...runs].sort((a, b) => a.intensity - b.intensity);
  const end = merged.findIndex(collapsed);
  return end < 0 ? merged : merged.slice(0, end + 1);
}

export interface Traced {
  curve: Curve;
  /** How many were run, those above its first collapse included. */
  histories: number;
}

export async function traceCurves(samples: number[], run: RunRequests, grid: Grid): Promise<Traced[]> {
  const traced = samples.map((): Traced => ({ curve: [], histories: 0 }));
  for (;;) {
    const wanted = traced.map(({ curve }) => nextIntensities(curve, grid));
    const requests = samples.flatMap((sample, i) => wanted[i].map((intensity) => ({ sample, intensity })));
    if (requests.length === 0) return traced;
    const runs = await run(requests);
    let taken = 0;
    for (const [i, { length }] of wanted.entries()) {
      traced[i].curve = withRuns(traced[i].curve, runs.slice(taken, taken + length));
      traced[i].histories += length;
      taken += length;
    }
  }
}

/**
 * Where a measure of the runs first reaches 1: straight between the two runs on either side, or, before a collapse,
 * midway and at the demand of the last run that stood. Undefined when it never does.
 */
export function firstCrossing(
  curve: Curve,
  measure: (run: Run) => number,
): Pick<Run, 'intensity' | 'demand'> | undefined {
  const at = curve.findIndex((run) => measure(run) >= 1);
  if (at < 0) return undefined;
  const to = curve[at];
  const from = curve[at - 1] ?? { intensity: 0, demand: 0 };
  if (collapsed(to)) return { intensity: (from.intensity + to.intensity) / 2, demand: from.demand };
  const start = at > 0 ? measure(curve[at - 1]) : 0;
  const share = Number.isFinite(measure(to)) ? (1 - start) / (measure(to) - start) : 0.5;
  return {
    intensity: from.intensity + share * (to.intensity - from.intensity),
    demand: from.demand + share * (to.demand - from.demand),
  };
}

// The independent GF point sets of a run, and their batches.

import { range } from '../../numerics/arrays.ts';
import { exceedsVoronoiLimits, type GfPoints, gfPoints, VORONOI_LIMITS } from '../../sampling/gf-points.ts';
import type { Points, Space } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { formatCount } from '../../text/format.ts';
import type { Context } from '../analysis.ts';

/** The traces of this many runs visit the host, to fit the bins of the densities. */
const PILOT_RUNS = 128;
const BATCH_RUNS = 32768;

/** Sizes that differ by at most one and add up to `samples`. */
export function setSizes(samples: number, replicates: number): number[] {
  const sets = Math.min(samples, replicates);
  return range(sets).map((set) => Math.floor(samples / sets) + (set < samples % sets ? 1 : 0));
}

/** @param purpose sets of different purpose are independent */
export async function drawSet(
  context: Context,
  space: Space,
  purpose: string,
  { count, centred }: { count: number; centred?: boolean },
): Promise<GfPoints> {
  if (exceedsVoronoiLimits(count, space.dimensions)) {
    const { points, dimensions, coordinates } = VORONOI_LIMITS;
    context.notice(
      `The Voronoi assignment takes a set of at most ${formatCount(points, 'point')}, ${dimensions} variables and ` +
        `${formatCount(coordinates, 'coordinate')}. Larger sets have equal probabilities, which is about as accurate.`,
    );
  }
  const engine = await context.engine();
  const stream = randomStream(context.study.seed, purpose);
  return gfPoints(space, stream, {
    count,
    centred,
    nearest: (request) => engine.nearest(request),
    pause: context.pause,
  });
}

export function* batchesOf(set: GfPoints, pilot: boolean): Generator<{ points: Points; weight: Float64Array }> {
  const [dimensions, noiseKeys] = [set.normal.length / set.count, set.noise.length / set.count];
  for (let from = 0; from < set.count; ) {
    const to = Math.min(set.count, from + (pilot && from === 0 ? PILOT_RUNS : BATCH_RUNS));
    const normal = set.normal.slice(from * dimensions, to * dimensions);
    const noise = set.noise.slice(from * noiseKeys, to * noiseKeys);
    yield { points: { count: to - from, normal, noise }, weight: set.weights.slice(from, to) };
    from = to;
  }
}

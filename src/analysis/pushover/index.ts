import { z } from 'zod';
import { largest } from '../../numerics/arrays.ts';
import { variablesOf } from '../../structure/sampled.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { wholeJob } from '../job.ts';
import { medianStructure, requireStructure } from '../model.ts';
import { capacityOf, ULTIMATE_SHARE } from './capacity.ts';
import { PATTERNS } from './patterns.ts';
import type { PushoverResult, PushPoint } from './result.ts';

const schema = z.strictObject({
  type: z.literal('pushover'),
  pattern: z.enum(PATTERNS).default('first-mode').describe("Each floor's load is its mass times this shape"),
  designShear: z.number().positive().optional().describe('The design base shear, N, for the overstrength'),
});

/** A point is left out of the result when it lies this near the chord across it, as a fraction of each axis. */
const CHORD_TOLERANCE = 2e-4;

/** The corners of a curve, by Douglas and Peucker's splitting. */
function corners(points: PushPoint[], width: number, height: number): PushPoint[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const offset = ({ roofDisplacement, baseShear }: PushPoint) => [
    (roofDisplacement - first.roofDisplacement) / width,
    (baseShear - first.baseShear) / height,
  ];
  const [run, rise] = offset(last);
  const distances = points.map(offset).map(([x, y]) => Math.abs(x * rise - y * run) / Math.hypot(run, rise));
  const furthest = largest(distances);
  if (!(furthest > CHORD_TOLERANCE)) return [first, last];
  const split = distances.indexOf(furthest);
  return [
    ...corners(points.slice(0, split + 1), width, height),
    ...corners(points.slice(split), width, height).slice(1),
  ];
}

async function run(context: Context, { pattern, designShear }: z.output<typeof schema>): Promise<PushoverResult> {
  const { points, ...capacity } = await capacityOf(medianStructure(context), pattern, context.pause);
  const { peak, ultimate, end } = capacity;
  const random = variablesOf(requireStructure(context)).some(
    (name) => typeof context.study.variables[name] !== 'number',
  );
  if (random) context.assume('The structure is pushed with each variable at its median.');
  if (end === 'collapse-drift' && points[points.length - 1].baseShear > ULTIMATE_SHARE * peak.baseShear)
    context.notice(
      ultimate.isolatorDisplacement !== undefined
        ? 'The bearings or a story reached the limit of collapse before a fifth of the strength was lost, so that limit sets the ductility.'
        : 'A story reached collapseDriftRatio before a fifth of the strength was lost, so that drift sets the ductility.',
    );
  const kept = corners(points, largest(points.map((point) => point.roofDisplacement)), peak.baseShear);
  const curve = {
    roofDisplacement: kept.map((point) => point.roofDisplacement),
    baseShear: kept.map((point) => point.baseShear),
  };
  const drifts = capacity.ultimate.driftRatios.map((_, i) => [
    `driftRatio.${i + 1}`,
    kept.map((point) => point.driftRatios[i]),
  ]);
  const slab = peak.isolatorDisplacement !== undefined && {
    isolatorDisplacement: kept.map((point) => point.isolatorDisplacement ?? 0),
  };
  await context.list({ rows: { ...curve, ...slab, ...Object.fromEntries(drifts) } });
  return {
    pattern,
    ...capacity,
    overstrength: designShear ? peak.baseShear / designShear : null,
    criticalStory: ultimate.driftRatios.indexOf(largest(ultimate.driftRatios)) + 1,
    curve,
  };
}

export const pushover = defineAnalysis({
  schema,
  prepare: async (context, options) => wholeJob(() => run(context, options)),
});

import { z } from 'zod';
import { finiteOrNull, linearSpace, sum } from '../../numerics/arrays.ts';
import { mapPausing } from '../../numerics/pause.ts';
import { resampleGroups, withBootstrapRegion } from '../../risk/fragility/bootstrap.ts';
import { estimateFromCapacities, fitCapacities } from '../../risk/fragility/fit.ts';
import { type FitOutcome, type Fragility, identified } from '../../risk/fragility/fragility.ts';
import { formatCount } from '../../text/format.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { assess } from '../risk/assess.ts';
import { type Curve, demandLawAt, demandLevelsOf, fractilesOf } from '../suite/curves.ts';
import { suiteJob } from '../suite/job.ts';
import { loadSuite, type Suite, scalingKey, suiteOptionsSchema } from '../suite/suite.ts';
import type { IdaResult } from './result.ts';
import { firstCrossing, type Traced, traceCurves } from './trace.ts';

const schema = z.strictObject({
  type: z.literal('ida'),
  ...suiteOptionsSchema.shape,
  scaling: scalingKey,
  maximumIntensity: z.number().min(1e-3).max(1000).default(20).describe('A motion is censored at this intensity'),
  step: z.number().min(0.005).max(0.5).default(0.05).describe('The growth in intensity from one run to the next'),
  tolerance: z.number().min(1e-3).max(0.5).default(0.01).describe('The relative width to which capacities are refined'),
});

type Capacity = number | null;

const MOST_CURVES = 100;
const FRACTILE_POINTS = 60;

/** Samples that share a record are not independent, so their intervals come from resampling the records. */
function capacityFitter({ groups, names }: Suite, censoredAt: number, { study, pause }: Context) {
  const resamples = groups.length < names.length ? resampleGroups(groups, study.seed) : undefined;
  return async (capacities: Capacity[]): Promise<FitOutcome> => {
    await pause();
    if (!resamples) return fitCapacities({ capacities, censoredAt });
    const estimate = (some: Capacity[]) => estimateFromCapacities({ capacities: some, censoredAt });
    const refits = () =>
      mapPausing(resamples, (members) => estimate(members.map((member) => capacities[member])), pause);
    return withBootstrapRegion(estimate(capacities), refits, groups.length);
  };
}

function intensitiesReaching(curves: Curve[], level: number): Capacity[] {
  return curves.map((curve) => firstCrossing(curve, ({ demand }) => demand / level)?.intensity ?? null);
}

async function fractileCurves({ pause }: Context, curves: Curve[], highest = 0): Promise<IdaResult['fractiles']> {
  // Closer together at small demands, where the curves bend.
  const demand =
    highest > 0
      ? linearSpace(0, 1, FRACTILE_POINTS + 1)
          .slice(1)
          .map((x) => highest * x * x)
      : [];
  const rows = await mapPausing(
    demand,
    (level) => fractilesOf(intensitiesReaching(curves, level).map((at) => at ?? Infinity)),
    pause,
  );
  const [p16, p50, p84] = [0, 1, 2].map((column) => rows.map((row) => finiteOrNull(row[column])));
  return { demand, p16, p50, p84 };
}

function listedCurve(curve: Curve): IdaResult['curves'][number] {
  const standing = curve.filter(({ demand }) => Number.isFinite(demand));
  const short = (value: number) => Number(value.toPrecision(5));
  return {
    intensity: standing.map(({ intensity }) => short(intensity)),
    demand: standing.map(({ demand }) => short(demand)),
    collapse: firstCrossing(curve, ({ demand }) => (Number.isFinite(demand) ? 0 : Infinity))?.intensity ?? null,
  };
}

function lognormalOf(values: number[]): Fragility | undefined {
  const fit = identified(
    estimateFromCapacities({ capacities: values.filter((value) => value > 0), censoredAt: Infinity }),
  );
  return fit && { median: fit.median, dispersion: fit.dispersion };
}

async function finish(
  context: Context,
  options: z.output<typeof schema>,
  suite: Suite,
  traced: Traced[],
): Promise<IdaResult> {
  const curves = traced.map(({ curve }) => curve);
  const fit = capacityFitter(suite, options.maximumIntensity, context);
  const states = context.study.limitStates.map(({ name }, state) => {
    const crossings = curves.map((curve) => firstCrossing(curve, ({ utilisation }) => utilisation[state]));
    const reached = crossings.filter((crossing) => crossing !== undefined);
    const censored = crossings.length - reached.length;
    if (censored > 0 && reached.length > 0)
      context.notice(
        `${formatCount(censored, 'sample')} of ${crossings.length} did not reach "${name}" by the maximumIntensity of ${options.maximumIntensity}, and counted as censored.`,
      );
    return {
      capacities: crossings.map((crossing) => crossing?.intensity ?? null),
      censored,
      demandAtCapacity: lognormalOf(reached.map(({ demand }) => demand)) ?? null,
    };
  });
  const levels = demandLevelsOf(curves.flat());
  const fits: FitOutcome[] = [];
  for (const { capacities } of states) fits.push(await fit(capacities));
  const assessment = await assess(context, suite.criteria, fits, {
    motions: suite.groups.length,
    levels,
    lawAt: (intensity) => demandLawAt(curves, intensity),
    fragilityOf: (level) => fit(intensitiesReaching(curves, level)),
    capacities: states.map(({ demandAtCapacity }) => demandAtCapacity ?? undefined),
  });
  return {
    ...assessment,
    limitStates: assessment.limitStates.map((state, i) => ({
      ...state,
      // A lone capacity is its own median, though it has no dispersion.
      ...(curves.length === 1 && { median: states[i].capacities[0] }),
      ...states[i],
    })),
    demand: options.demand,
    motions: suite.names,
    histories: sum(traced.map(({ histories }) => histories)),
    fractiles: await fractileCurves(context, curves, levels.at(-1)),
    curves: curves.slice(0, MOST_CURVES).map(listedCurve),
  };
}

export const ida = defineAnalysis({
  schema,
  division: () => 'parts',
  async prepare(context, options) {
    const suite = await loadSuite(context, options);
    return suiteJob(context, suite, {
      trace(samples, run) {
        const planned: typeof run = (requests) => {
          context.plan(requests.length);
          return run(requests);
        };
        return traceCurves(samples, planned, options);
      },
      finish: (traced) => finish(context, options, suite, traced),
    });
  },
});

import { z } from 'zod';
import { finiteOrNull, range } from '../../numerics/arrays.ts';
import { mapPausing } from '../../numerics/pause.ts';
import { resampleGroups, withBootstrapRegion } from '../../risk/fragility/bootstrap.ts';
import { estimateFromStripes } from '../../risk/fragility/fit.ts';
import type { FitOutcome } from '../../risk/fragility/fragility.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { assess } from '../risk/assess.ts';
import { type Curve, demandLawAt, demandLevelsOf, fractilesOf, thresholdsOf } from '../suite/curves.ts';
import { suiteJob } from '../suite/job.ts';
import { loadSuite, type Run, type Suite, scalingKey, suiteOptionsSchema } from '../suite/suite.ts';
import type { StripesResult } from './result.ts';

const schema = z.strictObject({
  type: z.literal('stripes'),
  intensities: z
    .array(z.number().min(1e-6).max(1000))
    .min(1)
    .max(50)
    .refine((values) => values.every((value, i) => i === 0 || value > values[i - 1]), 'must rise')
    .describe('Every sample is run at each of these'),
  ...suiteOptionsSchema.shape,
  scaling: scalingKey,
});

async function finish(
  context: Context,
  options: z.output<typeof schema>,
  suite: Suite,
  curves: Curve[],
): Promise<StripesResult> {
  const { intensities, demand } = options;
  const samples = range(curves.length);
  const stripesOf = (members: number[], fails: (run: Run) => boolean) =>
    intensities.map((intensity, level) => ({
      intensity,
      total: members.length,
      failed: members.reduce((count, member) => count + Number(fails(curves[member][level])), 0),
    }));
  // The stripes share their motions, so the binomial likelihood would make its intervals too narrow.
  const resamples = resampleGroups(suite.groups, context.study.seed);
  const fit = (fails: (run: Run) => boolean) => {
    const estimate = (members: number[]) => estimateFromStripes(stripesOf(members, fails));
    return withBootstrapRegion(
      estimate(samples),
      () => mapPausing(resamples, estimate, context.pause),
      suite.groups.length,
    );
  };

  const failures = context.study.limitStates.map((_, state) => (run: Run) => run.utilisation[state] >= 1);
  const fits: FitOutcome[] = [];
  for (const fails of failures) fits.push(await fit(fails));
  const assessment = await assess(context, suite.criteria, fits, {
    motions: suite.groups.length,
    levels: demandLevelsOf(curves.flat()),
    lawAt: (intensity) => (intensity >= intensities[0] ? demandLawAt(curves, intensity) : undefined),
    fragilityOf: (level) => fit((run) => run.demand >= level),
    capacities: thresholdsOf(context, demand),
  });
  return {
    ...assessment,
    limitStates: assessment.limitStates.map((state, i) => ({
      ...state,
      failed: stripesOf(samples, failures[i]).map(({ failed }) => failed),
    })),
    demand,
    samples: samples.length,
    stripes: intensities.map((intensity, level) => {
      const demands = curves.map((curve) => curve[level].demand);
      const [p16, p50, p84] = fractilesOf(demands).map(finiteOrNull);
      return { intensity, collapsed: demands.filter((value) => value === Infinity).length, p16, p50, p84 };
    }),
  };
}

export const stripes = defineAnalysis({
  schema,
  division: () => 'parts',
  async prepare(context, options) {
    const { intensities } = options;
    const suite = await loadSuite(context, options);
    return suiteJob(context, suite, {
      historiesOf: () => intensities.length,
      async trace(samples, run) {
        const runs = await run(samples.flatMap((sample) => intensities.map((intensity) => ({ sample, intensity }))));
        return samples.map((_, i) => runs.slice(i * intensities.length, (i + 1) * intensities.length));
      },
      finish: (curves) => finish(context, options, suite, curves),
    });
  },
});

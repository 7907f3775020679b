import { z } from 'zod';
import { finiteOrNull } from '../../numerics/arrays.ts';
import { mapPausing } from '../../numerics/pause.ts';
import { resampleGroups, withBootstrapRegion } from '../../risk/fragility/bootstrap.ts';
import type { FitOutcome } from '../../risk/fragility/fragility.ts';
import { collapseDriftRatios } from '../../structure/stories.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { collapseCriteria, criteriaOf } from '../limit-states.ts';
import { requireStructure } from '../model.ts';
import { assess } from '../risk/assess.ts';
import { demandLevelsOf, thresholdsOf } from '../suite/curves.ts';
import { suiteJob } from '../suite/job.ts';
import { loadSuite, type Run, type Suite, suiteOptionsSchema } from '../suite/suite.ts';
import { type Cloud, cloudFragility, cloudOf, regress } from './regression.ts';
import type { CloudResult } from './result.ts';

const schema = z.strictObject({ type: z.literal('cloud'), ...suiteOptionsSchema.shape });

const MOST_POINTS = 1000;

async function finish(
  context: Context,
  options: z.output<typeof schema>,
  suite: Suite,
  runs: Run[],
): Promise<CloudResult> {
  const { pause } = context;
  const resampled = resampleGroups(suite.groups, context.study.seed).map((members) => members.map((i) => runs[i]));
  // The first is the cloud itself, and the others its resamples.
  const clouds = await mapPausing([runs, ...resampled], cloudOf, pause);
  const fit = (estimate: (cloud: Cloud, index: number) => FitOutcome) =>
    withBootstrapRegion(
      estimate(clouds[0], 0),
      async () => (await mapPausing(clouds, estimate, pause)).slice(1),
      suite.groups.length,
    );

  const structure = requireStructure(context);
  const lastToFall = Math.max(...[collapseDriftRatios(structure)].flat());
  const isCollapse = thresholdsOf(context, 'peakDriftRatio').map((limit, state) => {
    const criteria = criteriaOf(context.study.limitStates[state], structure);
    return (
      (limit?.median ?? 0) >= lastToFall || JSON.stringify(criteria) === JSON.stringify(collapseCriteria(structure))
    );
  });
  const fits: FitOutcome[] = [];
  for (const [state, collapse] of isCollapse.entries()) {
    const regressed = (cloud: Cloud) => regress(cloud.runs, (run) => run.utilisation[state]);
    fits.push(await fit((cloud) => (collapse ? cloud.collapse : cloudFragility(cloud, regressed(cloud), 1))));
  }
  const laws = await mapPausing(clouds, (cloud) => regress(cloud.runs, ({ demand }) => demand), pause);
  const assessment = await assess(context, suite.criteria, fits, {
    motions: suite.groups.length,
    levels: demandLevelsOf(runs),
    lawAt: () => laws[0],
    fragilityOf: (level) => fit((cloud, i) => cloudFragility(cloud, laws[i], level)),
    capacities: thresholdsOf(context, options.demand),
  });
  context.assume('Short of collapse, median demand is one power of intensity, with the same dispersion throughout.');
  const listed = runs.slice(0, MOST_POINTS);
  return {
    ...assessment,
    demand: options.demand,
    samples: runs.length,
    collapsed: runs.filter(({ driftRatio }) => driftRatio === Infinity).length,
    regression: laws[0] ?? null,
    points: {
      intensity: listed.map(({ intensity }) => intensity),
      demand: listed.map(({ demand }) => finiteOrNull(demand)),
    },
  };
}

export const cloud = defineAnalysis({
  schema,
  division: () => 'parts',
  async prepare(context, options) {
    const suite = await loadSuite(context, options);
    return suiteJob(context, suite, {
      historiesOf: () => 1,
      trace: (samples, run) => run(samples.map((sample) => ({ sample, intensity: suite.intensities[sample] }))),
      finish: (runs) => finish(context, options, suite, runs),
    });
  },
});

// Importance sampling (Eq. 2 of Sonwani et al. 2021), from stated proposals or from a density found by a search.

import { z } from 'zod';
import type { Estimate } from '../../numerics/intervals.ts';
import { distributionSchema } from '../../sampling/distributions.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import type { Scheme } from '../../statistics/events.ts';
import { type Component, drawFromMixture } from '../../statistics/mixture.ts';
import { formatCount } from '../../text/format.ts';
import type { Context } from '../analysis.ts';
import { samplesKey, streamKeys } from '../keys.ts';
import { loadModel, type Model } from '../model.ts';
import { adapt, checkLate, describeAdaptation, withChecks } from './adaptation.ts';
import { type FindingsTally, openFindings } from './findings.ts';
import { findingsKeys } from './keys.ts';
import { statedProposals } from './proposals.ts';
import { discreteOf } from './rare-problem.ts';
import type { LimitStateResult } from './result.ts';
import type { Sampler } from './samplers.ts';
import { samplerJob } from './streamed.ts';
import { allowForUndrawn } from './undrawn.ts';

const SCHEME: Scheme = { kind: 'importance', groups: 1 };
/** With fewer effective failures than this, their variance is itself too uncertain to vouch for the interval. */
const LEAST_EFFECTIVE_FAILURES = 30;

export const importanceSchema = z.strictObject({
  type: z.literal('reliability'),
  method: z.literal('importance'),
  samples: samplesKey,
  proposals: z
    .record(z.string(), distributionSchema)
    .optional()
    .describe('The density to draw each of these variables from; found by a search when left out'),
  ...findingsKeys,
  ...streamKeys,
});

type Options = z.output<typeof importanceSchema>;

export async function prepareImportance(context: Context, options: Options) {
  const model = await loadModel(context);
  const findings = openFindings(context, model, options, SCHEME);
  let adapted = options.proposals ? undefined : await adapt(findings, options.samples);
  const widened = <T extends Estimate>(estimates: T[], draws: number, tell?: Context['notice']) =>
    adapted ? withChecks(adapted, estimates, draws, tell) : estimates;

  async function finish(tally: FindingsTally, samples: number) {
    if (adapted?.outdated) adapted = await checkLate(findings, adapted);
    const summary = findings.summarise(tally, samples);
    const checked = widened(summary.limitStates, samples, context.notice);
    const limitStates = allowForUndrawn(findings.subject, tally.drawn, checked);
    for (const limitState of limitStates) warnOfWeights(context, limitState, adapted !== undefined);
    return {
      method: options.method,
      samples: samples + (adapted?.used ?? 0),
      ...summary,
      limitStates,
      ...(adapted && { adaptation: describeAdaptation(findings, adapted) }),
    };
  }

  return samplerJob(
    { ...findings, estimates: (sofar, draws) => widened(findings.estimates(sofar, draws), draws) },
    importanceSampler(model, context.study.seed, options.proposals, adapted?.mixture),
    { ...options, samples: options.samples - (adapted?.used ?? 0) },
    finish,
  );
}

/** Draws from the study's `proposals`, or from the `mixture` that the search found. */
function importanceSampler(
  model: Model,
  seed: number,
  proposals: Options['proposals'],
  mixture?: Component[],
): Sampler {
  const stream = randomStream(seed, 'samples');
  const [stated, discrete] = [statedProposals(model, proposals ?? {}), discreteOf(model)];
  const pick = (sample: number) => stream.uniform(sample, model.dimensions + model.noiseKeys);
  return {
    scheme: SCHEME,
    draw(start, count) {
      const points = randomPoints(model, stream, start, count);
      const weight = mixture ? drawFromMixture(mixture, discrete, points, (row) => pick(start + row)) : stated(points);
      return { start, points, weight };
    },
  };
}

function warnOfWeights(
  context: Context,
  { name, failures, effectiveSamples = 0 }: LimitStateResult,
  found: boolean,
): void {
  const cure = `Run more samples, ${found ? 'state' : 'change or leave out'} "proposals", or use "method: subset".`;
  if (failures === 0) {
    context.notice(`No sample reached "${name}", so only an upper bound is known. ${cure}`);
  } else if (effectiveSamples < Math.max(LEAST_EFFECTIVE_FAILURES, failures / 200)) {
    const worth = `${formatCount(failures, 'failure is', 'failures are')} worth ${Math.round(effectiveSamples)} of equal weight`;
    context.notice(
      `The weights for "${name}" are degenerate or too few: ${worth}, so its interval may be too narrow. ${cure}`,
    );
  }
}

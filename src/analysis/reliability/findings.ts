// The estimates that are made from weighted samples, shared by every reliability method.

import type { Estimate } from '../../numerics/intervals.ts';
import type { Points } from '../../sampling/points.ts';
import type { Counts, Sums } from '../../sampling/tally.ts';
import type { Scheme } from '../../statistics/events.ts';
import type { Context } from '../analysis.ts';
import { identified } from '../history.ts';
import type { Listing, Scores } from '../job.ts';
import type { EvaluateOptions, Model } from '../model.ts';
import { conditionsOf, meets, priorDraws, priorProbability } from './conditions.ts';
import { type DemandTally, summariseDemand, tallyDemand } from './demands.ts';
import { checkEntropyGroups, rankByEntropy } from './entropy.ts';
import { failureSamples, type SampleTally, tallySamples, worstSamples } from './failures.ts';
import type { FindingsOptions } from './keys.ts';
import { readEvents, tallyEvents } from './probabilities.ts';
import type { Summary } from './result.ts';
import { rowsOf } from './rows.ts';
import { type Placement, type Runs, type Subject, simulateRuns, subjectOf } from './runs.ts';
import { tallyDrawn } from './undrawn.ts';

export type FindingsTally = { events: Sums; demands: DemandTally[]; samples: SampleTally; drawn?: Counts[] };

export interface Findings {
  subject: Subject;
  simulate(points: Points, extra?: Pick<EvaluateOptions, 'trace' | 'measure'>): Promise<Runs>;
  /** Reduces a batch to its tally, and to its rows of samples.csv. */
  record(runs: Runs, placement: Placement): Listing & { tally: FindingsTally };
  estimates(tally: FindingsTally, samples: number): Estimate[];
  /** @param smoothing the factor on the kernel width of each demand's density */
  summarise(tally: FindingsTally, samples: number, smoothing?: number): Summary;
}

export function openFindings(context: Context, model: Model, options: FindingsOptions, scheme: Scheme): Findings {
  const subject = subjectOf(context, model, options);
  const conditions = conditionsOf(subject);
  checkEntropyGroups(subject);
  const biased = scheme.kind === 'importance' && conditions.length > 0;
  const draws = biased || options.entropy ? priorDraws(subject) : {};
  const named = conditions.map((each) => ({
    name: each.name,
    prior: biased ? priorProbability(each, draws) : undefined,
  }));
  const read = ({ events }: FindingsTally, samples: number) =>
    readEvents(scheme, subject.limitStates, named, events, samples);

  return {
    subject,
    simulate: (points, extra) => simulateRuns(subject, points, extra),
    record(runs, placement) {
      const members = [{ where: {} }, ...conditions].map((each) => meets(each, runs.values, runs.points.count));
      const tally = {
        events: tallyEvents(scheme, runs, members, placement),
        demands: [...subject.demands.entries()].map((demand) => tallyDemand(scheme, runs, demand, members, placement)),
        samples: tallySamples(subject, runs, placement),
        ...(['importance', 'chains'].includes(scheme.kind) && { drawn: tallyDrawn(subject, runs, placement) }),
      };
      return {
        tally,
        rows: options.saveSamples === false ? undefined : rowsOf(subject, runs, placement),
        histories: identified(runs, (run) => ({ sample: placement.start + run + 1 })),
        scores: scheme.kind === 'chains' ? undefined : scoresOf(scheme, runs, placement),
      };
    },
    estimates: (tally, samples) =>
      read(tally, samples)
        .limitStates()
        .map(({ name, probability, interval }) => ({ name, probability, interval })),
    summarise(tally, samples, smoothing) {
      const { all, populations } = read(tally, samples);
      for (const { name } of populations.filter(({ event }) => event.count === 0)) {
        context.notice(`No sample meets the condition "${name}", so nothing is known of the risk given it.`);
      }
      const demands = subject.demands.map((name, d) => [
        name,
        summariseDemand(scheme, tally.demands[d], populations, smoothing),
      ]);
      return {
        periods: subject.periods,
        ...all(),
        demands: Object.fromEntries(demands),
        worst: worstSamples(subject, tally.samples),
        failureSamples: failureSamples(subject, tally.samples),
        ...(options.entropy && { entropy: rankByEntropy(subject, conditions, draws, tally.samples, samples) }),
      };
    },
  };
}

function scoresOf({ groups }: Scheme, { utilisation }: Runs, { start, weight, group }: Placement): Scores {
  const values = utilisation.map((column) => column.map((used, i) => (used >= 1 ? (weight?.[i] ?? 1) : 0)));
  return { start, values, ...(group && { replicate: group, replicates: groups }) };
}

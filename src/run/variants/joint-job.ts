// The jobs of all cases as one, which is stopped, resumed and sharded like any other.

import { type Listing, type PartsJob, partsJob, type SampleJob, type Scores, sampleJob } from '../../analysis/job.ts';
import { range, sum } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { addTallies, type Sums, type Tally } from '../../sampling/tally.ts';
import { pairSums } from '../../statistics/paired.ts';
import type { Case } from '../../study/cases.ts';
import type { RunContext } from '../session.ts';
import { joinRows } from './rows.ts';

/** For `case index/limit state index`, the sums of that case's scores paired with those of the case it is against. */
type Pairs = Record<string, Sums>;

export interface CaseResults {
  results: object[];
  pairs: Pairs;
  /** How many samples the pairs cover in each case. */
  samples: number[];
}

export const namedEstimates = (name: string, estimates: Estimate[]) =>
  estimates.map((one) => ({ ...one, name: `${one.name}, ${name}` }));

export const namedHistories = (name: string, { histories = [] }: Listing) =>
  histories.map((batch) => ({ ...batch, case: name }));

/** Pairs the scores that the cases have for the same samples, by the name of the limit state. */
function pairScores(cases: Case[], scores: (Scores | undefined)[], budgets: number[] = []): Pairs {
  const pairs: Pairs = {};
  for (const [i, { study, against }] of cases.entries()) {
    const [before, after] = [scores[against], scores[i]];
    if (i === 0 || !before || !after || budgets[i] !== budgets[against]) continue;
    for (const [state, values] of after.values.entries()) {
      const { name } = study.limitStates[state];
      const earlier = before.values[cases[against].study.limitStates.findIndex((one) => one.name === name)];
      if (earlier?.length === values.length)
        pairs[`${i}/${state}`] = pairSums(earlier, values, before.replicate, before.replicates);
    }
  }
  return pairs;
}

async function finishEach<T>(jobs: T[], finish: (job: T, index: number) => Promise<object>): Promise<object[]> {
  const results: object[] = [];
  for (const [index, job] of jobs.entries()) results.push(await finish(job, index));
  return results;
}

/** Every case runs each batch of samples, so their scores are paired without being kept. */
export function jointSampleJob(cases: Case[], jobs: SampleJob[]): SampleJob<CaseResults> {
  const budgets = jobs.map(({ samples }) => samples);
  return sampleJob<CaseResults, { cases: Record<string, Tally>; pairs: Pairs }>({
    samples: Math.max(...budgets),
    groupSize: Math.max(...jobs.map(({ groupSize = 1 }) => groupSize)),
    cost: sum(jobs.map(({ cost = 1 }) => cost)),
    stop: jobs[0].stop,
    saveSamples: jobs[0].saveSamples,
    async run(start, count) {
      const tallies: Record<string, Tally> = {};
      const listings: Listing[] = [];
      for (const [i, job] of jobs.entries()) {
        const batch = start < job.samples ? await job.run(start, Math.min(count, job.samples - start)) : undefined;
        if (batch) tallies[i] = batch.tally;
        listings.push(batch ?? {});
      }
      const scores = listings.map((listing) => listing.scores);
      return {
        tally: { cases: tallies, pairs: pairScores(cases, scores, budgets) },
        rows: joinRows(listings.flatMap(({ rows }, i) => (rows ? { name: cases[i].name, rows } : []))),
        histories: listings.flatMap((listing, i) => namedHistories(cases[i].name, listing)),
      };
    },
    estimates: (tally, samples) =>
      jobs.flatMap((job, i) =>
        namedEstimates(cases[i].name, job.estimates(tally.cases[i], Math.min(samples, job.samples))),
      ),
    async finish(tally, total) {
      const samples = budgets.map((budget) => Math.min(total, budget));
      const results = await finishEach(jobs, (job, i) => job.finish(tally.cases[i], samples[i]));
      return { results, pairs: tally.pairs, samples };
    },
  });
}

/**
 * The parts of one case after those of another.
 * @param listed where each case's context puts its rows and scores, which are joined once all have run
 */
export function jointPartsJob(
  context: RunContext,
  cases: Case[],
  jobs: PartsJob[],
  listed: Listing[][],
): PartsJob<CaseResults> {
  const firsts = [0];
  for (const [i, { parts }] of jobs.entries()) firsts.push(firsts[i] + parts);
  const caseOf = (part: number) => firsts.findLastIndex((first) => first <= part);
  return partsJob({
    parts: firsts[jobs.length],
    together: Math.max(...jobs.map(({ together = 1 }) => together)),
    historiesOf: (part) => jobs[caseOf(part)].historiesOf?.(part - firsts[caseOf(part)]) ?? 0,
    async run(start, count) {
      const parts: unknown[] = [];
      while (parts.length < count) {
        const next = start + parts.length;
        const i = caseOf(next);
        const some = Math.min(count - parts.length, firsts[i + 1] - next, jobs[i].together ?? 1);
        parts.push(...(await jobs[i].run(next - firsts[i], some)));
      }
      return parts;
    },
    async finish(parts) {
      const results = await finishEach(jobs, (job, i) => job.finish(parts.slice(firsts[i], firsts[i + 1])));
      const rows = listed.flatMap((own, i) => own.flatMap(({ rows }) => (rows ? { name: cases[i].name, rows } : [])));
      await context.list({ rows: joinRows(rows) });
      const scores = listed.map((own) => own.flatMap((listing) => listing.scores ?? []));
      const pairedFrom = ({ start }: Scores) =>
        pairScores(
          cases,
          scores.map((own) => own.find((one) => one.start === start)),
        );
      const samples = sum(scores[0].map(({ values }) => values[0]?.length ?? 0));
      return {
        results,
        pairs: scores[0].map(pairedFrom).reduce(addTallies, {}),
        samples: range(cases.length).fill(samples),
      };
    },
  });
}

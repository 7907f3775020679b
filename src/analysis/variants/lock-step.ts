// Runs an analysis on every case. Cases that stream go as one job, batch by batch together, so that the whole can be
// stopped, resumed and sharded like any other, and so that their scores can be paired without being kept.

import type { Estimate } from '../../numerics/intervals.ts';
import { addTallies, type Sums, type Tally } from '../../sampling/tally.ts';
import { pairSums } from '../../statistics/paired.ts';
import { type Case, inCase } from '../../study/cases.ts';
import type { CaseStudy } from '../../study/study.ts';
import type { Context, Job, Scores, StreamOptions } from '../analysis.ts';
import { type CaseRows, joinRows } from './rows.ts';
import { SharedCurves } from './shared-curves.ts';

/** For `case index/limit state index`, the sums of that case's scores paired with those of the case it is against. */
export type Pairs = Record<string, Sums>;

/** Where a case's further files go, under the output folder. */
export const folderOf = (index: number) => (index === 0 ? '' : `variant-${index}/`);

interface Waiting {
  job: Job<Tally>;
  options: StreamOptions;
  resume(streamed: { tally: Tally; samples: number }): void;
}

/** A case under way. */
interface Runner {
  of: Case;
  result: Promise<object>;
  /** Its job, if it has come to `stream`. */
  waiting?: Waiting;
  /** Scores not yet paired, by their first sample. */
  scores: Map<number, Scores>;
  rows: CaseRows[];
}

const named = (name: string, estimates: Estimate[]) =>
  estimates.map((one) => ({ ...one, name: `${one.name}, ${name}` }));

/** Starts a case, and waits until it has ended or has come to `stream`. */
async function start(
  context: Context,
  of: Case,
  index: number,
  run: (context: Context, study: CaseStudy) => Promise<object>,
): Promise<Runner> {
  const runner: Omit<Runner, 'result'> = { of, scores: new Map(), rows: [] };
  let arrive = () => {};
  const arrived = new Promise<void>((resolve) => {
    arrive = resolve;
  });
  const own: Context = {
    ...context,
    study: of.study,
    estimate: (estimates) => context.estimate(named(of.name, estimates)),
    score: (scores) => void runner.scores.set(scores.start, scores),
    writeRows: async (rows) => void runner.rows.push({ name: of.name, rows }),
    writeFile: (name, contents) => context.writeFile(folderOf(index) + name, contents),
    stream: (job, options) =>
      new Promise((resume) => {
        runner.waiting = { job, options, resume } as Waiting;
        arrive();
      }),
  };
  const result = run(own, of.study).catch((error) => Promise.reject(inCase(of, error)));
  await Promise.race([arrived, result]);
  return Object.assign(runner, { result });
}

/** Takes the scores of the batch that begins at `first` out of every case, and pairs them by limit state. */
function pairScores(runners: Runner[], first: number): Pairs {
  const pairs: Pairs = {};
  for (const [i, { of, scores, waiting }] of runners.entries()) {
    const other = runners[of.against];
    const [before, after] = [other.scores.get(first), scores.get(first)];
    if (i === 0 || !before || !after || waiting?.job.samples !== other.waiting?.job.samples) continue;
    for (const [state, values] of after.values.entries()) {
      const { name } = of.study.limitStates[state];
      const earlier = before.values[other.of.study.limitStates.findIndex((one) => one.name === name)];
      if (earlier?.length === values.length)
        pairs[`${i}/${state}`] = pairSums(earlier, values, before.replicate, before.replicates);
    }
  }
  for (const { scores } of runners) scores.delete(first);
  return pairs;
}

type JointTally = { cases: Record<string, Tally>; pairs: Pairs };

function jointJob(runners: Runner[], jobs: Job<Tally>[]): Job<JointTally> {
  return {
    samples: Math.max(...jobs.map(({ samples }) => samples)),
    grain: Math.max(...jobs.map(({ grain = 1 }) => grain)),
    cost: jobs.reduce((total, { cost = 1 }) => total + cost, 0),
    async run(first, count) {
      const cases: JointTally['cases'] = {};
      const rows: CaseRows[] = [];
      for (const [i, job] of jobs.entries()) {
        if (first >= job.samples) continue;
        const batch = await job
          .run(first, Math.min(count, job.samples - first))
          .catch((error) => Promise.reject(inCase(runners[i].of, error)));
        cases[i] = batch.tally;
        rows.push({ name: runners[i].of.name, rows: batch.rows });
      }
      return { tally: { cases, pairs: pairScores(runners, first) }, rows: joinRows(rows) };
    },
    estimates: ({ cases }, samples) =>
      jobs.flatMap((job, i) => named(runners[i].of.name, job.estimates(cases[i], Math.min(samples, job.samples)))),
  };
}

/** Each case's result, the paired sums of their scores, and how many samples those cover in each. */
export async function runCases(
  context: Context,
  cases: Case[],
  run: (context: Context, study: CaseStudy) => Promise<object>,
) {
  const heard = new Set<string>();
  const runners: Runner[] = [];
  const curves = new SharedCurves();
  for (const [index, of] of cases.entries()) {
    // What the base case has said already is not said again for each variant.
    const notice = (text: string) => {
      if (index === 0) heard.add(text);
      context.notice(heard.has(text) ? text : `${of.name}: ${text}`);
    };
    const shareCurve: Context['shareCurve'] = (own, isFixed) => curves.measureOf(of, own, isFixed);
    runners.push(await start({ ...context, notice, shareCurve }, of, index, run));
  }
  for (const text of curves.notices()) context.notice(text);
  const waiting = runners.flatMap((runner) => runner.waiting ?? []);
  let pairs: Pairs = {};
  let samples = 0;
  if (waiting.length > 0) {
    const streamed = await context.stream(
      jointJob(
        runners,
        waiting.map(({ job }) => job),
      ),
      waiting[0].options,
    );
    ({ samples } = streamed);
    pairs = streamed.tally.pairs;
    for (const [i, { job, resume }] of waiting.entries())
      resume({ tally: streamed.tally.cases[i], samples: Math.min(samples, job.samples) });
  }
  const results = await Promise.all(runners.map(({ result }) => result));
  for (const [first, { values }] of [...runners[0].scores]) {
    samples += values[0]?.length ?? 0;
    pairs = addTallies(pairs, pairScores(runners, first));
  }
  const rows = runners.flatMap((runner) => runner.rows);
  if (rows.length > 0) await context.writeRows(joinRows(rows));
  return {
    results,
    pairs,
    samples: runners.map((runner) => Math.min(samples, runner.waiting?.job.samples ?? samples)),
  };
}

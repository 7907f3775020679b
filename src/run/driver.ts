// The one way that a study is run: prepare its job, run all or a shard of it, and finish.

import type { z } from 'zod';
import type { Job } from '../analysis/job.ts';
import { checkStudy } from '../study/parse.ts';
import type { Study, StudyInput } from '../study/study.ts';
import type { Shard } from './batches.ts';
import { requireShardable } from './division.ts';
import { runParts } from './parts.ts';
import { prepareStudy } from './prepare.ts';
import type { RunRecord, StudyResult } from './result.ts';
import type { shardResult } from './result-schema.ts';
import { runSamples } from './samples.ts';
import { type RunOptions, type Session, withSession } from './session.ts';

/** A shard has no answer of its own: its work is in its last checkpoint and its journal. */
export type ShardResult = RunRecord & Pick<z.output<typeof shardResult>, 'shard'>;

const prepare = (session: Session, study: Study) => session.journalled(() => prepareStudy(session.context, study));

async function complete(session: Session, job: Job): Promise<object> {
  if (job.kind === 'parts') return job.finish((await runParts(session, job)).parts);
  const { tally, next } = await runSamples(session, job);
  if (!tally) throw new Error('A job needs at least one sample.');
  return job.finish(tally, next);
}

/** Checks a study and runs it. The result is the plain JSON of result.json. */
export async function runStudy(given: Study | StudyInput, options: RunOptions): Promise<StudyResult> {
  const study = checkStudy(given);
  return withSession(study, options, async (session) => {
    const answer = await complete(session, await prepare(session, study));
    await session.context.pause();
    return { ...answer, ...session.record() };
  });
}

/** Runs this shard's share of the job, and leaves `finish` to the merge. */
export async function runShard(study: Study, shard: Shard, options: RunOptions): Promise<ShardResult> {
  requireShardable(study);
  return withSession(study, options, async (session) => {
    const job = await prepare(session, study);
    const { start, next } = await (job.kind === 'parts'
      ? runParts(session, job, shard)
      : runSamples(session, job, shard));
    return { ...session.record(), shard: { ...shard, start, samples: next - start } };
  });
}

// Runs a job of independent samples from its checkpoint, and takes a new one after each batch.

import type { SampleJob } from '../analysis/job.ts';
import { formatCount } from '../text/format.ts';
import { type Shard, shardRange } from './batches.ts';
import { CannotResume, type Checkpoint, type Completed } from './checkpoint.ts';
import type { Session } from './session.ts';
import { type Ending, streamJob } from './stream.ts';

function resume(session: Session, [start, end]: number[], groupSize: number, pilot: Checkpoint['pilot']): Completed {
  const saved = session.options.checkpoints?.resume;
  if (!saved || saved.replay) return { start, next: start };
  if (saved.pilot.batches !== pilot.batches || saved.pilot.histories !== pilot.histories)
    throw new CannotResume('its pilot samples differ, with this budget or this device');
  if (saved.start !== start || saved.next > end) throw new CannotResume('it holds samples that are not asked for');
  if (saved.next < end && saved.next % groupSize !== 0)
    throw new CannotResume(`it ends within a group of ${groupSize} samples`);
  for (const text of saved.notices) session.notice(text);
  for (const text of saved.assumptions) session.assumptions.add(text);
  // A pilot that came from the journal has been counted, and is in the saved work too.
  const { recalled } = session.engine;
  session.meter.add({
    ...saved.work,
    histories: saved.work.histories - recalled.histories,
    shakingSeconds: saved.work.shakingSeconds - recalled.shakingSeconds,
  });
  return { start, next: saved.next, tally: saved.tally };
}

function explain(session: Session, ending: Ending, samples: number, { precision, seconds }: SampleJob['stop'] = {}) {
  const run = formatCount(samples, 'sample');
  if (ending === 'precision') session.notice(`Stopped after ${run}, at the precision of ${precision} asked for.`);
  if (ending === 'seconds') session.notice(`Stopped after ${run}, at the time limit of ${seconds} s.`);
  if (ending !== 'precision' && precision !== undefined)
    session.notice(`The run ended before the precision of ${precision} was confirmed. Check the intervals.`);
}

export async function runSamples(session: Session, job: SampleJob, shard?: Shard): Promise<Completed> {
  const { groupSize = 1, cost = 1, saveSamples = true } = job;
  const { meter, engine, notices, assumptions, revision } = session;
  const [start, end] = shardRange(job.samples, groupSize, shard ?? { index: 1, count: 1 });
  const before = { notices: notices.size, assumptions: assumptions.size };
  const pilot = { batches: engine.batches, histories: meter.work.histories, ...(revision && { revision }) };
  const from = resume(session, [start, end], groupSize, pilot);
  const ranBefore = pilot.histories - engine.recalled.histories;
  meter.plan((end - start) * cost, (from.next - start) * cost);

  const save = (completed: Completed) =>
    session.save({
      ...completed,
      end,
      pilot,
      notices: [...notices].slice(before.notices),
      assumptions: [...assumptions].slice(before.assumptions),
    });
  if (start === end) await save(from);
  const { completed, ending } = await streamJob(job, from, end, {
    signal: session.context.signal,
    device: () => engine.device,
    seconds: () => meter.work.seconds,
    async commit(completed, { rows, histories }) {
      await session.list({ rows: saveSamples ? rows : undefined, histories });
      // A run is extended from its last whole group. Shards are not extended, and their merge needs every sample.
      if (completed.next % groupSize === 0 || shard) await save(completed);
      meter.reach(ranBefore + (completed.next - from.next) * cost);
      if (start === 0 && session.options.onProgress) meter.estimate(job.estimates(completed.tally, completed.next));
      await session.context.pause();
    },
  });
  meter.plan((completed.next - end) * cost);
  explain(session, ending, completed.next, job.stop);
  return completed;
}

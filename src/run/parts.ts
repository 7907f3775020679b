// Runs a job of independent parts. Its progress is kept in the journal, so a resumed or merged run goes through every
// part again, and simulates only what the journal lacks.

import type { PartsJob } from '../analysis/job.ts';
import { range, sum } from '../numerics/arrays.ts';
import { formatCount } from '../text/format.ts';
import { type Shard, shardRange } from './batches.ts';
import type { Session } from './session.ts';

export async function runParts(session: Session, job: PartsJob, shard?: Shard) {
  const { together = 1, historiesOf = () => 0 } = job;
  const [start, end] = shardRange(job.parts, 1, shard ?? { index: 1, count: 1 });
  const shardStarts = session.options.checkpoints?.resume?.replay?.shardStarts;
  session.meter.plan(sum(range(end - start, start).map(historiesOf)));
  const parts: unknown[] = [];
  await session.journalled(async () => {
    for (let next = start; next < end; ) {
      const count = Math.min(together, (shardStarts?.find((first) => first > next) ?? end) - next);
      parts.push(...(await job.run(next, count)));
      next += count;
      await session.context.pause();
    }
  });
  if (shard) await session.saveForReplay(start, end);
  const repeated = session.meter.work.histories - session.engine.recalled.histories;
  if (shardStarts && repeated > 0) {
    session.notice(
      `${formatCount(repeated, 'history was', 'histories were')} run again in the merge, because the shards' devices ` +
        'or releases differ in their rounding.',
    );
  }
  return { start, next: end, parts };
}

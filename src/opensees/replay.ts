// Finds the histories behind rows of samples.csv by their identifiers, by running the parts of the job that hold them.

import type { Context } from '../analysis/analysis.ts';
import { batchUpTo, chainUpTo, type IdentifiedBatch, nameOf, numberOf } from '../analysis/history.ts';
import type { Job, Listing } from '../analysis/job.ts';
import { worstOf } from '../analysis/limit-states.ts';
import type { Batch, Engine } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { prepareStudy } from '../run/prepare.ts';
import type { Study } from '../study/study.ts';

const MOST_HISTORIES = 1000;
const BATCH = 2048;

/** Every history, or those of one sample. With `worst`, only that of them with the largest drift. */
export interface Choice {
  sample?: number;
  worst?: boolean;
}

export interface Severity {
  collapsed: boolean;
  /** The peak drift ratio. */
  drift: number;
}

/** The runs of one building, from the start of their chain. The severity is the worst of those that were chosen. */
export interface Found extends Severity {
  batch: Batch;
  names: string[];
}

/** A run that stands comes first, because one that collapses has no demands to compare. */
export function isWorse(a: Severity, b?: Severity): boolean {
  return !b || (a.collapsed === b.collapsed ? a.drift > b.drift : b.collapsed);
}

function addChosen(found: Found[], histories: IdentifiedBatch, { sample, worst }: Choice): void {
  const { batch, outcome, idOf } = histories;
  for (const [run, drift] of worstOf('peakDriftRatio', outcome).entries()) {
    const number = numberOf(idOf(run));
    if (number === undefined || (sample ?? number) !== number) continue;
    const severity = { collapsed: outcome.collapsed[run] === 1, drift };
    if (worst && !isWorse(severity, found[0])) continue;
    // The script numbers its runs, so a name does not repeat that number.
    const numbered = worst ? undefined : `run ${found.length + 1}, `;
    const names = chainUpTo(batch, run)
      .map((earlier) => nameOf(histories, earlier))
      .map((name) => (numbered && name.startsWith(numbered) ? name.slice(numbered.length) : name));
    // A later run of a chain brings the earlier ones along.
    const replaced = worst || names.length > 1 ? found.pop() : undefined;
    const worse = replaced && !isWorse(severity, replaced) ? replaced : severity;
    found.push({ ...worse, names, batch: batchUpTo(batch, run) });
    if (found.length > MOST_HISTORIES)
      throw new InputError(`A script holds at most ${MOST_HISTORIES} histories. Choose one with --sample.`);
  }
}

/** Histories are ranked by their drift, whatever the analysis asks for. */
function withDriftRatio(engine: Engine): Engine {
  const simulate: Engine['simulate'] = (batch) =>
    engine.simulate({ ...batch, demands: [...new Set([...batch.demands, 'peakDriftRatio' as const])] });
  return { ...engine, device: engine.device, simulate };
}

/** Runs all of a job, or only as much as holds one sample. */
async function search(job: Job, sample: number | undefined, { plan, list }: Context): Promise<void> {
  if (job.kind === 'parts') {
    const { parts, together = 1 } = job;
    const only = sample === undefined ? undefined : job.indexOf?.(sample);
    const [first, end] = only === undefined ? [0, parts] : [only, Math.min(only + 1, parts)];
    for (let start = first; start < end; start += together) await job.run(start, Math.min(together, end - start));
    return;
  }
  const { samples, groupSize = 1, cost = 1, indexOf = (number) => number - 1 } = job;
  const first = sample === undefined ? 0 : groupSize * Math.floor(indexOf(sample) / groupSize);
  const end = sample === undefined ? samples : Math.min(samples, first + groupSize);
  const count = groupSize * Math.ceil(BATCH / groupSize / cost);
  plan(Math.max(0, end - first) * cost);
  for (let start = first; start < end; start += count) await list(await job.run(start, Math.min(count, end - start)));
}

/** @param study one case, without variants */
export async function findHistories(context: Context, study: Study, choice: Choice): Promise<Found[]> {
  const found: Found[] = [];
  const searching: Context = {
    ...context,
    engine: async () => withDriftRatio(await context.engine()),
    remember: (name, work) => context.remember(name, (engine) => work(withDriftRatio(engine))),
    async list({ histories = [] }: Listing) {
      for (const batch of histories) addChosen(found, batch, choice);
    },
  };
  await search(await prepareStudy(searching, study), choice.sample, searching);
  if (found.length > 0) return found;
  throw new InputError(
    choice.sample === undefined
      ? `A ${study.analysis.type} analysis lists no single histories. Export it without --sample.`
      : `There is no sample ${choice.sample}. The samples are numbered in samples.csv.`,
  );
}

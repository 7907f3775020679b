// A suite's samples as a job. Each sample is run at intensities of its own, so each is an independent part.

import { pickColumns, pickRows, range } from '../../numerics/arrays.ts';
import type { Context } from '../analysis.ts';
import { identified } from '../history.ts';
import { type PartsJob, partsJob, type Rows } from '../job.ts';
import { worstOf } from '../limit-states.ts';
import { evaluate, pickSamples } from '../model.ts';
import type { Run, Suite } from './suite.ts';

/** So many samples are run together, which bounds the size of a batch. */
const SAMPLES_AT_ONCE = 2000;

export interface Request {
  sample: number;
  intensity: number;
}

export type RunRequests = (requests: Request[]) => Promise<Run[]>;

/** A row of samples.csv. `run` counts a sample's histories from 1, in the order in which they were run. */
interface Row extends Request {
  run: number;
  scale: number;
  collapsed: number;
  demand: number;
}

/** Sample by sample, so that the table does not depend on which samples were run together. */
function rowsOf({ samples, names, options }: Suite, unsorted: Row[]): Rows {
  const rows = unsorted.toSorted((a, b) => a.sample - b.sample);
  const column = (key: keyof Row) => rows.map((row) => row[key]);
  const { run: variable, ...values } = pickColumns(samples.values, column('sample'));
  return {
    ...values,
    ...(variable && { 'variables.run': variable }),
    sample: rows.map(({ sample }) => sample + 1),
    motion: rows.map(({ sample }) => names[sample]),
    intensity: column('intensity'),
    scaleFactor: column('scale'),
    collapsed: column('collapsed'),
    [options.demand]: column('demand'),
    run: column('run'),
  };
}

/** Runs samples at intensities, and adds them to `rows`. */
function runner(context: Context, { samples, intensities, options }: Suite, rows: Row[]): RunRequests {
  const counts = new Uint32Array(samples.count);
  const demands = [...new Set([options.demand, 'peakDriftRatio' as const])];
  return async (requests) => {
    const picked = requests.map(({ sample }) => sample);
    const scale = pickRows(samples.scale, picked).map(
      (own, i) => (own * requests[i].intensity) / intensities[picked[i]],
    );
    const batch = { ...pickSamples(samples, picked), scale };
    const evaluation = await evaluate(context, batch, { demands, freeVibration: options.freeVibration });
    const { outcome, utilisation } = evaluation;
    const [demand, driftRatio] = [options.demand, 'peakDriftRatio' as const].map((name) =>
      worstOf(name, outcome).map((value, i) => (outcome.collapsed[i] ? Infinity : value)),
    );
    const numbers = picked.map((sample) => ++counts[sample]);
    await context.list({ histories: identified(evaluation, (i) => ({ sample: picked[i] + 1, run: numbers[i] })) });
    return requests.map(({ sample, intensity }, i) => {
      rows.push({
        sample,
        intensity,
        run: numbers[i],
        scale: scale[i],
        collapsed: outcome.collapsed[i],
        demand: demand[i],
      });
      return { intensity, demand: demand[i], driftRatio: driftRatio[i], utilisation: utilisation.map((of) => of[i]) };
    });
  };
}

interface SuiteWork<Result, Part> extends Pick<PartsJob<Result, Part>, 'historiesOf' | 'finish'> {
  /** Gives a part for each of the samples. */
  trace(samples: number[], run: RunRequests): Promise<Part[]>;
}

export function suiteJob<Result, Part>(context: Context, suite: Suite, { trace, ...work }: SuiteWork<Result, Part>) {
  return partsJob<Result, Part>({
    ...work,
    parts: suite.names.length,
    together: SAMPLES_AT_ONCE,
    indexOf: (sample) => sample - 1,
    async run(start, count) {
      const rows: Row[] = [];
      const parts = await trace(range(count, start), runner(context, suite, rows));
      await context.list({ rows: rowsOf(suite, rows) });
      return parts;
    },
  });
}

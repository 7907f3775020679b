// The columns of samples.csv.

import { range } from '../../numerics/arrays.ts';
import type { Rows } from '../job.ts';
import type { Placement, Runs, Subject } from './runs.ts';

const OWN_COLUMNS = ['sample', 'record', 'collapsed', 'weight', 'replicate', 'noise'];

export function rowsOf(
  subject: Pick<Subject, 'model' | 'columns' | 'demands' | 'limitStates'>,
  runs: Runs,
  { start, weight }: Placement,
): Rows {
  const { model, columns, demands, limitStates } = subject;
  const { records } = model.source;
  const taken = new Set<string>([...OWN_COLUMNS, ...demands]);
  return Object.fromEntries([
    ['sample', range(runs.points.count, start + 1)],
    ...(records ? [['record', Array.from(runs.motion, (motion) => records[motion].name)]] : []),
    ...columns.map((name) => [taken.has(name) ? `variables.${name}` : name, runs.values[name]]),
    ['collapsed', runs.outcome.collapsed],
    ...demands.map((demand, d) => [demand, runs.worst[d]]),
    ...limitStates.map((name, k) => [`limitStates.${name}`, runs.utilisation[k].map((used) => (used >= 1 ? 1 : 0))]),
    ...(weight ? [['weight', weight]] : []),
  ]);
}

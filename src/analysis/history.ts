// How one history is named, in samples.csv, in an OpenSees script and in the app's player.

import type { Batch, Outcome } from '../engine/engine.ts';
import { resolvesAcceleration } from '../engine/run-step.ts';
import { pickMotions } from '../motion/motions.ts';
import { pickColumns, pickRows, range, sum } from '../numerics/arrays.ts';

/** The columns of samples.csv that identify a history, with its cells: `{ sample: 3 }`, `{ sequence: 4, event: 2 }`. */
export type HistoryId = Record<string, number>;

/** The columns that may come first in an identifier. `export opensees --sample` takes their numbers. */
export const NUMBER_COLUMNS = ['sample', 'sequence', 'run'];

export interface Simulated {
  batch: Batch;
  outcome: Outcome;
}

export interface IdentifiedBatch extends Simulated {
  idOf(run: number): HistoryId;
  /** In a study with variants, the `case` column. */
  case?: string;
}

export function identified({ batch, outcome }: Simulated, idOf: (run: number) => HistoryId): IdentifiedBatch[] {
  return [{ batch, outcome, idOf }];
}

export function numberOf(id: HistoryId): number | undefined {
  return NUMBER_COLUMNS.map((name) => id[name]).find((number) => number !== undefined);
}

/** "sequence 4, event 2, RSN6_ELC180.AT2" */
export function nameOf({ batch: { motions, motion }, idOf, case: caseName }: IdentifiedBatch, run: number): string {
  const numbers = Object.entries(idOf(run)).map(([column, number]) => `${column} ${number}`);
  const record = motions.kind === 'recorded' ? motions.records[motion[run]] : {};
  return [caseName ?? [], numbers, 'name' in record ? record.name : []].flat().join(', ');
}

/** The runs of a chain from its first up to `run`. A run that follows no other is a chain of its own. */
export function chainUpTo({ follows }: Batch, run: number): number[] {
  const first = Math.max(0, follows?.lastIndexOf(0, run) ?? run);
  return range(run - first + 1, first);
}

/** A batch that repeats one run, after the earlier runs of its chain. */
export function batchUpTo(batch: Batch, run: number): Batch {
  const { structure, variables = {}, follows, start, freeVibration, demands } = batch;
  const runs = chainUpTo(batch, run);
  const chain = () => runs[0] - sum(follows?.subarray(0, runs[0]) ?? []);
  return {
    structure,
    variables: pickColumns(variables, runs),
    motions: pickMotions(batch.motions, pickRows(batch.motion, runs)),
    motion: Uint32Array.from(runs.keys()),
    scale: pickRows(batch.scale, runs),
    follows: follows && pickRows(follows, runs),
    start: start && { ...start, values: pickRows(start.values, [chain()], start.width) },
    freeVibration,
    demands,
    forAcceleration: resolvesAcceleration(batch),
  };
}

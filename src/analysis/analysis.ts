import type { z } from 'zod';
import type { Engine } from '../engine/engine.ts';
import type { Files } from '../files.ts';
import type { Estimate } from '../numerics/intervals.ts';
import type { Intensity } from '../risk/intensity.ts';
import type { Tally } from '../sampling/tally.ts';
import type { Setup } from './setup.ts';

/** Columns of equal length for samples.csv. Numbers that are not finite leave their cell empty. */
export type Rows = Record<string, ArrayLike<number> | string[]>;

/** Work on independent samples, which can therefore be cut up, stopped, resumed, extended and shared out. */
export interface Job<T extends Tally> {
  samples: number;
  /** Batches begin at multiples of this, and a run that stops early stops at one. 1 by default. */
  grain?: number;
  /** How many histories a sample takes on average, for sizing batches. 1 by default. */
  cost?: number;
  /** Simulates samples `start` to `start + count − 1`. What it returns for a sample depends on that sample alone. */
  run(start: number, count: number): Promise<{ tally: T; rows: Rows }>;
  /** The answer so far, for live display and for stopping at a precision. */
  estimates(tally: T, samples: number): Estimate[];
}

/** The keys that `streamKeys` adds to a streamed analysis. */
export interface StreamOptions {
  /** Stop once every interval's half-width is within this fraction of its estimate, or after this many seconds. */
  stop?: { precision?: number; seconds?: number };
  /** Whether to write samples.csv. */
  saveSamples?: boolean;
}

/**
 * Each sample's contribution to each limit state's probability, which is the mean of its scores: 0 or 1 for Monte
 * Carlo, times the weight for weighted samples. Variants compare scores sample by sample.
 */
export interface Scores {
  start: number;
  /** One column a limit state. */
  values: Float64Array[];
  /** Where samples are not independent: each one's independent replicate, of `replicates`. */
  replicate?: Uint32Array;
  replicates?: number;
}

/** All that an analysis may touch. */
export interface Context {
  study: Setup;
  /** Every file that is read is hashed into the result. */
  files: Files;
  /** Opened on first use. Its calls count towards progress and stop when the run is aborted. */
  engine(): Promise<Engine>;
  signal: AbortSignal;
  /** Tells the user something now, and keeps it in the result's `notices`. Repeats are dropped. */
  notice(text: string): void;
  /** Keeps a sentence in the result's `assumptions`. Repeats are dropped. */
  assume(text: string): void;
  /** Adds to the number of histories that the run expects, for the progress bar. `stream` does this itself. */
  plan(histories: number): void;
  /** States which revision of its pilot the analysis has, and returns the one to run: a checkpoint's, if it resumes. */
  pilotRevision(newest: number): number | undefined;
  /** Shows the answer so far. `stream` does this itself. */
  estimate(estimates: Estimate[]): void;
  score(scores: Scores): void;
  /** In a study with variants: the measure to use, given that earlier cases may have the same lone hazard curve. */
  shareCurve?(own: Intensity, isFixed: boolean): Intensity;
  /** Appends to samples.csv. `stream` does this itself. */
  writeRows(rows: Rows): Promise<void>;
  /** Writes a further file, such as an accelerogram, under the output folder. */
  writeFile(name: string, contents: string): Promise<void>;
  /** Runs a job batch by batch, with checkpoints. At most once in a run; only such analyses can be sharded. */
  stream<T extends Tally>(job: Job<T>, options: StreamOptions): Promise<{ tally: T; samples: number }>;
}

export interface Analysis<Schema extends z.ZodType = z.ZodType, Result extends object = object> {
  /** The study's `analysis` block, with a literal `type`. */
  schema: Schema;
  /** Whether these options lead to `context.stream`. */
  streams?(options: z.output<Schema>): boolean;
  /** Returns plain JSON, which goes to the top level of result.json. */
  run(context: Context, options: z.output<Schema>): Promise<Result>;
}

export function defineAnalysis<Schema extends z.ZodType, Result extends object>(
  analysis: Analysis<Schema, Result>,
): Analysis<Schema, Result> {
  return analysis;
}

import type { z } from 'zod';
import type { Engine } from '../engine/engine.ts';
import type { Files } from '../files.ts';
import type { Estimate } from '../numerics/intervals.ts';
import type { Pause } from '../numerics/pause.ts';
import type { Intensity } from '../risk/intensity.ts';
import type { Job, Listing } from './job.ts';
import type { Setup } from './setup.ts';

/** All that an analysis may touch. */
export interface Context {
  study: Setup;
  /** Every file that is read is hashed into the result. */
  files: Files;
  /** Its calls count towards progress and stop when the run is aborted. The first of them opens the device. */
  engine(): Promise<Engine>;
  /**
   * Keeps the JSON that `work` returns in the journal, in place of the outcomes of its batches, and gives it back when
   * the run is resumed or merged. It is for work that is timed, or whose outcomes are much larger than what is kept.
   */
  remember<T>(name: string, work: (engine: Engine) => Promise<T>): Promise<T>;
  signal: AbortSignal;
  pause: Pause;
  /** Tells the user something now, and keeps it in the result's `notices`. Repeats are dropped. */
  notice(text: string): void;
  /** Keeps a sentence in the result's `assumptions`. Repeats are dropped. */
  assume(text: string): void;
  /** Adds to the number of histories that the run expects, beyond those that its job states. */
  plan(histories: number): void;
  /** States which revision of its pilot the analysis has, and returns the one to run: a checkpoint's, if it resumes. */
  pilotRevision(newest: number): number | undefined;
  /** Shows the answer so far, as a job of parts goes along. */
  estimate(estimates: Estimate[]): void;
  /** Takes the samples of a job of parts, in order. */
  list(listing: Listing): Promise<void>;
  /** In a study with variants: the measure to use, given that earlier cases may have the same lone hazard curve. */
  shareCurve?(own: Intensity, isFixed: boolean): Intensity;
  /** Writes a further file, such as an accelerogram, under the output folder. */
  writeFile(name: string, contents: string): Promise<void>;
}

/** What shards can share out: any number of samples, a fixed list of parts, or only the cases of a study's variants. */
export type Division = 'samples' | 'parts' | 'cases';

export interface Analysis<Schema extends z.ZodType = z.ZodType, Result extends object = object> {
  /** The study's `analysis` block, with a literal `type`. */
  schema: Schema;
  /** Absent if the analysis runs no histories. */
  division?(options: z.output<Schema>): Division;
  /** Checks the input, reads the files and runs any pilot. Every shard does this, and so does their merge. */
  prepare(context: Context, options: z.output<Schema>): Promise<Job<Result>>;
}

export function defineAnalysis<Schema extends z.ZodType, Result extends object>(
  analysis: Analysis<Schema, Result>,
): Analysis<Schema, Result> {
  return analysis;
}

// The work of an analysis, in a form that the driver in src/run can cut up, stop, resume and share out.

import type { Estimate } from '../numerics/intervals.ts';
import type { Tally } from '../sampling/tally.ts';
import type { IdentifiedBatch } from './history.ts';

/** Columns of equal length for samples.csv. Numbers that are not finite leave their cell empty. */
export type Rows = Record<string, ArrayLike<number> | string[]>;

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

/** What an analysis reports of its samples one by one, apart from its result. */
export interface Listing {
  rows?: Rows;
  histories?: IdentifiedBatch[];
  scores?: Scores;
}

/** The keys that `streamKeys` adds to an analysis. */
export interface StreamOptions {
  /** Stop once every interval's half-width is within this fraction of its estimate, or after this many seconds. */
  stop?: { precision?: number; seconds?: number };
  /** Whether to write samples.csv. */
  saveSamples?: boolean;
}

/** Any number of independent samples, of which only an exact tally is kept. A checkpoint holds that tally. */
export interface SampleJob<Result = object, T extends Tally = Tally> extends StreamOptions {
  kind: 'samples';
  samples: number;
  /** Batches begin at multiples of this, and a run that stops early stops at one. 1 by default. */
  groupSize?: number;
  /** How many histories a sample takes on average, for sizing batches. 1 by default. */
  cost?: number;
  /** Simulates samples `start` to `start + count − 1`. What it returns for a sample depends on that sample alone. */
  run(start: number, count: number): Promise<Listing & { tally: T }>;
  /** The answer so far, for live display and for stopping at a precision. */
  estimates(tally: T, samples: number): Estimate[];
  /** The index of the sample that has this number in samples.csv. By default one less. */
  indexOf?(number: number): number;
  finish(tally: T, samples: number): Promise<Result>;
}

/**
 * A fixed list of independent parts, such as records or replicates, each of which may choose its next histories from
 * its last. It must ask the engine for the same batches every time, because it is resumed and merged by running it
 * again with the outcomes that a journal has kept.
 */
export interface PartsJob<Result = object, Part = unknown> {
  kind: 'parts';
  parts: number;
  /** The most parts that one call of `run` takes. 1 by default. */
  together?: number;
  /** The histories of a part, where they are known beforehand. Other parts call `context.plan` as they go. */
  historiesOf?(part: number): number;
  /** Calls come one at a time and in order, but a shard's first is not part 0. Samples go to `context.list`. */
  run(start: number, count: number): Promise<Part[]>;
  /** The part that holds the sample with this number in samples.csv, where that is known beforehand. */
  indexOf?(number: number): number;
  finish(parts: Part[]): Promise<Result>;
}

/** `finish` returns plain JSON, which goes to the top level of result.json. */
export type Job<Result = object> = SampleJob<Result> | PartsJob<Result>;

export function sampleJob<Result, T extends Tally>(job: Omit<SampleJob<Result, T>, 'kind'>): SampleJob<Result, T> {
  return { kind: 'samples', ...job };
}

export function partsJob<Result, Part>(job: Omit<PartsJob<Result, Part>, 'kind'>): PartsJob<Result, Part> {
  return { kind: 'parts', ...job };
}

/** Work that has no independent parts. */
export function wholeJob<Result>(run: () => Promise<Result>): PartsJob<Result, Result> {
  return partsJob({ parts: 1, run: async () => [await run()], finish: async ([result]) => result });
}

/** The same job, with its result passed through `change`. */
export function withResult<From, To>(job: Job<From>, change: (result: From) => To): Job<To> {
  return job.kind === 'samples'
    ? { ...job, finish: (tally, samples) => job.finish(tally, samples).then(change) }
    : { ...job, finish: (parts: unknown[]) => job.finish(parts).then(change) };
}

/** Prepares a job. Whatever it throws, now or as it runs, is passed through `change`. */
export async function withErrors<Result>(
  prepare: () => Promise<Job<Result>>,
  change: (error: unknown) => unknown,
): Promise<Job<Result>> {
  const guarded =
    <Inputs extends unknown[], Output>(step: (...inputs: Inputs) => Promise<Output>) =>
    (...inputs: Inputs) =>
      step(...inputs).catch((error): Promise<Output> => Promise.reject(change(error)));
  const job = await guarded(prepare)();
  return job.kind === 'samples'
    ? { ...job, run: guarded(job.run), finish: guarded(job.finish) }
    : { ...job, run: guarded(job.run), finish: guarded(job.finish) };
}

// The library's public types. They name nothing inside the package, so that the inside can change.

import type { Answers, RunRecord } from './answers.ts';
import type { Study } from './study.ts';

export type { Study };

/** A building, as under `structure` in a study. */
export type Structure = NonNullable<Study['structure']>;

export interface Device {
  /** `gpu` is any WebGPU adapter, `wasm` WebAssembly SIMD in f32, and `cpu` the same kernels in f64. */
  backend: 'gpu' | 'wasm' | 'cpu';
  name: string;
  /** Whether the processor does the work, as on a software adapter and in WebAssembly. */
  software: boolean;
}

export interface EngineOptions {
  /** As in `Device`; or `auto`, the default, for whichever should finish first. */
  backend?: 'auto' | 'gpu' | 'wasm' | 'cpu';
  /** Node only: an adapter's number in `shakeframe devices`, its name or a part of that, or `hardware`. */
  adapter?: string | number;
  /** The workers of `wasm` and `cpu`; by default one a core. */
  threads?: number;
  /** Node on Linux only: hide the warnings that drivers write as they load, by shutting standard error meanwhile. */
  quiet?: boolean;
  /** Called with each sentence that the user should see, such as that the device was lost and reopened. */
  onNotice?(text: string): void;
}

/** A probability with its 95% interval. */
export interface Estimate {
  name: string;
  probability: number;
  interval: [low: number, high: number];
}

export interface Progress {
  /** Histories done. */
  done: number;
  /** Histories expected in all. An adaptive analysis raises it as it goes. */
  planned: number;
}

/** Keeps bytes under short keys that are safe as file names. A `Map` is one. A value is stored whole or not at all. */
export interface CheckpointStore {
  get(key: string): Uint8Array | null | undefined | Promise<Uint8Array | null | undefined>;
  /** The run waits for a promise that it returns. */
  set(key: string, value: Uint8Array): unknown;
}

export interface RunOptions extends EngineOptions {
  /** Replaces the study's `seed`. */
  seed?: number;
  /** Replaces the study's `analysis.samples`. */
  samples?: number;
  /** The files that the study names, by their paths. With this, nothing is read from disk. */
  files?: Record<string, string | Uint8Array>;
  /** An open engine, which keeps its compiled kernels and stays open. By default the run opens and closes its own. */
  engine?: Engine;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Where the run keeps its progress, and resumes from if it is run again: a store, or in Node a folder's path. */
  checkpoints?: CheckpointStore | string;
  /** `estimates` is the answer so far, where the analysis has one. */
  onProgress?(progress: Progress & { estimates: Estimate[] }): void;
  /** Takes the columns of samples.csv, a batch at a time, in order. The run waits for a promise that it returns. */
  onSamples?(columns: Record<string, ArrayLike<number> | string[]>): unknown;
  /** Takes each further file, such as an accelerogram or a history. The run waits for a promise that it returns. */
  onFile?(path: string, text: string): unknown;
}

export type AnalysisType = Study['analysis']['type'];

/** A later release may add keys. */
type Open<Keys> = Keys & { [key: string]: unknown };

type WithOpenRows<Answer> = {
  [Key in keyof Answer]: Key extends 'limitStates' | 'runs'
    ? Answer[Key] extends (infer Row)[]
      ? Open<Row>[]
      : never
    : Answer[Key];
};

/** The contents of result.json. Name the analysis, as in `Result<'reliability'>`, for the types of its own keys. */
export type Result<Type extends AnalysisType = AnalysisType> = Open<
  RunRecord & {
    /** As it was run, in its own units, with its defaults filled in. The rest of a result is in SI. */
    study: Study;
  }
> &
  (AnalysisType extends Type ? unknown : WithOpenRows<Answers[Type]>);

/** Ground acceleration, linear between its samples. */
export interface Motion {
  /** s */
  dt: number;
  /** g */
  acceleration: ArrayLike<number>;
}

/** One component of a record file. */
export interface RecordComponent extends Motion {
  acceleration: Float64Array;
  /** The file's own label, such as `090` or `HNE`, or else the component's number. */
  component: string;
  /** Absent when the file does not say. */
  vertical?: boolean;
}

/** `dt`, `units` and `layout` are for a file that does not state them. Where it does, they must agree with it. */
export interface RecordOptions {
  /** Names the file in errors and notices. */
  name?: string;
  /** s */
  dt?: number;
  /** Such as `g`, `m/s2` or `cm/s2`. */
  units?: string;
  /** For a table without times: one series row by row, or a component in each column. */
  layout?: 'rows' | 'columns';
  /** Called with each doubt about the record, such as an offset or an implausible peak. */
  onNotice?(text: string): void;
}

type SpringDemand =
  | 'peakDeformation'
  | 'peakDuctility'
  | 'residualDuctility'
  | 'cumulativePlasticDuctility'
  | 'peakCoreStrain'
  | 'fatigueDamage'
  | 'fractureRatio';

/** After a colon, a demand on springs may name the springs that it looks at: `peakDuctility:fuse`. */
export type Demand =
  | 'peakDrift'
  | 'peakDriftRatio'
  | 'residualDrift'
  | 'residualDriftRatio'
  | 'peakFloorAcceleration'
  | 'peakStoryShear'
  | 'hystereticEnergy'
  | 'peakRoofDisplacement'
  | 'peakIsolatorDisplacement'
  | 'peakTunedMassStroke'
  | SpringDemand
  | `${SpringDemand}:${string}`;

/** Runs of one structure. `motion`, `scale` and each of `variables` have one value a run. */
export interface Batch<Asked extends Demand = Demand> {
  structure: Structure;
  motions: readonly Motion[];
  /** Which of `motions` shakes each run, from 0. By default a lone motion shakes every run, and several one each. */
  motion?: ArrayLike<number>;
  /** The factor on each run's motion; 1 by default. */
  scale?: ArrayLike<number>;
  /** The values of each `$name` in the structure. */
  variables?: Record<string, ArrayLike<number>>;
  demands: readonly Asked[];
  /** Seconds of still ground after each motion; by default long enough for the demands. */
  freeVibration?: number;
}

export interface Outcome<Asked extends Demand = Demand> {
  runs: number;
  stories: number;
  /** 1 where the run reached the collapse drift, and stopped there. */
  collapsed: Uint8Array;
  /** At `run * stories + story`, both from 0. Those of the roof, the isolators and tuned masses have one value a run. */
  demands: Record<Asked, Float64Array>;
  /** The step of each run, s. */
  timeStep: Float64Array;
}

export interface Engine {
  readonly device: Device;
  simulate<Asked extends Demand>(
    batch: Batch<Asked>,
    options?: { signal?: AbortSignal; onProgress?(progress: Progress): void },
  ): Promise<Outcome<Asked>>;
  /** Frees the device and the workers. */
  close(): Promise<void>;
}

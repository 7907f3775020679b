// The one seam. Analyses hand an engine arrays and get arrays back; behind it run the kernels, on one back end.

import type { Accelerogram, Motions, SyntheticMotions } from '../motion/motions.ts';
import type { Columns } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import type { Demand } from '../structure/demands.ts';
import type { Spring } from '../structure/laws/table.ts';
import type { Structure } from '../structure/schema.ts';

export const BACKENDS = ['gpu', 'wasm', 'cpu'] as const;
export type Backend = (typeof BACKENDS)[number];

export interface DeviceInfo {
  /** The kernels as WGSL on any WebGPU adapter, as WebAssembly SIMD in f32, or as WebAssembly in f64. */
  backend: Backend;
  name: string;
  /** Whether the work is done by the processor, as it is on lavapipe, on SwiftShader and in WebAssembly. */
  software: boolean;
}

export interface Control {
  signal?: AbortSignal;
  /** Called as the work advances, with the share of it that is done. */
  onProgress?(share: number): void;
}

/**
 * A response followed over time. Stories and floors count from 0, floor 0 being the one above the first story. A base slab
 * is story −1, and tuned masses follow the top story.
 */
export type Channel =
  | { response: 'ground' } // g, scaled
  | { response: 'drift' | 'driftRatio' | 'shear'; story: number } // m, 1, N (the springs' force)
  | { response: 'displacement' | 'acceleration'; story: number } // m from the ground; absolute, g
  | { response: 'peakDrift' | 'peakDriftRatio' | 'peakFloorAcceleration'; story?: number }; // so far; of any story

/** Responses at the times `0, interval, …` on the motion's clock. After a run ends, its last values hold; the peaks of a collapsed run hold at `COLLAPSED_PEAK`. */
export interface TraceRequest {
  channels: Channel[];
  /** s */
  interval: number;
  instants: number;
  /** Reduce over the runs where they are computed, and keep no history. */
  reduce?: Reduction;
}

export const COLLAPSED_PEAK = 1e9;

export interface Reduction {
  /** One for each run; not negative. */
  weights: Float64Array;
  /** The group, such as a replicate, that each run is counted in, from 0 to `groups − 1`. */
  group: Uint32Array;
  groups: number;
  /** Ascending bin edges for each channel. A value's bin is the number of edges at or below it. */
  edges: Float64Array[];
}

/** Weighted sums of one channel over runs. Those of separate batches add. */
export interface Histogram {
  /** groups × instants × (edges + 1): the weight in each bin */
  mass: Float64Array;
  /** groups × instants: Σ w x and Σ w x² */
  sum: Float64Array;
  squares: Float64Array;
}

export interface MeasureRequest {
  /** s */
  periods: number[];
  damping: number;
}

/** Intensities of unscaled motions, one row a motion. */
export interface Measures {
  /** g */
  pga: Float64Array;
  /** m/s */
  pgv: Float64Array;
  /** motions × periods: pseudo-spectral acceleration, g */
  sa: Float64Array;
}

/** The whole state of some buildings between runs, one row each, in a layout that all back ends share. */
export interface SavedState {
  width: number;
  values: Float64Array;
}

/** Runs of one structure, which may differ in their variables, motion and scale. Of any size. */
export interface Batch {
  structure: Structure;
  /** For each variable that the structure uses, its value in each run. Other columns are ignored. */
  variables?: Columns;
  motions: Motions;
  /** For each run, which of `motions` shakes it, and by what factor. */
  motion: Uint32Array;
  scale: Float64Array;
  /**
   * 1 where a run starts from the state that the run before it left, and is the same building; 0 where it begins a
   * chain. Peaks are each run's own. Once a chain has collapsed, its later runs are collapsed too.
   */
  follows?: Uint8Array;
  /** Seconds of still ground after each motion. By default two first periods, or until settled for a residual. */
  freeVibration?: number;
  demands: Demand[];
  /**
   * Whether steps are short enough for floor accelerations; by default, when one is among the demands or is traced. To
   * repeat a run for other demands, give it the value that `resolvesAcceleration` gave the first time.
   */
  forAcceleration?: boolean;
  trace?: TraceRequest;
  /** Measure the motions too, while they are at hand. One that no run uses is left at 0. */
  measure?: MeasureRequest;
  /** The state from which each chain starts, instead of rest. */
  start?: SavedState;
  saveState?: boolean;
}

export interface Outcome {
  runs: number;
  /** 1 where the run reached the collapse drift. A numerical failure is an error, never a collapse. */
  collapsed: Uint8Array;
  /** For each demand asked for, runs × stories, or one value a run for the `SINGLE_DEMANDS`. Residuals keep their sign. */
  demands: Partial<Record<Demand, Float64Array>>;
  /** The step of each run, s. */
  timeStep: Float64Array;
  /** The seconds that were integrated in each run, free vibration included. */
  duration: Float64Array;
  /** For each channel, runs × instants. */
  traces?: Float64Array[];
  /** For each channel, when the trace was reduced. */
  histograms?: Histogram[];
  measures?: Measures;
  /** The state in which each chain ended. */
  state?: SavedState;
}

/** Points and draws as rows of `dimensions` coordinates. */
export interface NearestRequest {
  dimensions: number;
  points: Float64Array;
  draws: Float64Array;
}

/** A run's outcome depends only on that run, never on what shares its batch. */
export interface Engine {
  readonly device: DeviceInfo;
  simulate(batch: Batch, control?: Control): Promise<Outcome>;
  measure(motions: Motions, request: MeasureRequest, control?: Control): Promise<Measures>;
  synthesise(motions: SyntheticMotions, control?: Control): Promise<Accelerogram[]>;
  /** The force, N, of parallel springs taken slowly from rest along straight lines through `drifts`, m. */
  cycle(springs: Resolved<Spring>[], drifts: number[], control?: Control): Promise<Float64Array>;
  /** For each draw, the index of the nearest point. */
  nearest(request: NearestRequest, control?: Control): Promise<Uint32Array>;
  close(): Promise<void>;
}

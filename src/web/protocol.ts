// What the page asks of its workers, and what they answer. All of it survives `postMessage`.

import type { Batch, DeviceInfo } from '../engine/engine.ts';
import type { Size } from '../report/figure/draw.ts';
import type { Progress } from '../run/meter.ts';
import type { Display } from '../units.ts';

/** A study as it stands on the page. */
export interface Draft {
  name: string;
  text: string;
  files: Record<string, Uint8Array | string>;
}

export interface Problem {
  message: string;
  /** In the study's text, counted from 1. */
  line?: number;
}

/** One run of the structure, with all that is needed to run it again. */
export interface History {
  group: string;
  label: string;
  /** Its last run is the one meant; any before it are the earlier shocks of its chain. */
  batch: Batch;
  display?: Display;
}

/** Responses at even times. Those of stories are listed from the ground up. */
export interface Replay {
  /** s */
  interval: number;
  /** m */
  heights: number[];
  /** g */
  ground: number[];
  driftRatio: number[][];
  /** N */
  shear: number[][];
  /** m: a base slab's displacement from the ground, and each tuned mass's from the floor above its story */
  slab?: number[];
  tunedMasses: { story: number; stroke: number[] }[];
  peakDriftRatio: number[];
  collapsed: boolean;
}

export interface Finished {
  headline: string;
  /** result.json, report.html, and the report's body for the page. */
  result: string;
  report: string;
  body: string;
  histories: History[];
}

export type FileKind = 'study' | 'stories' | 'law' | 'hazard' | 'record';

/** Each rejects with a `Problem`. */
export interface Services {
  /** The adapter that WebGPU offers, if any. */
  adapter(): Promise<DeviceInfo | undefined>;
  check(draft: Draft): Promise<void>;
  /** A few histories of the study's model, to look at before it is run. */
  preview(draft: Draft): Promise<History[]>;
  replay(history: History): Promise<Replay>;
  kindOf(path: string, contents: Uint8Array): Promise<FileKind>;
  /** Those of the paths that the study reads already, by name, folder or glob. */
  named(draft: Draft, paths: string[]): Promise<string[]>;
  run(draft: Draft, backend: 'auto' | 'gpu' | 'wasm' | 'cpu', figureSize?: Size): Promise<Finished>;
}

export interface Request {
  id: number;
  service: keyof Services;
  inputs: unknown[];
}

/** Sent during a run. */
export interface News {
  progress: Progress;
  device: string;
}

export type Reply = { id: number; value: unknown } | { id: number; problem: Problem } | News;

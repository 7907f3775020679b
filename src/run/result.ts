import { version } from '../../package.json';
import type { DeviceInfo } from '../engine/engine.ts';
import type { Study } from '../study/study.ts';

/** The package's version. */
export const VERSION: string = version;

/** The layout of result.json. It rises only when a key changes its meaning. */
export const RESULT_FORMAT = 1;

export interface InputFile {
  path: string;
  sha256: string;
}

/** The effort that a run took. Unlike the rest of a result, it differs from run to run. */
export interface Timing {
  /** Wall time, summed over the sittings of a resumed run and over shards. */
  seconds: number;
  /** Histories integrated, any that were repeated after an interruption included. */
  histories: number;
  /** Seconds of shaking and free vibration in those histories. */
  shakingSeconds: number;
}

/** What every result holds, whatever its analysis. */
export interface RunRecord {
  version: string;
  format: number;
  device: DeviceInfo;
  study: Study;
  /** The text of each table of stories and each law's file that the study names, by its path. */
  modelFiles?: Record<string, string>;
  seed: number;
  inputs: InputFile[];
  notices: string[];
  assumptions: string[];
  /** s; absent when no history was run. */
  timeStep?: { min: number; max: number };
  timing: Timing;
}

/** The contents of result.json: the analysis's own keys beside the record of the run. */
export type StudyResult = RunRecord & Record<string, unknown>;

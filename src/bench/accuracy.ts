// How far an engine's peak drifts lie from those in f64, at the same step and at a much finer one.

import type { Engine } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { largest } from '../numerics/arrays.ts';
import { frameOf } from '../structure/frame.ts';
import { historiesOf, peakDrifts, type Workload } from './workload.ts';

/** What the two errors must stay under. */
export const TOLERANCE = { againstTwin: 1e-3, againstFineStep: 0.01 };
export const FINER = 16;

export interface Accuracy {
  histories: number;
  /**
   * The largest relative error in the peak drift of a history's worst story. The twin is the same kernel in f64.
   * These names are keys of `bench --json`.
   */
  againstTwin: number;
  againstFineStep: number;
  passed: boolean;
}

/** Histories that collapsed in the reference are left out. One that collapsed only in `values` gives NaN. */
export function worstError(values: ArrayLike<number>, reference: Float64Array): number {
  return largest(reference.map((exact, i) => (Number.isNaN(exact) ? 0 : Math.abs(values[i] / exact - 1))));
}

/** One history of each motion. `reference` holds their peak drifts at the fine step. */
export async function checkAccuracy(
  engine: Engine,
  f64: Engine,
  workload: Workload,
  signal?: AbortSignal,
): Promise<{ accuracy: Accuracy; reference: Float64Array }> {
  const batch = historiesOf(workload, workload.records.length);
  const structure = { ...workload.structure, timeStep: frameOf(workload.structure).timeStep / FINER };
  const reference = await peakDrifts(f64, { ...batch, structure }, signal);
  const histories = reference.filter((drift) => drift > 0).length;
  if (histories === 0) throw new InputError('The frame collapses under every record. Check their units.');
  const ours = await peakDrifts(engine, batch, signal);
  const againstTwin = worstError(ours, await peakDrifts(f64, batch, signal));
  const againstFineStep = worstError(ours, reference);
  const passed = againstTwin < TOLERANCE.againstTwin && againstFineStep < TOLERANCE.againstFineStep;
  return { accuracy: { histories, againstTwin, againstFineStep, passed }, reference };
}

// Runs a study on an engine whose demands are a formula of the variables, so that every answer has a closed form.

import { expect } from 'vitest';
import { range } from '../../../src/numerics/arrays.ts';
import { runStudy } from '../../../src/run/driver.ts';
import { memoryFiles } from '../../../src/run/memory-files.ts';

export const STANDARD = { distribution: 'normal', mean: 0, sd: 1 };

/** The drift ratio that stands for the value `x` of a formula. */
export const driftOf = (x) => 0.01 * Math.exp(0.2 * x);
export const reaching = (name, x) => ({ name, peakDriftRatio: driftOf(x) });

/** `formula` maps a sample's variables and noise keys to each story's drift ratio, or to the first of two stories'. */
function formulaEngine(formula) {
  const engine = {
    histories: 0,
    device: { backend: 'cpu', name: 'formula', software: true },
    async simulate({ variables, motions, motion, demands, measure, structure }) {
      const runs = motion.length;
      const keys = (motions.noise?.length ?? 0) / runs;
      const drifts = range(runs).map((i) => {
        const values = Object.fromEntries(Object.entries(variables).map(([name, column]) => [name, column[i]]));
        const drift = formula(values, motions.noise?.subarray(i * keys, (i + 1) * keys));
        return Array.isArray(drift) ? drift : [drift, drift / 2];
      });
      engine.histories += runs;
      const byStory = Float64Array.from(drifts.flat());
      const ones = new Float64Array(runs).fill(1);
      return {
        runs,
        collapsed: Uint8Array.from(drifts, (each) => Number(Math.max(...each) >= structure.collapseDriftRatio)),
        demands: Object.fromEntries(demands.map((demand) => [demand, byStory])),
        timeStep: ones,
        duration: ones,
        measures: measure && { pga: ones, pgv: ones.map(() => 2), sa: ones.map(() => 3) },
      };
    },
  };
  return engine;
}

/** Resolves to the result, with the `rows` of samples.csv and the number of `histories` that the engine ran. */
export async function runFormula(formula, { analysis, scale = 1, ...rest }) {
  const study = {
    version: 1,
    variables: { x: STANDARD, y: STANDARD },
    structure: {
      damping: { ratio: 0.05 },
      stories: [{ count: 2, mass: 1e5, height: 3, springs: [{ law: 'elastic', k: 1e8 }] }],
    },
    motion: { records: [{ file: 'pulse.txt', dt: 0.02, units: 'g', scale }] },
    analysis: { type: 'reliability', ...analysis },
    ...rest,
  };
  const [engine, rows] = [formulaEngine(formula), {}];
  const writeRows = (batch) => {
    for (const [name, column] of Object.entries(batch)) rows[name] = (rows[name] ?? []).concat(Array.from(column));
  };
  const record = range(50).map((i) => (0.2 * Math.cos((i * Math.PI) / 5)).toFixed(4));
  const files = memoryFiles({ 'pulse.txt': record.join('\n') });
  const result = await runStudy(study, { files, engine, output: { writeRows } });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  return { ...result, rows, histories: engine.histories };
}

/** Expects the truth within twice the reach of a 95% interval, which is itself no wider than `width` of it. */
export function expectEstimate({ probability, interval: [low, high] }, truth, width) {
  expect(truth).toBeGreaterThanOrEqual(probability - 2 * (probability - low));
  expect(truth).toBeLessThanOrEqual(probability + 2 * (high - probability));
  expect(high - low).toBeLessThan(width * truth);
}

import { expect, test } from 'vitest';
import { linearSpace, range, sum } from '../../src/numerics/arrays.ts';
import { structureSchema } from '../../src/structure/schema.ts';
import { BACKENDS, engineOf } from '../support/engines.js';
import { oscillator, shaking } from '../support/study.js';

const [RUNS, INSTANTS, GROUPS] = [300, 19, 2];

// Records of two lengths, and scales up to collapse, so that runs end at different instants.
const batch = {
  structure: structureSchema.parse({ ...oscillator(0.5), collapseDriftRatio: 0.001 }),
  motions: { kind: 'recorded', records: [shaking({ seconds: 1 }), shaking({ seed: 2, seconds: 2 })] },
  motion: Uint32Array.from(range(RUNS), (run) => run % 2),
  scale: Float64Array.from(linearSpace(0.1, 12, RUNS)),
  freeVibration: 0,
  demands: ['peakDrift'],
};
const trace = {
  channels: [{ response: 'drift', story: 0 }, { response: 'peakDrift' }],
  interval: 0.13,
  instants: INSTANTS,
};
const reduce = {
  weights: Float64Array.from(range(RUNS), (run) => (run % 7) / 3),
  group: Uint32Array.from(range(RUNS), (run) => (run % 3 === 0 ? 1 : 0)),
  groups: GROUPS,
  edges: [Float64Array.from(linearSpace(-0.05, 0.05, 21)), Float64Array.of(0.02, 0.02, 5)],
};

test.each(BACKENDS)('on %s a reduction is the weighted sum of the traces', async (backend) => {
  const engine = await engineOf(backend);
  const { traces, collapsed } = await engine.simulate({ ...batch, trace });
  const { histograms } = await engine.simulate({ ...batch, trace: { ...trace, reduce } });
  expect(new Set(collapsed)).toEqual(new Set([0, 1]));

  for (const row of range(GROUPS * INSTANTS)) {
    const runs = range(RUNS).filter((run) => reduce.group[run] === Math.floor(row / INSTANTS));
    const total = (channel, of) =>
      sum(runs.map((run) => reduce.weights[run] * of(traces[channel][run * INSTANTS + (row % INSTANTS)])));
    for (const [channel, edges] of reduce.edges.entries()) {
      const mass = histograms[channel].mass.subarray(row * (edges.length + 1), (row + 1) * (edges.length + 1));
      const binOf = (x) => edges.filter((edge) => edge <= x).length;
      for (const [bin, weight] of mass.entries())
        expect(weight).toBeCloseTo(
          total(channel, (x) => binOf(x) === bin),
          4,
        );
    }
    expect(histograms[0].sum[row]).toBeCloseTo(
      total(0, (x) => x),
      4,
    );
    expect(histograms[0].squares[row]).toBeCloseTo(
      total(0, (x) => x * x),
      4,
    );
  }
});

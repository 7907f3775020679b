// A run's outcome depends on that run alone: not on its batch, on what ran before, or on the back end.

import { describe, expect, test } from 'vitest';
import { pickColumns, range } from '../../src/numerics/arrays.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { BACKENDS, SINGLE_PRECISION } from '../support/engines.js';
import { demandOf, gap, simulate, uniform } from '../support/histories.js';
import { shaking } from '../support/study.js';

const story = (...springs) => ({ mass: '$mass', height: 3, springs });
const [k, fy] = ['$k', '$fy'];
const backbone = [
  [0.01, '0.5 * $fy'],
  [0.04, '0.6 * $fy'],
  [0.2, '0.3 * $fy'],
];

/** All seven laws, and a variable in every kind of place. */
const structure = {
  damping: { ratio: '$damping' },
  pDelta: true,
  stories: [
    story({ law: 'bouc-wen', k, fy, alpha: 0.05 }, { law: 'viscous', c: '0.2 * $fy' }),
    story({ law: 'bilinear', k: '0.5 * $k', fy: '0.5 * $fy', b: 0.05 }, { law: 'hysteretic', positive: backbone }),
    story({ law: 'menegotto-pinto', k, fy: '0.6 * $fy', b: 0.03 }),
    story({ law: 'flag', k: '0.5 * $k', fy: '0.3 * $fy', b: 0.1, beta: 0.6 }, { law: 'elastic', k: '0.05 * $k' }),
  ],
};

// Finer and coarser than the step, and of lengths that no step divides.
const records = [
  shaking({ seed: 1, seconds: 3, dt: 0.01 }),
  shaking({ seed: 2, seconds: 1.74, dt: 0.02 }),
  shaking({ seed: 3, seconds: 2.311, dt: 0.001 }),
  shaking({ seed: 4, seconds: 3.9, dt: 0.0078 }),
];

const RUNS = 70;
const stream = randomStream(1, 'batches');
const column = (index, low, high) =>
  Float64Array.from(range(RUNS), (run) => low + (high - low) * stream.uniform(run, index));
const variables = {
  k: column(0, 3e7, 9e7),
  fy: column(1, 6e5, 1.2e6),
  mass: column(2, 8e4, 1.2e5),
  damping: column(3, 0.02, 0.06),
};
const scales = column(4, 0.25, 0.8).map((scale, run) => (run % 3 === 0 ? -scale : scale));
const demands = [
  'peakDrift',
  'residualDrift',
  'peakFloorAcceleration',
  'peakStoryShear',
  'hystereticEnergy',
  'peakRoofDisplacement',
];

/** Runs these of the samples. With `building`, all have that sample's variables. */
function runs(backend, chosen, { building, ...options } = {}) {
  return simulate(backend, structure, records, {
    variables: pickColumns(
      variables,
      chosen.map((run) => building ?? run),
    ),
    motion: chosen.map((run) => run % records.length),
    scale: chosen.map((run) => scales[run]),
    freeVibration: 1,
    demands,
    ...options,
  });
}

const resultOf = (outcome, run) => ({
  ...Object.fromEntries(demands.map((demand) => [demand, demandOf(outcome, demand, run)])),
  ...Object.fromEntries(['collapsed', 'timeStep', 'duration'].map((key) => [key, outcome[key][run]])),
});

test.each(SINGLE_PRECISION)('%s agrees with f64 on samples that all differ', async (backend) => {
  const [single, cpu] = [await runs(backend, range(RUNS)), await runs('cpu', range(RUNS))];
  expect(new Set(cpu.demands.peakRoofDisplacement).size).toBe(RUNS);
  expect(new Set(cpu.timeStep).size).toBeGreaterThan(2);
  expect([...single.collapsed, ...cpu.collapsed]).not.toContain(1);
  expect(single.timeStep).toEqual(cpu.timeStep);
  for (const run of range(RUNS)) {
    for (const demand of demands)
      expect(gap(demandOf(single, demand, run), demandOf(cpu, demand, run)), `${demand} of run ${run}`).toBeLessThan(
        0.002,
      );
  }
});

describe.each(BACKENDS)('on %s', (backend) => {
  test('a batch of records of different step and length equals its members run singly', async () => {
    const together = await runs(backend, range(RUNS));
    for (const run of [0, 1, 2, 3, 33, 63, 64, RUNS - 1])
      expect(resultOf(await runs(backend, [run]), 0)).toEqual(resultOf(together, run));
    for (const [run, { dt, acceleration }] of records.entries())
      expect(together.duration[run]).toBeCloseTo(dt * (acceleration.length - 1) + 1, 1.7);
  });

  test('A, then B, then A gives the same A', async () => {
    const first = await runs(backend, range(9));
    await runs(backend, range(40, 20), { freeVibration: 2 });
    await simulate(backend, uniform(1, [{ law: 'elastic', k: 1e7 }]), [shaking({ seed: 9, seconds: 1 })]);
    expect(await runs(backend, range(9))).toEqual(first);
  });

  test('a run that collapses leaves its neighbours as they were', async () => {
    const calm = await runs(backend, [0, 1, 2]);
    const mixed = await runs(backend, [0, 1, 2], { scale: [scales[0], 40, scales[2]] });
    expect([...mixed.collapsed]).toEqual([0, 1, 0]);
    for (const run of [0, 2]) expect(resultOf(mixed, run)).toEqual(resultOf(calm, run));
  });

  test('a batch of no runs has no outcomes', async () => {
    expect((await runs(backend, [])).demands.peakDrift).toHaveLength(0);
  });

  describe('a chain', () => {
    const chain = (chosen, options) =>
      runs(backend, chosen, { building: 0, follows: Uint8Array.from(chosen, (_, i) => Math.sign(i)), ...options });

    test('ends as one run of its motions laid end to end', async () => {
      const [first, second] = [records[0], shaking({ seed: 5, seconds: 2 })];
      const still = new Array(99).fill(0);
      const joined = {
        dt: 0.01,
        acceleration: Float64Array.from([...first.acceleration, ...still, ...second.acceleration]),
      };
      const { demands: found, runs: count } = await simulate(backend, structure, [first, second, joined], {
        variables: pickColumns(variables, [0, 0, 0, 0]),
        motion: [0, 1, 2, 1],
        scale: [0.7, 0.7, 0.7, 0.7],
        follows: Uint8Array.of(0, 1, 0, 0),
        freeVibration: 1,
        demands,
      });
      const of = (demand) => range(count).map((run) => demandOf({ demands: found, runs: count }, demand, run));
      const [[, chained, whole, fresh], peaks, energies] = ['residualDrift', 'peakDrift', 'hystereticEnergy'].map(of);
      expect(gap(chained, whole)).toBeLessThan(0.001);
      expect(gap(fresh, whole)).toBeGreaterThan(0.05);
      const both = ([a, b], join) => a.map((value, story) => join(value, b[story]));
      expect(gap(both(peaks, Math.max), peaks[2])).toBeLessThan(0.001);
      expect(
        gap(
          both(energies, (a, b) => a + b),
          energies[2],
        ),
      ).toBeLessThan(0.001);
    });

    test('measures each run by its own peaks, from the undeformed shape', async () => {
      const outcome = await chain([0, 1], { scale: [0.8, 0], freeVibration: undefined });
      const left = demandOf(outcome, 'residualDrift', 0).map(Math.abs);
      expect(gap(demandOf(outcome, 'peakDrift', 1), left)).toBeLessThan(0.02);
    });

    test('stays collapsed, and the next chain begins afresh', async () => {
      const outcome = await chain([0, 1, 2, 3], { scale: [0.5, 40, 0.1, 0.5], follows: Uint8Array.of(0, 1, 1, 0) });
      expect([...outcome.collapsed]).toEqual([0, 1, 1, 0]);
      expect(resultOf(outcome, 3)).toEqual(resultOf(await chain([3], { scale: [0.5] }), 0));
    });

    test.each(BACKENDS)('that is saved part-way is resumed on %s', async (other) => {
      const whole = await chain([0, 1, 2]);
      const { state } = await chain([0, 1], { saveState: true });
      const rest = await runs(other, [2], { building: 0, start: state });
      for (const demand of demands)
        expect(gap(demandOf(rest, demand, 0), demandOf(whole, demand, 2)), demand).toBeLessThan(
          other === backend ? 1e-5 : 0.002,
        );
    });

    test("refuses another structure's state", async () => {
      const start = { width: 3, values: new Float64Array(3) };
      await expect(chain([0], { start })).rejects.toThrow('not that of this structure');
    });
  });
});

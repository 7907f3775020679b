// The promise of the automatic step: 1% in peak drift and 3% in peak floor acceleration, of the largest story's.

import { describe, expect, test } from 'vitest';
import { exactPeaks } from '../../scripts/bench/exact-elastic.mjs';
import { towerWorkload } from '../../src/bench/workload.ts';
import { sampledSystem } from '../../src/engine/kernels/sampled-system.ts';
import { chainStarts, schedulesOf } from '../../src/engine/plan.ts';
import { range } from '../../src/numerics/arrays.ts';
import { randomStream } from '../../src/sampling/stream.ts';
import { frameOf } from '../../src/structure/frame.ts';
import { structureSchema } from '../../src/structure/schema.ts';
import { Histories } from '../../src/web/worker/histories.ts';
import { BACKENDS, engineOf } from '../support/engines.js';
import { demandOf, gap, sampled, simulate, uniform } from '../support/histories.js';
import { shaking } from '../support/study.js';

const PROMISED = { peakDrift: 0.01, peakFloorAcceleration: 0.03 };
const MASS = 1e5;
const TAIL = 3;

/** Noise with equal energy at all frequencies from `low` to `high`, Hz. */
function noise(seed, dt, [low, high], seconds = 12) {
  const stream = randomStream(seed, 'noise');
  const waves = range(150).map((i) => [low + (high - low) * stream.uniform(i, 0), stream.uniform(i, 1)]);
  const at = (t) => waves.reduce((total, [hertz, phase]) => total + Math.sin(2 * Math.PI * (hertz * t + phase)), 0);
  return sampled((t) => 0.01 * Math.sin((Math.PI * t) / seconds) ** 2 * at(t), seconds, dt);
}

// Coarse, ordinary, fine, and one like a small earthquake on rock.
const RECORDS = [
  noise(1, 0.02, [0.2, 20]),
  shaking({ pga: 0.02 }),
  noise(2, 0.0025, [0.2, 25]),
  noise(3, 0.002, [5, 40], 4),
];

/** The story stiffness that gives a uniform frame this first period. */
const stiffnessFor = (period, count) => MASS * (Math.PI / period / Math.sin(Math.PI / (4 * count + 2))) ** 2;

/** Linear dampers of `damper` × k in every story are stiffness-proportional damping, so the exact solution holds. */
async function expectPromiseKept(backend, count, period, damping, damper = 0) {
  const k = stiffnessFor(period, count);
  const { massDamping, stiffnessDamping } = frameOf(
    structureSchema.parse(uniform(count, [{ law: 'elastic', k }], { damping })),
  );
  const rayleigh = { mass: massDamping, stiffness: stiffnessDamping + damper };
  const frame = { masses: Array(count).fill(MASS), stiffnesses: Array(count).fill(k), rayleigh };
  const exact = RECORDS.map((record) => exactPeaks(frame, record, TAIL));
  const springs = [
    { law: 'elastic', k: '$k' },
    { law: 'viscous', c: '$c' },
  ];
  const structure = uniform(count, springs, {
    damping: { rayleigh: { mass: '$a0', stiffness: '$a1' } },
    collapseDriftRatio: 0.9,
  });
  const values = Object.entries({ k, c: damper * k, a0: massDamping, a1: stiffnessDamping });
  const variables = Object.fromEntries(values.map(([name, x]) => [name, Float64Array.from(RECORDS, () => x)]));
  for (const [demand, promised] of Object.entries(PROMISED)) {
    const outcome = await simulate(backend, structure, RECORDS, { variables, demands: [demand], freeVibration: TAIL });
    for (const run of RECORDS.keys()) {
      const what = `${demand} of ${count} stories, ${period} s, ${JSON.stringify(damping)}, record ${run}`;
      expect(gap(demandOf(outcome, demand, run), exact[run][demand]), what).toBeLessThan(promised);
    }
  }
}

test('the exact solution gives the overshoot of an oscillator under a sudden push', () => {
  const [omega, ratio] = [2 * Math.PI, 0.1];
  const frame = { masses: [1], stiffnesses: [omega ** 2], rayleigh: { mass: 2 * ratio * omega, stiffness: 0 } };
  const push = sampled(() => 1, 2, 0.02);
  const overshoot = Math.exp((-Math.PI * ratio) / Math.sqrt(1 - ratio ** 2));
  expect(exactPeaks(frame, push, 0).peakDrift[0]).toBeCloseTo((9.80665 / omega ** 2) * (1 + overshoot), 5);
});

describe('against the exact elastic solution', () => {
  test.each([1, 3, 8])('%i stories of any period and damping', async (count) => {
    for (const period of [0.1 * count, 2, 6, 20])
      for (const ratio of [0, 0.01, 0.05, 0.9]) await expectPromiseKept('wasm', count, period, { ratio });
  });

  test('mass-proportional damping alone, and dampers alone up to three times critical', async () => {
    for (const period of [1, 10]) {
      await expectPromiseKept('wasm', 8, period, { rayleigh: { mass: 0.6 / period, stiffness: 0 } });
      for (const damper of [0.05, 1]) await expectPromiseKept('wasm', 3, period, { ratio: 0 }, damper * period);
    }
  });

  test.each(BACKENDS)('%s at a long period without damping', (backend) =>
    expectPromiseKept(backend, 3, 10, { ratio: 0 }),
  );
});

test('the 20-story frame keeps its step of 10 ms for drifts', async () => {
  const { structure } = await towerWorkload(undefined, []);
  const synthetic = { kind: 'synthetic', dt: 0.01, points: [8192], start: [0] };
  const recorded = [0.02, 0.01, 0.005].map((dt) => ({ kind: 'recorded', records: [shaking({ dt, seconds: 60 })] }));
  for (const motions of [synthetic, ...recorded]) {
    const batch = { structure, motions, motion: [0], demands: ['peakDrift'] };
    const [schedule] = schedulesOf(batch, chainStarts(batch), sampledSystem(structure).timingOf([], 0));
    expect(schedule.step).toBeCloseTo(0.01, 12);
  }
});

test("a run's step does not depend on its batch, or on whether it settles", async () => {
  const structure = uniform(3, [{ law: 'elastic', k: stiffnessFor(4, 3) }], { damping: { ratio: 0 } });
  const together = await simulate('wasm', structure, RECORDS);
  expect(new Set(together.timeStep).size).toBeGreaterThan(2);
  for (const [run, record] of RECORDS.entries()) {
    const alone = await simulate('wasm', structure, [record], { demands: ['residualDriftRatio'] });
    expect(alone.timeStep[0]).toBe(together.timeStep[run]);
  }
});

test('a history that is repeated for other demands keeps its step and its drifts', async () => {
  const springs = [{ law: 'elastic', k: stiffnessFor(4, 3) }];
  const structure = structureSchema.parse(uniform(3, springs, { damping: { ratio: 0.9 } }));
  const engine = await engineOf('wasm');
  const motions = { kind: 'recorded', records: [RECORDS[0]] };
  const batch = { structure, motions, motion: Uint32Array.of(0), scale: Float64Array.of(1), demands: ['peakDrift'] };
  const histories = new Histories();
  const first = await engine.simulate(batch);
  histories.add({ batch, outcome: first, idOf: () => ({ sample: 1 }) });
  const demands = ['peakDrift', 'peakFloorAcceleration'];
  expect((await engine.simulate({ ...batch, demands })).timeStep[0]).toBeLessThan(first.timeStep[0]);
  const again = await engine.simulate({ ...histories.list('')[0].batch, demands });
  expect(again.timeStep).toEqual(first.timeStep);
  expect(again.demands.peakDrift).toEqual(first.demands.peakDrift);
});

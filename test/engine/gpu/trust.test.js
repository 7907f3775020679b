// An adapter that runs nothing, stops short, computes wrongly or answers late.

import { expect, onTestFinished, test, vi } from 'vitest';
import { spotChecked } from '../../../src/engine/gpu/spot-check.ts';
import { runLanes } from '../../../src/engine/kernels/dispatches.ts';
import { Pace } from '../../../src/engine/kernels/pace.ts';
import { whyNoCard } from '../../../src/node/allotted-cards.ts';
import { cardName, chooseAdapter } from '../../../src/node/dawn.ts';
import { openEngine } from '../../../src/node/open-engine.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { engineOf } from '../../support/engines.js';
import { shaking } from '../../support/study.js';

const batch = {
  structure: structureSchema.parse({
    stories: [{ mass: 1e5, height: 3, springs: [{ law: 'bilinear', k: 2e7, fy: 2e5, b: 0.05 }] }],
  }),
  motions: { kind: 'recorded', records: [shaking({ seconds: 1, pga: 0.5 })] },
  motion: new Uint32Array(5),
  scale: Float64Array.of(0.5, 1, 1.5, 2, 2.5),
  freeVibration: 0,
  demands: ['peakDrift'],
};

async function withIdle(prototype, method, use) {
  await engineOf('gpu');
  const spy = vi.spyOn(globalThis[prototype].prototype, method).mockImplementation(() => {});
  const engine = await openEngine({ backend: 'gpu', quiet: true });
  onTestFinished(() => engine.close());
  await use(engine).finally(() => spy.mockRestore());
}

test('an adapter that skips its kernels is named in an error', () =>
  withIdle('GPUComputePassEncoder', 'dispatchWorkgroups', (engine) =>
    expect(engine.simulate(batch)).rejects.toThrow(`${engine.device.name} finished 0 of the 5 histories`),
  ));

test('an adapter that runs nothing gives no spectrum either', () =>
  withIdle('GPUQueue', 'submit', (engine) =>
    expect(engine.measure(batch.motions, { periods: [1], damping: 0.05 })).rejects.toThrow(
      `${engine.device.name} runs nothing`,
    ),
  ));

test('drifts that are 5% off f64 are an error, and those 0.5% off are not', async () => {
  const exact = await engineOf('cpu');
  const offBy = (factor) =>
    spotChecked({
      device: { name: 'A card' },
      async simulate(given) {
        const outcome = await exact.simulate(given);
        return { ...outcome, demands: { peakDrift: outcome.demands.peakDrift.map((drift) => factor * drift) } };
      },
    }).simulate(batch);
  for (const factor of [0.95, 1.05, NaN]) await expect(offBy(factor)).rejects.toThrow(/^A card gives .* in f64/);
  expect((await offBy(1.005)).runs).toBe(5);
});

/** A card of 1e10 spring-steps a second, on a clock of the test's own. Its answers come late, or only at whole polls. */
async function simulatedRun(answerAt, latency) {
  const [LANES, SPRINGS, STEPS, RATE] = [2 ** 18, 20, 19_072, 1e10];
  let [clock, busyUntil, longest] = [0, 0, 0];
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => 1000 * clock);
  const taken = new Map();
  const device = {
    storage: (words) => new Uint32Array(words),
    integers(counts) {
      const at = answerAt(busyUntil);
      const wait = (resolve) => {
        clock = Math.max(clock, at);
        resolve(counts);
      };
      // biome-ignore lint/suspicious/noThenProperty: the clock moves on only when the answer is awaited
      return { catch() {}, then: wait };
    },
  };
  const dispatch = ({ first, end, budget, count, counts }) => {
    const steps = Math.min(budget, STEPS - (taken.get(first) ?? 0));
    taken.set(first, (taken.get(first) ?? 0) + steps);
    counts.set([steps > 0 && taken.get(first) === STEPS ? end - first : 0, ((end - first) * steps) / 8], count);
    const seconds = ((end - first) * SPRINGS * steps) / RATE;
    longest = Math.max(longest, seconds);
    busyUntil = Math.max(busyUntil, clock) + seconds;
  };
  const steps = new Uint32Array(LANES).fill(STEPS);
  const runs = { steps, lastShaken: steps, kernel: new Uint32Array(LANES) };
  await runLanes(
    device,
    new Pace('hardware', latency),
    { runs, springs: SPRINGS, turnsPerStep: 1.5, otherTurns: 0, dispatch },
    {},
  );
  spy.mockRestore();
  return { overIdeal: clock / ((LANES * SPRINGS * STEPS) / RATE), longest };
}

test.each([
  ['at once', (done) => done + 0.001, 0.001],
  ['100 ms late', (done) => done + 0.1, 0.1],
  ['every 100 ms', (done) => Math.ceil(done / 0.1 + 1e-6) * 0.1, 0.1],
])('a simulated card that answers %s is kept busy, in short dispatches', async (_, answerAt, latency) => {
  const { overIdeal, longest } = await simulatedRun(answerAt, latency);
  expect(overIdeal).toBeGreaterThanOrEqual(1);
  expect(overIdeal).toBeLessThan(1.1);
  expect(longest).toBeLessThan(0.2);
});

test('an adapter is chosen by its whole name before a part of one, and a card goes by its own name', () => {
  const listed = [{ name: 'NVIDIA GeForce RTX 4070 Ti' }, { name: 'NVIDIA GeForce RTX 4070' }];
  expect(
    ['nvidia geforce rtx 4070', '4070', '2', '9'].map((choice) => listed.indexOf(chooseAdapter(listed, choice))),
  ).toEqual([1, 0, 1, -1]);
  expect(cardName({ info: { device: 'nvidia-geforce-rtx-4070', description: 'NVIDIA: 560.35' } }, listed)).toBe(
    listed[1].name,
  );
});

test('whoever insists on hardware does not get a software adapter', async () => {
  const { software } = (await engineOf('gpu')).device;
  const opened = await openEngine({ adapter: 'hardware', quiet: true }).catch((error) => error);
  expect(opened.message ?? 'a card').toMatch(software ? /No graphics card/ : 'a card');
  await opened.close?.();
});

test("a Slurm job takes a card only if it cannot see another job's", () => {
  const job = (cards) => ({ SLURM_JOB_ID: '7', CUDA_VISIBLE_DEVICES: cards });
  expect(whyNoCard(4, job('2'))).toMatch(/1 of the 4 cards.*ConstrainDevices/);
  expect(whyNoCard(1, job('NoDevFiles'))).toMatch(/0 of the 1/);
  for (const [seen, environment] of [
    [1, job('0')],
    [2, job('0,1')],
    [0, job('')],
    [4, { CUDA_VISIBLE_DEVICES: '1' }],
  ])
    expect(whyNoCard(seen, environment)).toBeUndefined();
});

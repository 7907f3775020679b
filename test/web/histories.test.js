import { expect, test } from 'vitest';
import { createProcessorEngine } from '../../src/engine/processor/engine.ts';
import { peak, range } from '../../src/numerics/arrays.ts';
import { structureSchema } from '../../src/structure/schema.ts';
import { Histories } from '../../src/web/worker/histories.ts';
import { replay } from '../../src/web/worker/replay.ts';

const engine = createProcessorEngine({ backend: 'wasm' });
const sine = (period) => ({ dt: 0.02, acceleration: Float64Array.from(range(100), (i) => 0.3 * Math.sin(i / period)) });
const runs = range(60);
const batch = {
  structure: structureSchema.parse({
    damping: { ratio: 0.05 },
    stories: [{ count: 2, mass: 1e5, height: 3, springs: [{ law: 'bilinear', k: 2e7, fy: '$strength', b: 0.05 }] }],
  }),
  variables: { strength: Float64Array.from(runs, (run) => 3e5 + 1e4 * Math.floor(run / 3)) },
  motions: { kind: 'recorded', records: [sine(4), sine(6)] },
  motion: Uint32Array.from(runs, (run) => run % 2),
  scale: Float64Array.from(runs, (run) => 1 + 0.5 * Math.sin(run)),
  follows: Uint8Array.from(runs, (run) => Number(run % 3 > 0)),
  freeVibration: 1,
  demands: ['peakDriftRatio'],
};

test('a history that is played back is the one that was run, after the earlier shocks of its chain', async () => {
  const histories = new Histories();
  const outcome = await engine.simulate(batch);
  const { demands } = outcome;
  histories.add({ batch, outcome, idOf: (run) => ({ sequence: Math.floor(run / 3) + 1, event: (run % 3) + 1 }) });
  const kept = histories.list('Run');
  const [worst] = kept;
  expect(peak((await replay(engine, worst)).peakDriftRatio)).toBe(peak(demands.peakDriftRatio));

  const sixth = await replay(
    engine,
    kept.find(({ label }) => label.startsWith('sequence 2, event 3:')),
  );
  expect(sixth.peakDriftRatio).toEqual([...demands.peakDriftRatio.subarray(10, 12)]);
  expect(peak(sixth.driftRatio[0]) / sixth.peakDriftRatio[0]).toBeCloseTo(1, 2);
  expect(peak(sixth.ground)).toBeCloseTo(0.3 * batch.scale[5], 2);
  expect(sixth.heights).toEqual([3, 3]);
});

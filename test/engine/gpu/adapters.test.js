// The kernels are assembled and paced to suit the adapter. None of that may change a result.

import { expect, test } from 'vitest';
import { createGpuEngine } from '../../../src/engine/gpu/engine.ts';
import { findAdapter, waitGently } from '../../../src/node/dawn.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { engineOf, SINGLE_PRECISION } from '../../support/engines.js';
import { gap } from '../../support/histories.js';
import { shaking } from '../../support/study.js';

const brace = { law: 'brb', coreArea: 0.002, coreLength: 3, width: 4, height: 3, yieldStress: 3e8 };

function batchOf(count, springs, runs, demands) {
  const column = (low, high) => new Float64Array(runs).map((_, run) => low + ((high - low) * run) / runs);
  return {
    structure: structureSchema.parse({ stories: [{ count, mass: 1e5, height: 3, springs }] }),
    variables: { n: column(1, 2) },
    motions: { kind: 'recorded', records: [shaking({ seconds: 1.5, pga: 1 }), shaking({ seed: 2, seconds: 1 })] },
    motion: new Uint32Array(runs).map((_, run) => run % 2),
    scale: column(0.5, 1.5),
    freeVibration: 0.2,
    demands,
  };
}

async function asHardware(batch, options) {
  const found = await findAdapter(undefined, true);
  const { limits } = found.adapter;
  const card = { info: { description: 'A card' }, limits, requestDevice: (each) => found.adapter.requestDevice(each) };
  const engine = await createGpuEngine(card, { wait: waitGently, ...options });
  expect(engine.device.software).toBe(false);
  const outcome = await engine.simulate(batch);
  await engine.close();
  return { outcome, found };
}

async function expectAsInF64(batch, tolerance) {
  const exact = await (await engineOf('cpu')).simulate(batch);
  for (const backend of SINGLE_PRECISION) {
    const { demands } = await (await engineOf(backend)).simulate(batch);
    for (const demand of batch.demands)
      expect(gap(demands[demand], exact.demands[demand]), `${demand} on ${backend}`).toBeLessThan(tolerance);
  }
}

const boucWen = { law: 'bouc-wen', k: 4e7, fy: 3e5, alpha: 0.05, n: '$n' };

test('as assembled for a graphics card, and cut into parts, the kernel agrees with f64', async () => {
  const trace = { channels: [{ response: 'drift', story: 1 }], interval: 0.1, instants: 20 };
  const batch = { ...batchOf(2, [boucWen, brace], 150, ['peakDrift', 'fatigueDamage']), trace };
  const { outcome } = await asHardware(batch, { bufferBytes: 2 ** 16 });
  const f64 = await (await engineOf('cpu')).simulate(batch);
  for (const demand of batch.demands) expect(gap(outcome.demands[demand], f64.demands[demand])).toBeLessThan(1e-3);
  expect(gap(outcome.traces[0], f64.traces[0])).toBeLessThan(1e-3);
});

test('lanes beyond the first window get their own results', async () => {
  const batch = batchOf(1, [{ law: 'bilinear', k: 4e6, fy: 1e5, b: 0.05 }], 3000, ['peakDrift']);
  batch.freeVibration = 20;
  batch.structure.stories[0].springs.push(...Array(9).fill({ law: 'elastic', k: 1e4 }));
  await expectAsInF64(batch, 1e-4);
});

test('twelve stories of laws that branch at run time compile, and agree with f64', async () => {
  const batch = batchOf(12, [boucWen, brace], 4, ['peakDrift', 'fatigueDamage']);
  await expectAsInF64(batch, 1e-3);
});

test('twenty stories of brace pairs compile, and agree with f64', async () => {
  const pair = { law: 'brace-pair', area: 0.004, radiusOfGyration: 0.06, width: 4, height: 3, yieldStress: 3e8 };
  const batch = batchOf(20, [pair], 4, ['peakDrift']);
  await expectAsInF64(batch, 1e-3);
});

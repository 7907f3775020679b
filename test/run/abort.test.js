// An abort from a timer, as Ctrl-C is, is heard only if the work lets the event loop turn.

import { expect, test, vi } from 'vitest';
import { runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { engineOf } from '../support/engines.js';
import { RECORDS, smallStudy } from './workspace.js';

const stories = [
  { count: 100, mass: 3e5, height: 3.5, springs: [{ law: 'menegotto-pinto', k: 4e9, fy: 1e7, b: 0.03 }] },
];
const stripes = { type: 'stripes', samples: 200, intensities: [0.4, 0.6, 0.8, 1, 1.3, 1.8], freeVibration: 0 };

test.each([
  ['a pushover', { structure: { damping: { ratio: 0.05 }, stories }, analysis: { type: 'pushover' } }, 0],
  ['the point set of DPIM', smallStudy({ method: 'dpim', samples: 2 ** 20, replicates: 1 }), 0],
  [
    'the bootstrap of stripes',
    { analysis: stripes, motion: { records: [{ file: 'records/a.txt', dt: 0.02, units: 'g' }] } },
    1200,
  ],
])('an abort stops %s', async (_, changes, histories) => {
  // A clock that leaps makes every pause turn the event loop, whatever the machine's speed.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const controller = new AbortController();
  let [turns, done] = [0, 0];
  const timer = setInterval(() => done >= histories && ++turns === 20 && controller.abort('enough'));
  const options = { files: memoryFiles(RECORDS), engine: await engineOf('wasm'), signal: controller.signal };
  const onProgress = (progress) => {
    done = progress.done;
  };
  const run = runStudy(smallStudy({}, changes), { ...options, onProgress });
  await expect(run.finally(() => clearInterval(timer)).finally(() => clock.mockRestore())).rejects.toBe('enough');
  expect(done).toBe(histories);
});

test('an abort does not wait for a device that neither answers nor closes', async () => {
  const controller = new AbortController();
  const never = () => new Promise(() => {});
  const simulate = () => {
    controller.abort('enough');
    return never();
  };
  const engine = async () => ({ ...(await engineOf('wasm')), simulate, close: never });
  const options = { files: memoryFiles(RECORDS), engine, signal: controller.signal };
  await expect(runStudy(smallStudy(), options)).rejects.toBe('enough');
});

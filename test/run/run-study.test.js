import { createHash } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { engineOf } from '../support/engines.js';
import { RECORDS, smallStudy, untimed } from './workspace.js';

const files = memoryFiles(RECORDS);
const engine = await engineOf('gpu');

test('a result holds what reproduces it, and progress and rows cover every sample', async () => {
  const [progress, samples] = [[], []];
  const output = { writeRows: (rows) => void samples.push(...rows.sample) };
  const result = await runStudy(smallStudy(), { files, engine, output, onProgress: (now) => progress.push(now) });

  const sha256 = (text) => createHash('sha256').update(text).digest('hex');
  expect(result.inputs).toEqual(Object.entries(RECORDS).map(([path, text]) => ({ path, sha256: sha256(text) })));
  expect(result).toMatchObject({ format: 1, seed: 1, device: engine.device, timing: { histories: 1000 } });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(untimed(await runStudy(result.study, { files, engine }))).toEqual(untimed(result));

  expect(samples).toEqual(Array.from({ length: 1000 }, (_, i) => i + 1));
  const done = progress.map((now) => now.done);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toMatchObject({ done: 1000, planned: 1000 });
  expect(progress.at(-1).estimates[0].probability).toBe(result.limitStates[0].probability);
});

test('a run stops at a precision, and says so', async () => {
  const result = await runStudy(smallStudy({ samples: 1e9, stop: { precision: 0.05 } }), { files, engine });
  const [{ probability, interval }] = result.limitStates;
  expect((interval[1] - interval[0]) / 2).toBeLessThanOrEqual(0.05 * probability);
  expect(result.notices).toContainEqual(expect.stringContaining('at the precision of 0.05'));
});

test('an aborted run rejects with the reason, and closes the engine that it opened', async () => {
  const controller = new AbortController();
  const close = vi.fn(async () => {});
  const onProgress = ({ done }) => done > 0 && controller.abort('enough');
  const options = { files, engine: async () => ({ ...engine, close }), signal: controller.signal, onProgress };
  await expect(runStudy(smallStudy({ samples: 1e9 }), options)).rejects.toBe('enough');
  expect(close).toHaveBeenCalledOnce();
});

test('an analysis with no histories opens no engine', async () => {
  const study = {
    version: 1,
    limitStates: [{ name: 'a', fragility: { median: 1, dispersion: 0.4 } }],
    analysis: { type: 'risk' },
  };
  const result = await runStudy(study, { files, engine: () => Promise.reject(new Error('opened')) });
  expect(result.device.backend).toBe('cpu');
  expect(result).not.toHaveProperty('timeStep');
});

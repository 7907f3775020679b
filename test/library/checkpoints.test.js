import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runStudy } from '../../src/index.ts';
import { STUDIES } from '../run/analyses.js';
import { RECORDS, smallStudy, untimed } from '../run/workspace.js';
import { scratch } from '../support/cli.js';

const common = { files: RECORDS, threads: 1 };

test.each([
  ['a Map', () => new Map()],
  ['a folder', () => join(scratch({}), 'progress')],
])('an aborted run resumes from %s, on the back end that it began on', async (_, storeOf) => {
  const [checkpoints, controller] = [storeOf(), new AbortController()];
  const onProgress = ({ done }) => done > 200 && controller.abort('enough');
  const first = { ...common, backend: 'cpu', checkpoints, onProgress, signal: controller.signal };
  await expect(runStudy(STUDIES.ida, first)).rejects.toBe('enough');
  const resumed = await runStudy(STUDIES.ida, { ...common, checkpoints });
  expect(untimed(resumed)).toEqual(untimed(await runStudy(STUDIES.ida, { ...common, backend: 'cpu' })));
  await expect(runStudy(STUDIES.ida, { ...common, checkpoints, seed: 2 })).rejects.toThrow(/another run.*\(seed\)/);
});

test('a streamed run is extended by its missing samples, and never cut short', async () => {
  const numbers = [];
  const options = { ...common, checkpoints: new Map(), onSamples: ({ sample }) => numbers.push(...sample) };
  await runStudy(smallStudy({ samples: 30 }), options);
  expect(await runStudy(smallStudy({ samples: 50 }), options)).toMatchObject({ samples: 50 });
  expect(numbers).toEqual(Array.from({ length: 50 }, (_, i) => i + 1));
  await expect(runStudy(smallStudy({ samples: 40 }), options)).rejects.toThrow(/cannot be resumed.*empty store/);
});

test('something that is no store is refused', async () => {
  await expect(runStudy(smallStudy(), { ...common, checkpoints: true })).rejects.toThrow(/checkpoints.*get and set/);
});

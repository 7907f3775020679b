// Release 0.1.0 found its importance density by another search, and did not store it.

import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './workspace.js';

const RELEASED = new URL('stored/0.1.0/', import.meta.url);
const whole = JSON.parse(readFileSync(new URL('results/importance.result', RELEASED), 'utf8'));

test('its importance shards merge into its own estimate, with a warning, and never with new shards', async () => {
  const here = workspace(whole.study);
  cpSync(RELEASED, here.path('.'), { recursive: true });
  await here.succeed('merge importance-1 importance-2 --out merged');
  const { limitStates, notices, adaptation } = here.result('merged');
  expect(limitStates[0].probability).toBeCloseTo(whole.limitStates[0].probability, 12);
  expect(notices.join()).toMatch(/begun by shakeframe 0.1.0/);
  expect(adaptation.check).toHaveLength(1);

  await here.succeed('run study.json --backend cpu --shard 2/2 --out new-2');
  expect(await here.refusal('merge importance-1 new-2 --out mixed')).toMatch(/foreign/);
});

// A long IDA, DPIM run and subset run through the command: whole, and then killed at 80% of their histories and resumed.

import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../prepare.mjs';
import { option, whole } from './support.mjs';

const size = Number(option('--size', 1));
const spring = { law: 'menegotto-pinto', k: 6e8, fy: 6e6, b: 0.03 };
const building = {
  version: 1,
  structure: { damping: { ratio: 0.05 }, stories: [{ count: 12, mass: 3e5, height: 3.5, springs: [spring] }] },
  motion: { model: 'near-fault', magnitude: 7.6, distance: 10 },
  limitStates: [{ name: 'damage', peakDriftRatio: 0.06 }],
};
const ANALYSES = {
  IDA: { type: 'ida', samples: 88 * size },
  DPIM: { type: 'reliability', method: 'dpim', samples: 8192 * size },
  subset: { type: 'reliability', method: 'subset', samples: 8000 * size },
};

const folder = mkdtempSync(join(tmpdir(), 'resume-'));
writeFileSync(
  join(folder, 'usage.cjs'),
  `if (require('worker_threads').isMainThread)
    process.on('exit', () => require('fs').writeFileSync('usage.json', JSON.stringify(process.cpuUsage())));`,
);
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

/** Runs the command as a child that reports its progress, and kills it once that many histories are done. */
async function run(out, killAt = Infinity) {
  const began = performance.now();
  const child = fork(
    join(ROOT, 'dist/cli.js'),
    ['run', 'study.json', '--backend', option('--backend', 'wasm'), '--out', out],
    {
      cwd: folder,
      env: { ...process.env, SHAKEFRAME_CHILD: '1' },
      execArgv: ['--require', './usage.cjs'],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    },
  );
  child.on('message', ({ done }) => done >= killAt && child.kill('SIGKILL'));
  const [status] = await once(child, 'close');
  assert.equal(status, killAt < Infinity ? null : 0);
  if (status === null) return undefined;
  const { user, system } = JSON.parse(read('usage.json'));
  const { timing, ...result } = JSON.parse(read(out, 'result.json'));
  return { wall: (performance.now() - began) / 1000, cpu: (user + system) / 1e6, histories: timing.histories, result };
}

try {
  for (const [name, analysis] of Object.entries(ANALYSES)) {
    writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...building, analysis }));
    const unbroken = await run(`${name}-whole`);
    await run(name, 0.8 * unbroken.histories);
    const resumed = await run(name);
    assert.deepEqual(resumed.result, unbroken.result);
    assert.ok(read(name, 'samples.csv') === read(`${name}-whole`, 'samples.csv'), 'samples.csv differs');
    const compared = (key) =>
      `${resumed[key].toFixed(1)} s of ${unbroken[key].toFixed(1)} s (${Math.round((100 * resumed[key]) / unbroken[key])}%)`;
    console.log(
      `${name}, ${whole(unbroken.histories)} histories: the rest took ${compared('wall')}; CPU ${compared('cpu')}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}

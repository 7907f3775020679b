// Submits studies to a real Slurm, cancels and requeues one task, and compares the merged results with local runs'.
//
//   npm run build && scripts/with-slurm.sh node scripts/check-slurm.mjs

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
// Every name holds characters that a shell or sbatch would take for its own.
const folder = mkdtempSync(join(tmpdir(), `slurm's $HOME 100%j `));
const studyFile = 'my "study"; v2.json';
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: 'utf8', timeout: 300_000 });
const shakeframe = (...args) => run(process.execPath, cli, ...args);
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

const record = Array.from({ length: 1000 }, (_, i) => 0.3 * Math.sin(0.11 * i) * Math.sin((Math.PI * i) / 1000));
const spring = { law: 'bouc-wen', k: 2e8, fy: '$strength', alpha: 0.05 };
const study = {
  version: 1,
  variables: {
    strength: { distribution: 'lognormal', mean: 2.5e6, cov: 0.2 },
    scale: { distribution: 'lognormal', median: 1, sigma: 0.4 },
  },
  structure: { damping: { ratio: 0.05 }, stories: [{ count: 3, mass: 3e5, height: 3.5, springs: [spring] }] },
  motion: { records: [{ file: 'shake.txt', dt: 0.01, units: 'g', scale: '$scale' }] },
  limitStates: [{ name: 'damage', peakDriftRatio: 0.02 }],
  analysis: { type: 'reliability', method: 'sobol', samples: 1e9 },
};

function writeStudy(keys, analysis = study.analysis) {
  writeFileSync(join(folder, studyFile), JSON.stringify({ ...study, analysis: { ...analysis, ...keys } }));
}

async function until(what, condition) {
  for (const deadline = Date.now() + 300_000; !condition(); await sleep(100))
    assert.ok(Date.now() < deadline, `timed out waiting for ${what}`);
}

async function submit(out, whileRunning) {
  const said = shakeframe('slurm', studyFile, '--shards', '3', '--out', out, '--', '--time=20', '--comment=a b');
  const [, array] = /job array (\d+)/.exec(said);
  assert.match(run('squeue', '--noheader', '--format=%k %l'), /^(a b 20:00\n)+$/);
  await whileRunning?.(array);
  await until('the queue to empty', () => run('squeue', '--noheader') === '');

  const result = (name) => ({ ...JSON.parse(read(name, 'result.json')), timing: null });
  assert.deepEqual(result(out), result('local'));
  assert.ok(read(out, 'samples.csv') === read('local', 'samples.csv'), 'samples.csv differs');
}

async function requeueSecondTask(array) {
  const path = join(folder, 'requeued/shards/2/checkpoint.previous.json');
  await until('a checkpoint', () => existsSync(path));
  const task = `${array}_2`;
  run('scontrol', 'requeue', task); // Slurm cancels the running task, and puts it back in the queue.
}

writeFileSync(join(folder, 'shake.txt'), record.join('\n'));
// A task must last long enough to be caught running, so the study is as large as this machine runs in nine seconds.
writeStudy({ stop: { seconds: 9 } });
writeStudy({ samples: JSON.parse(shakeframe('run', studyFile, '--json')).samples });
shakeframe('run', studyFile, '--out', 'local');

await submit('requeued', requeueSecondTask);
assert.match(read('requeued/logs/shard-2.log'), /CANCELLED.*REQUEUE[\s\S]*Resuming from the checkpoint/);
console.log('The merged array equals the local run, with a task cancelled and requeued, which resumed.');

writeStudy({ samples: 300 }, { type: 'ida' });
shakeframe('run', studyFile, '--out', 'local', '--overwrite');
await submit('ida');
console.log("So does an IDA's, merged from the journals of its shards.");
rmSync(folder, { recursive: true });

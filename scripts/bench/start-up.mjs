// The wall time of the whole command, report included, on the example quickstart: the median of five runs.
//
//   npm run bench -- start-up [--backend gpu,wasm,cpu,auto] [--samples 256,4096]

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../prepare.mjs';
import { backends, middleOf, option } from './support.mjs';

const COLUMNS = {
  gpu: [['gpu, compiled afresh', { MESA_SHADER_CACHE_DISABLE: 'true' }], ["gpu, from the driver's cache"]],
  wasm: [['wasm']],
  cpu: [['cpu']],
  auto: [['auto']],
};

const out = mkdtempSync(join(tmpdir(), 'start-up-'));

function time(words, env = {}) {
  const seconds = Array.from({ length: 5 }, () => {
    const began = performance.now();
    execFileSync(process.execPath, words, { cwd: ROOT, stdio: 'pipe', env: { ...process.env, ...env } });
    return (performance.now() - began) / 1000;
  });
  return middleOf(seconds).toFixed(2);
}

try {
  console.log(`Node alone starts in ${time(['-e', '0'])} s.`);
  const columns = backends().flatMap((backend) => COLUMNS[backend].map(([name, env]) => ({ backend, name, env })));
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  row('samples', ...columns.map(({ name }) => `${name}, s`));
  for (const samples of option('--samples', '256,4096').split(',')) {
    const run = ['dist/cli.js', 'run', 'examples/quickstart', '--samples', samples, '--out', out, '--overwrite'];
    row(samples, ...columns.map(({ backend, env }) => time([...run, '--backend', backend], env)));
  }
} finally {
  rmSync(out, { recursive: true });
}

import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { joinCheckpoints } from '../../src/run/checkpoint.ts';
import { runShard, runStudy } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { checkStudy } from '../../src/study/parse.ts';
import { engineOf } from '../support/engines.js';
import { RECORDS, smallStudy, untimed, workspace } from './workspace.js';

const run = (out, more = '') => `run study.json --backend cpu --out ${out} ${more}`.trim();

const weaker = { variants: [{ name: 'weak', set: { 'variables.strength': 5e5 } }] };
const lifetimes = {
  variables: { strength: 1e6, scale: 1 },
  hazard: { k0: 1e-4, k: 2.5 },
  analysis: { type: 'sequences', years: 50, samples: 60, minimumIntensity: 0.1 },
};

test.each([
  ['fewer samples than shards', smallStudy({ samples: 2 })],
  ['importance sampling', smallStudy({ method: 'importance', samples: 2000 })],
  ['variants', smallStudy({ samples: 100 }, weaker)],
  ['sequences', smallStudy({}, lifetimes)],
])('the checkpoints of three shards add up to the whole run: %s', async (_, given) => {
  const study = checkStudy(given);
  const options = { files: memoryFiles(RECORDS), engine: await engineOf('cpu') };
  const saved = [];
  for (const index of [1, 2, 3]) {
    const save = async (checkpoint) => void saved.splice(index - 1, 1, JSON.stringify(checkpoint));
    await runShard(study, { index, count: 3 }, { ...options, checkpoints: { save } });
  }
  const resume = saved.map((text) => JSON.parse(text)).reduce(joinCheckpoints);
  const merged = await runStudy(study, { ...options, checkpoints: { resume, save: () => expect.unreachable() } });
  expect(untimed(merged)).toEqual(untimed(await runStudy(study, options)));
});

describe('merged shards', () => {
  test('equal the whole run in any order, with no study at hand', async () => {
    const here = workspace(smallStudy({ method: 'sobol', samples: 1001 }));
    const order = [2, 3, 1];
    await here.succeed(run('whole'));
    for (const index of order) await here.succeed(run(`part${index}`, `--shard ${index}/${order.length}`));
    for (const name of ['records', 'study.json']) rmSync(here.path(name), { recursive: true });
    const { stdout } = await here.succeed(['merge', ...order.map((index) => `part${index}`), '--json']);
    here.expectSameRun('study.out', 'whole');
    expect(JSON.parse(stdout)).toEqual(here.result('study.out'));
    const drawings = (out) => here.read(`${out}/report.html`).match(/<svg[\s\S]*?<\/svg>/g);
    expect(drawings('study.out')).toEqual(drawings('whole'));
  });

  test('are refused by name when missing, repeated, foreign or damaged', async () => {
    const here = workspace(smallStudy({ samples: 30 }));
    await here.succeed(run('a', '--shard 1/3'));
    await here.succeed(run('b', '--shard 2/3'));
    await here.succeed(run('c', '--shard 3/3 --seed 2'));
    cpSync(here.path('b'), here.path('copy'), { recursive: true });
    const said = await here.refusal('merge c a b copy records');
    expect(said).toContain('Shard 3/3 in c is foreign to a: its study differs in seed.');
    expect(said).toContain('Shard 2/3 in b is repeated in copy.');
    expect(said).toContain('Shard 3/3 is missing.');
    expect(said).toContain('records holds no shard.');

    await here.succeed(run('c', '--shard 3/3 --overwrite'));
    expect(await here.refusal('merge a b c --out b --overwrite')).toContain('b is one of the shards');
    here.write('b/samples.csv', here.read('b/samples.csv').slice(0, -3));
    expect(await here.refusal('merge a b c')).toMatch(/damaged.*shard 2\/3 again/);
    expect(here.has('study.out/result.json')).toBe(false);
  });
});

test.each([
  [{ method: 'subset' }, /reliability analysis by subset cannot be split/],
  [{ stop: { precision: 0.1 } }, /may stop early cannot be split/],
])('an analysis with %j says why it cannot be sharded', async (analysis, reason) => {
  expect(await workspace(smallStudy(analysis)).refusal(run('out', '--shard 1/2'))).toMatch(reason);
});

test('two adapters together give what one gives', async () => {
  const here = workspace(smallStudy({ samples: 300 }));
  await here.succeed('run study.json --adapter 1 --out one');
  const { stderr } = await here.succeed('run study.json --adapter 1 --adapter 1 --out two');
  expect(stderr.match(/^adapter 1: Device/gm)).toHaveLength(2);
  here.expectSameRun('two', 'one');
  expect(here.has('two/shards')).toBe(false);
});

// A real Slurm is checked by scripts/check-slurm.mjs. This sbatch notes its options and runs the tasks at once.
const SBATCH = `#!/bin/sh
printf '%s\\n' "$@" >>"$LOG"
script=$(cat)
case "$*" in *--array=1-2*) tasks='2 1' ;; *) tasks=0 ;; esac
for task in $tasks; do (cd / && SLURM_ARRAY_TASK_ID=$task sh -c "$script" >&2) || exit; done
echo '41;cluster'
`;

test.runIf(process.platform !== 'win32')(
  'the printed Slurm script quotes every name, and merges after the array',
  async () => {
    const study = smallStudy({ samples: 40 });
    const here = workspace(study);
    const name = `it's $(touch x) "a"\nEND_OF_JOB\n%j`;
    here.write(`${name}.json`, study);
    here.write('bin/sbatch', SBATCH);
    chmodSync(here.path('bin/sbatch'), 0o755);
    const flags = ['--shards', '2', '--backend', 'cpu', '--seed', '7', '--print', '--', '--comment=a; b'];
    const { stdout } = await here.succeed(['slurm', `${name}.json`, ...flags]);
    expect(here.has(`${name}.out`)).toBe(false);

    const env = { ...process.env, PATH: here.path('bin') + delimiter + process.env.PATH, LOG: here.path('log') };
    execFileSync('sh', { input: stdout, env, stdio: 'pipe' });
    expect(here.read('log')).toMatch(/--array=1-2\n--comment=a; b\n[\s\S]*--comment=a; b\n--dependency=afterok:41\n$/);
    expect(here.read('log')).toContain('%%j.out/logs/shard-%a.log');
    await here.succeed(run('local', '--seed 7'));
    here.expectSameRun(`${name}.out`, 'local');

    rmSync(here.path('records'), { recursive: true });
    expect(await here.refusal('slurm study.json --shards 2 --print')).toContain('No file matches "records"');
  },
);

test.runIf(process.platform !== 'win32')("more shards than the cluster's arrays hold are refused", async () => {
  const here = workspace();
  here.write('bin/scontrol', '#!/bin/sh\necho "MaxArraySize            = 8"\n');
  chmodSync(here.path('bin/scontrol'), 0o755);
  const env = { PATH: here.path('bin') };
  const { stderr } = await here.expectStatus(2, 'slurm study.json --shards 8', { env });
  expect(stderr).toContain('--shards 7 or fewer');
});

test('the rows that a thread writes are those that small shards write without one', async () => {
  const here = workspace(smallStudy({ samples: 30_000 }));
  const shard = (index) => `run study.json --backend wasm --shard ${index}/2 --out shards/${index}`;
  await Promise.all(
    ['run study.json --backend wasm --out whole', shard(1), shard(2)].map((args) => here.succeed(args)),
  );
  await here.succeed('merge shards --out merged');
  here.expectSameRun('merged', 'whole');
});

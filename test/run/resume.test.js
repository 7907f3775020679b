import { once } from 'node:events';
import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { RECORDS, smallStudy, workspace } from './workspace.js';

const run = (out, more = '') => `run study.json --backend cpu --out ${out} ${more}`.trim();
const posix = process.platform !== 'win32';

describe('an interrupted run ends as an unbroken one does', () => {
  test.runIf(posix)('after Ctrl-C, and kills at random moments', async () => {
    const here = workspace(smallStudy({ method: 'sobol', samples: 30_000 }));
    await here.succeed(run('whole'));

    const first = here.start(run('broken'));
    await here.checkpointPast('broken', 0, first.child);
    first.child.kill('SIGINT');
    expect(await first.ended).toMatchObject({ status: 130, stdout: '', stderr: expect.stringContaining('to resume') });
    expect(['result.json', '.lock'].filter((name) => here.has(`broken/${name}`))).toEqual([]);

    const random = seedrandom('kills');
    for (let kills = 0; kills < 4; kills++) {
      const { child, ended } = here.start(run('broken'));
      await Promise.race([ended, new Promise((said) => child.stderr.once('data', said))]);
      await sleep(random() * 500 * here.result('whole').timing.seconds);
      child.kill('SIGKILL');
      expect((await ended).stderr).toMatch(/^Resuming/);
    }
    await here.succeed(run('broken'));
    here.expectSameRun('broken', 'whole');
  });

  test.runIf(posix)('after the disk has filled', async () => {
    const here = workspace(smallStudy({ samples: 6000 }));
    await here.succeed(run('whole'));
    // A limit on the size of a file fails a write part-way, as a full disk does. It is in blocks of 512 or 1,024 bytes.
    const wrapper = ['sh', '-c', 'ulimit -f 256; exec "$@"', 'sh'];
    expect((await here.expectStatus(1, run('broken'), { wrapper })).stderr).toMatch(/is full.*same command/);
    expect((await here.succeed(run('broken'))).stderr).toMatch(/Resuming from the checkpoint/);
    here.expectSameRun('broken', 'whole');
  });

  test('after its checkpoint is damaged, or else it refuses', async () => {
    const here = workspace();
    await here.succeed(run('whole'));
    await here.succeed(run('out', '--samples 600'));
    here.write('out/checkpoint.json', here.read('out/checkpoint.json').replace('"next":600', '"next":700'));
    expect((await here.succeed(run('out'))).stderr).toMatch(/checksum is wrong. Going back/);
    here.expectSameRun('out', 'whole');

    const samples = readFileSync(here.path('out/samples.csv'));
    samples[samples.length >> 1] ^= 1;
    writeFileSync(here.path('out/samples.csv'), samples);
    expect(await here.refusal(run('out'))).toMatch(/samples.csv is damaged.*--overwrite/);

    for (const name of ['checkpoint.json', 'checkpoint.previous.json']) truncateSync(here.path(`out/${name}`), 100);
    expect(await here.refusal(run('out'))).toMatch(/checkpoint.json is damaged.*--overwrite/);
    await here.succeed(run('out', '--overwrite'));
    here.expectSameRun('out', 'whole');
  });
});

test('a finished run is extended by the missing samples alone, also from within a group of Sobol replicates', async () => {
  const here = workspace(smallStudy({ method: 'sobol', samples: 2000 }));
  await here.succeed(run('whole'));
  await here.succeed(run('out', '--samples 1001'));
  expect((await here.succeed(run('out'))).stderr).toMatch(/Resuming from the \d+ samples of the finished run/);
  here.expectSameRun('out', 'whole');
  expect(here.result('out').timing.histories).toBeLessThan(2100);
});

describe('another run is never resumed or overwritten silently', () => {
  test('a named folder refuses a changed study or input, and says what changed', async () => {
    const here = workspace();
    await here.succeed(run('out'));
    const before = here.read('out/result.json');
    expect(await here.refusal(run('out', '--seed 2'))).toMatch(/study has changed since \(seed\).*--overwrite/);
    expect(await here.refusal(run('out', '--samples 10'))).toContain('analysis.samples');
    here.write('records/c.txt', RECORDS['records/a.txt']);
    here.write('records/a.txt', RECORDS['records/b.txt']);
    expect(await here.refusal(run('out'))).toContain('(records/a.txt, records/c.txt)');
    rmSync(here.path('records'), { recursive: true });
    expect(await here.refusal(run('out', '--overwrite'))).toContain('No file matches');
    expect(here.read('out/result.json')).toBe(before);
  });

  test('the default folder keeps a finished run in a subfolder', async () => {
    const here = workspace(smallStudy({ samples: 50 }));
    await here.succeed('run study.json --backend cpu');
    const before = here.read('study.out/samples.csv');
    expect((await here.succeed('run study.json --backend cpu --seed 2')).stderr).toMatch(/moved to .*earlier-1/);
    expect(here.read('study.out/earlier-1/samples.csv')).toBe(before);
    expect([here.result('study.out/earlier-1').seed, here.result('study.out').seed]).toEqual([1, 2]);
  });

  test("a user's own files are left alone", async () => {
    const here = workspace();
    here.write('samples.csv', 'mine');
    expect(await here.refusal(run('.'))).toContain('holds a samples.csv');
    expect(here.read('samples.csv')).toBe('mine');
  });

  test('a folder takes one run at a time, and an unfinished one is not set aside', async () => {
    const here = workspace(smallStudy({ samples: 1e9, saveSamples: false }));
    const { child, ended } = here.start('run study.json --backend cpu');
    await here.checkpointPast('study.out', 0, child);
    expect(await here.refusal('run study.json --overwrite')).toContain(`in use by another run (process ${child.pid}`);
    child.kill('SIGKILL');
    await ended;
    expect(await here.refusal('run study.json --seed 2')).toContain('holds an unfinished run');
    expect(here.has('study.out/samples.csv')).toBe(false);
  });
});

test.runIf(posix)('a second Ctrl-C ends a process that hangs', async () => {
  const here = workspace(smallStudy({ samples: 30_000 }));
  // An exit that never comes and a thread that spins stand for a driver that hangs.
  const hang = `process.once('SIGINT', () => setTimeout(() => { console.log('hung'); for (;;); }, 300));
      process.exit = () => setInterval(() => {}, 1000);`;
  here.write('hang.cjs', `if (require('worker_threads').isMainThread) { ${hang} }`);
  const { child, ended } = here.start(run('broken'), { env: { NODE_OPTIONS: '--require ./hang.cjs' } });
  await here.checkpointPast('broken', 0, child);
  child.kill('SIGINT');
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  await ended;
  expect(child.signalCode).toBe('SIGINT');
});

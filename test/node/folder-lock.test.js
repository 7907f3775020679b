import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lockFolder } from '../../src/node/folder/lock.ts';

vi.mock('node:timers/promises', () => ({ setTimeout: () => new Promise(setImmediate) }));

function lockedBy(contents) {
  const folder = mkdtempSync(join(tmpdir(), 'lock-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, '.lock'), contents);
  return folder;
}

const remote = JSON.stringify({ host: 'elsewhere', pid: 1 });
const quiet = () => {};

test.each([
  ['was cut short', ''],
  ['has fallen silent on another machine', remote],
  ['names a process that has ended', JSON.stringify({ host: hostname(), pid: 2 ** 30 })],
  ['is silent, though its number is in use', JSON.stringify({ host: hostname(), pid: process.ppid })],
])('a lock that %s is taken over', async (_, contents) => {
  const folder = lockedBy(contents);
  const lock = await lockFolder(folder, quiet);
  await expect(lockFolder(folder, quiet)).rejects.toThrow('in use by another run');
  await lock.release();
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['another machine', 'elsewhere'],
  ['a process of unknown age', hostname()],
])('a lock that %s keeps touching is respected', async (_, host) => {
  const folder = lockedBy(JSON.stringify({ host, pid: process.ppid }));
  let beats = 0;
  let turn = setImmediate(function beat() {
    utimesSync(join(folder, '.lock'), 0, ++beats);
    turn = setImmediate(beat);
  });
  await expect(lockFolder(folder, quiet).finally(() => clearImmediate(turn))).rejects.toThrow(`on ${host}`);
});

test("a run that has lost its lock finds out, and leaves the new holder's alone", async () => {
  const folder = lockedBy('');
  const lock = await lockFolder(folder, quiet);
  writeFileSync(join(folder, '.lock'), remote);
  await expect(lock.confirm()).rejects.toThrow('taken over');
  await lock.release();
  expect(readdirSync(folder)).toEqual(['.lock']);
});

// Keeps two runs out of one folder. The lock of a killed run is taken over, also from another machine.

import { readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../errors.ts';
import { codeOf } from '../disk-files.ts';
import { unlessMissing } from './atomic.ts';

/** ms: a holder touches its lock at every beat, and one that cannot be seen is given up after a silence. */
const BEAT = 2000;
const SILENCE = { here: 15_000, elsewhere: 90_000 };

interface Holder {
  host: string;
  pid: number;
  /** When the process began, where the system tells. It shows up a number that has been given out again. */
  began?: string;
}

export interface Lock {
  /** Throws if another run has taken the folder, as it may from a process that was suspended. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

/** Fields 3 and 22 of Linux's /proc/PID/stat. */
async function processStatus(pid: number): Promise<{ state?: string; began?: string }> {
  const text = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
  return { state: fields?.[0], began: fields?.[19] };
}

async function runsHere({ pid, began }: Holder, stillBeats: () => Promise<boolean>): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  const now = await processStatus(pid);
  if (now.state === 'Z') return false;
  // Where the system does not tell, the number may by now be another program's.
  return began === undefined || now.began === undefined ? stillBeats() : now.began === began;
}

/** Watches for a change, since the clocks of two machines cannot be compared. */
async function beats(path: string, patience: number, signal?: AbortSignal): Promise<boolean> {
  const touched = async () => (await stat(path).catch(unlessMissing))?.mtimeMs;
  const first = await touched();
  for (let waited = 0; waited < patience; waited += BEAT / 4) {
    await sleep(BEAT / 4);
    signal?.throwIfAborted();
    const now = await touched();
    if (now !== first) return now !== undefined;
  }
  return false;
}

async function readHolder(path: string): Promise<Holder | undefined> {
  const holder = await readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  return typeof holder?.host === 'string' && holder.pid > 0 ? holder : undefined;
}

export async function lockFolder(folder: string, tell: (text: string) => void, signal?: AbortSignal): Promise<Lock> {
  const path = join(folder, '.lock');
  const own = JSON.stringify({ host: hostname(), pid: process.pid, began: (await processStatus(process.pid)).began });
  const taken = async (error: unknown) => {
    if (codeOf(error) === 'EEXIST') return true;
    await rm(path, { force: true }).catch(() => {}); // A full disk leaves it empty.
    throw error;
  };
  while (await writeFile(path, own, { flag: 'wx' }).catch(taken)) {
    const holder = await readHolder(path);
    const remote = holder && holder.host !== hostname();
    if (remote) tell(`${folder} was locked on ${holder.host}. Waiting to see whether that run is alive.`);
    const alive =
      holder && !remote
        ? runsHere(holder, () => beats(path, SILENCE.here, signal))
        : beats(path, remote ? SILENCE.elsewhere : BEAT / 2, signal);
    if (await alive) {
      const who = holder ? ` (process ${holder.pid} on ${holder.host})` : '';
      throw new InputError(`${folder} is in use by another run${who}. Wait for it, or choose another --out.`);
    }
    await rm(path, { force: true });
  }
  const beat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), BEAT).unref();
  const held = async () => (await readFile(path, 'utf8').catch(unlessMissing)) === own;
  return {
    async confirm() {
      if (!(await held())) throw new Error(`${folder} has been removed, or taken over by another run.`);
    },
    async release() {
      clearInterval(beat);
      if (await held()) await rm(path, { force: true });
    },
  };
}

// Several adapters of one machine: a shard each, in a process of its own, and then their merge.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { InputError } from '../errors.ts';
import { readShardSet } from '../node/folder/shard-set.ts';
import { sum } from '../numerics/arrays.ts';
import type { Progress } from '../run/meter.ts';
import type { FolderRun } from './folder-run.ts';
import { mergeInto } from './merge-shards.ts';
import { type RunFlags, studyArguments } from './options.ts';
import { progressDisplay } from './progress.ts';
import { CHILD_VARIABLE, say } from './terminal.ts';

export const SHARDS_FOLDER = 'shards';

/** Runs this program again, and returns its exit status. */
async function runChild(name: string, args: string[], signal: AbortSignal, onProgress: (progress: Progress) => void) {
  const env = { ...process.env, [CHILD_VARIABLE]: '1' };
  const child = fork(process.argv[1], args, { env, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  createInterface(child.stderr as Readable).on('line', (line) => say(`${name}: ${line}`));
  child.on('message', (progress) => onProgress(progress as Progress));
  signal.addEventListener('abort', () => child.kill());
  const [status] = await once(child, 'close');
  return status as number | null;
}

function combinedDisplay(): (index: number, progress: Progress) => void {
  const display = progressDisplay();
  const latest = new Map<number, Progress>();
  return (index, progress) => {
    const all = [...latest.set(index, progress).values()];
    const total = (key: 'done' | 'planned' | 'rate') => sum(all.map((part) => part[key]));
    display({ ...progress, done: total('done'), planned: total('planned'), rate: total('rate'), estimates: [] });
  };
}

export async function runOnAdapters(run: FolderRun, studyPath: string, flags: RunFlags): Promise<void> {
  const { adapter: adapters = [], overwrite } = flags;
  const folders = adapters.map((_, i) => join(run.folder.path, SHARDS_FOLDER, String(i + 1)));
  const display = combinedDisplay();
  const failure = new AbortController();
  const signal = AbortSignal.any([run.signal, failure.signal]);
  const runOne = async (adapter: string, i: number) => {
    const own = [`--shard=${i + 1}/${adapters.length}`, `--out=${folders[i]}`, ...(overwrite ? ['--overwrite'] : [])];
    const args = ['run', ...own, ...studyArguments(studyPath, { ...flags, adapter: [adapter] })];
    const status = await runChild(`adapter ${adapter}`, args, signal, (progress) => display(i, progress));
    const message = `The shard on adapter ${adapter} failed. Finished samples are kept, and a new run resumes from them.`;
    if (status !== 0) failure.abort(status === 2 ? new InputError(message) : new Error(message));
  };
  await Promise.all(adapters.map(runOne));
  signal.throwIfAborted();
  await mergeInto(run, await readShardSet(folders, say));
  for (const folder of folders) await rm(folder, { recursive: true });
  await rmdir(join(run.folder.path, SHARDS_FOLDER)).catch(() => {});
}

// A run's files as a set: removed, set aside, or put in the place of an earlier run's.
//
// While a folder holds a result, the next run works in a subfolder. Once that run's checkpoint says that it is
// finished, its files are moved up. If the process dies among those moves, the next one completes them.

import { existsSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize, sep } from 'node:path';
import { renamePatiently } from './atomic.ts';
import { JOURNAL_FILE } from './journal-file.ts';
import { BACKUP_FILE, type RunState, readState, STATE_FILE } from './run-state.ts';
import { SAMPLES_FILE } from './samples-file.ts';

export const RESULT_FILE = 'result.json';
export const REPORT_FILE = 'report.html';

/** The files of a run that its analysis does not name. */
export const STANDARD_FILES = [JOURNAL_FILE, SAMPLES_FILE, REPORT_FILE, RESULT_FILE];

export const draftOf = (folder: string) => join(folder, 'unfinished');

export const isInside = (name: string) => !isAbsolute(name) && normalize(name).split(sep)[0] !== '..';

export const stateOrNothing = (folder: string) => readState(folder, () => {}).catch(() => undefined);

/** With the result last, a folder that is left half cleared still says whose it is. */
function filesOf(state?: RunState): string[] {
  const further = state?.written.filter((name) => isInside(name) && !STANDARD_FILES.includes(name)) ?? [];
  return [...further, JOURNAL_FILE, REPORT_FILE, SAMPLES_FILE, BACKUP_FILE, STATE_FILE, RESULT_FILE];
}

function move(names: string[], from: string, to: string): void {
  for (const name of names.filter((name) => existsSync(join(from, name)))) {
    mkdirSync(dirname(join(to, name)), { recursive: true });
    renamePatiently(join(from, name), join(to, name));
  }
}

/** Removes the subfolders of these files, and then `folder` itself, as far as they are empty. */
function removeIfEmpty(folder: string, names: string[]): void {
  const parents = (name: string): string[] => (name === '.' ? [] : [dirname(name), ...parents(dirname(name))]);
  for (const inner of [...new Set(names.flatMap(parents))].sort().reverse()) {
    try {
      rmdirSync(join(folder, inner));
    } catch {
      // It holds files of the user's own, or it is gone already.
    }
  }
}

export function removeRun(folder: string, state?: RunState): void {
  for (const name of filesOf(state)) rmSync(join(folder, name), { force: true });
}

export async function removeDraft(folder: string): Promise<void> {
  const draft = draftOf(folder);
  if (!existsSync(draft)) return;
  const state = await stateOrNothing(draft);
  removeRun(draft, state);
  removeIfEmpty(draft, filesOf(state));
}

/** Moves the run to a new subfolder, and returns that. */
export function setRunAside(folder: string, state?: RunState): string {
  let number = 1;
  while (existsSync(join(folder, `earlier-${number}`))) number++;
  const aside = join(folder, `earlier-${number}`);
  move(filesOf(state), folder, aside);
  return aside;
}

/** If the folder's draft is finished, puts it in the place of the earlier run. */
export async function promoteDraft(folder: string): Promise<void> {
  const draft = draftOf(folder);
  const state = await stateOrNothing(draft);
  if (!state?.finished) return;
  const kept = new Set(state.written.filter(isInside));
  const outdated = filesOf(await stateOrNothing(folder)).filter((name) => name !== STATE_FILE && !kept.has(name));
  for (const name of outdated) rmSync(join(folder, name), { force: true });
  move([...kept, BACKUP_FILE, STATE_FILE], draft, folder);
  removeIfEmpty(draft, [...kept]);
}

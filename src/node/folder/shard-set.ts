// Finds the shards that are to be merged, and makes sure that they are all the parts of one run.

import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../../errors.ts';
import { range } from '../../numerics/arrays.ts';
import { groupBy } from '../../numerics/groups.ts';
import { changedFiles, changedKeys, listSome } from '../../run/changes.ts';
import { VERSION } from '../../run/result.ts';
import { unlessMissing } from './atomic.ts';
import { BACKUP_FILE, type RunState, readState, STATE_FILE } from './run-state.ts';

export type StoredShard = RunState & Required<Pick<RunState, 'shard' | 'checkpoint'>> & { folder: string };

const holdsRun = (folder: string) => [STATE_FILE, BACKUP_FILE].some((name) => existsSync(join(folder, name)));

/** The subfolders that hold a run. */
export async function runsIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder).catch(unlessMissing)) ?? [];
  return names.map((name) => join(folder, name)).filter(holdsRun);
}

async function readShard(folder: string, tell: (text: string) => void): Promise<StoredShard> {
  const state = await readState(folder, tell);
  if (!state) throw new InputError(existsSync(folder) ? `${folder} holds no shard.` : `There is no folder ${folder}.`);
  const { shard, checkpoint, finished } = state;
  if (!shard) throw new InputError(`${folder} holds a whole run, not a shard.`);
  const name = `Shard ${shard.index}/${shard.count} in ${folder}`;
  if (!checkpoint) throw new InputError(`${name} has no samples yet.`);
  if (checkpoint.replay && !finished)
    throw new InputError(`${name} is unfinished. Run its command again to resume it.`);
  return { ...state, shard, checkpoint, folder };
}

const label = ({ shard, folder }: StoredShard) => `Shard ${shard.index}/${shard.count} in ${folder}`;
const identity = ({ study, inputs, shard, checkpoint }: StoredShard) =>
  JSON.stringify([study, inputs, shard.count, checkpoint.pilot]);

function describeForeign(foreign: StoredShard, own: StoredShard): string {
  const [keys, paths] = [changedKeys(own.study, foreign.study), changedFiles(own.inputs, foreign.inputs)];
  const difference =
    (keys.length > 0 && `its study differs in ${listSome(keys)}`) ||
    (paths.length > 0 && `its input files differ (${listSome(paths)})`) ||
    (foreign.shard.count !== own.shard.count && `the run was cut into ${own.shard.count}`) ||
    'its device took another path through the pilot samples';
  return `${label(foreign)} is foreign to ${own.folder}: ${difference}.`;
}

/** The run that most of the shards belong to is taken to be the one that is meant. */
function problemsOf(shards: StoredShard[]): string[] {
  const [own, ...others] = groupBy(shards, identity).sort((a, b) => b.length - a.length);
  if (!own) return [];
  const { count } = own[0].shard;
  const present = new Set(own.map(({ shard }) => shard.index));
  const missing = range(count, 1).filter((index) => !present.has(index));
  const repeated = groupBy(own, ({ shard }) => shard.index).filter((copies) => copies.length > 1);
  const unfinished = own.filter(({ checkpoint }) => checkpoint.next < checkpoint.end);
  const names = missing.map((index) => `${index}/${count}`);
  return [
    ...others.flat().map((foreign) => describeForeign(foreign, own[0])),
    ...repeated.map(
      ([first, ...rest]) => `${label(first)} is repeated in ${listSome(rest.map(({ folder }) => folder))}.`,
    ),
    ...unfinished.map((shard) => `${label(shard)} is unfinished. Run its command again to resume it.`),
    ...(missing.length === 1 ? [`Shard ${names[0]} is missing.`] : []),
    ...(missing.length > 1 ? [`Shards ${listSome(names, 50)} are missing.`] : []),
  ];
}

/** The shards in their order. A folder that holds no run of its own stands for its subfolders. */
export async function readShardSet(given: string[], tell: (text: string) => void): Promise<StoredShard[]> {
  const shards: StoredShard[] = [];
  const problems: string[] = [];
  for (const path of given) {
    const inside = holdsRun(path) ? [] : await runsIn(path);
    for (const folder of inside.length > 0 ? inside : [path]) {
      await readShard(folder, tell).then(
        (shard) => shards.push(shard),
        (error) => problems.push(messageOf(error)),
      );
    }
  }
  problems.push(...problemsOf(shards));
  if (problems.length > 0) throw new InputError(`These shards cannot be merged:\n  ${problems.join('\n  ')}`);
  const others = new Set(shards.map(({ version }) => version).filter((version) => version !== VERSION));
  if (others.size > 0) tell(`Some of these shards were run by shakeframe ${listSome([...others])}.`);
  return shards.sort((a, b) => a.shard.index - b.shard.index);
}

import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../errors.ts';
import { judgeEarlierRun } from '../node/folder/earlier-run.ts';
import { runsIn } from '../node/folder/shard-set.ts';
import { runShard } from '../run/driver.ts';
import { SHARDS_FOLDER } from './adapters.ts';
import { defaultFolder, folderRequest } from './folder-run.ts';
import { type RunFlags, studyArguments } from './options.ts';
import { submissionScript } from './slurm-script.ts';
import { loadStudy, type StudyFile } from './study-file.ts';
import { print } from './terminal.ts';

export interface SlurmFlags extends RunFlags {
  shards: number;
  print?: boolean;
}

/** Takes a shard as far as its first call for a device, so that bad input is found now and not after the queue. */
async function rehearse({ study, files, locate }: StudyFile): Promise<void> {
  const reached = new Error('The study is ready for a device.');
  await runShard(study, { index: 1, count: 1 }, { files, engine: () => Promise.reject(reached) }).catch((error) => {
    if (error !== reached) throw locate(error);
  });
}

/** Refuses now what the tasks or the merge would refuse later. */
async function checkFolders(source: StudyFile, flags: SlurmFlags, out: string, earlier: string[]): Promise<void> {
  const named = { ...flags, out };
  await judgeEarlierRun(out, { ...folderRequest(source, named), extendable: false });
  for (const folder of earlier)
    await judgeEarlierRun(
      folder,
      folderRequest(source, named, { index: Number(basename(folder)), count: flags.shards }),
    );
}

/** Tasks are numbered from 1, and Slurm takes only numbers under its MaxArraySize. Off a cluster nothing is known. */
function checkArraySize(shards: number): void {
  const { stdout } = spawnSync('scontrol', ['show', 'config'], { encoding: 'utf8', timeout: 10_000 });
  const size = Number(stdout?.match(/^MaxArraySize\s*=\s*(\d+)/m)?.[1] ?? Infinity);
  if (shards < size) return;
  throw new InputError(
    size > 1
      ? `This cluster's MaxArraySize is ${size}, so an array has at most ${size - 1} tasks. Give --shards ${size - 1} or fewer.`
      : 'This cluster allows no job arrays. Submit "shakeframe run --shard" jobs yourself, and merge them.',
  );
}

function submit(script: string, out: string): void {
  const { status, error } = spawnSync('sh', { input: script, stdio: ['pipe', 'inherit', 'inherit'] });
  if (error || status === 127)
    throw new Error("sbatch was not found. Run this on the cluster's login node, or add --print to see the script.");
  if (status !== 0) throw new InputError('sbatch refused the job. Its reason is above; its options go after --.');
  print(`The result will be in ${out}, and the logs in ${join(out, 'logs')}.`);
}

export async function slurmCommand(path: string, sbatchOptions: string[], flags: SlurmFlags): Promise<void> {
  if ((flags.adapter?.length ?? 0) > 1)
    throw new InputError('Each task runs on one adapter. Give --adapter only once.');
  if (!flags.print) checkArraySize(flags.shards);
  const source = await loadStudy(path, flags);
  await rehearse(source);
  const out = resolve(flags.out ?? defaultFolder(source.name));
  const shardsFolder = join(out, SHARDS_FOLDER);
  const earlier = await runsIn(shardsFolder);
  await checkFolders(source, flags, out, earlier);
  const script = submissionScript({
    name: source.name,
    shards: flags.shards,
    program: [process.execPath, realpathSync(process.argv[1])],
    runArguments: studyArguments(source.path, flags),
    workingFolder: process.cwd(),
    out,
    shardsFolder,
    discard: flags.overwrite ? earlier : [],
    overwrite: flags.overwrite ?? false,
    sbatchOptions,
  });
  if (flags.print) process.stdout.write(script);
  else submit(script, out);
}

import { InputError } from '../errors.ts';
import { copyInputs } from '../node/folder/input-copies.ts';
import { type RunFolder, withRunFolder } from '../node/folder/run-folder.ts';
import type { Shard } from '../run/batches.ts';
import { CannotResume } from '../run/checkpoint.ts';
import { requireShardable } from '../run/division.ts';
import { runShard } from '../run/driver.ts';
import { WatchedFiles } from '../run/inputs.ts';
import { formatCount } from '../text/format.ts';
import { runOnAdapters } from './adapters.ts';
import { defaultFolder, type FolderRun, folderRequest, runIntoFolder, runOptions } from './folder-run.ts';
import type { RunFlags } from './options.ts';
import { loadStudy, type StudyFile } from './study-file.ts';
import { Interrupted, interruption, print, printJson, say } from './terminal.ts';

function announceResume({ checkpoint, extendsFinished, path }: RunFolder): void {
  if (!checkpoint) return;
  if (checkpoint.replay) {
    say(`Resuming from the checkpoint in ${path}. The histories in its journal are not run again.`);
    return;
  }
  const samples = formatCount(checkpoint.next - checkpoint.start, 'sample');
  if (extendsFinished)
    say(`Resuming from the ${samples} of the finished run in ${path}. --overwrite would run them again.`);
  else say(`Resuming from the checkpoint in ${path}, after ${samples}.`);
}

async function runWhole(run: FolderRun): Promise<void> {
  try {
    await runIntoFolder(run);
  } catch (error) {
    if (!(error instanceof CannotResume && run.folder.extendsFinished)) throw error;
    await run.folder.startAfresh(`it cannot be extended: ${error.reason}`);
    await runIntoFolder(run);
  }
}

async function runPart(run: FolderRun, shard: Shard): Promise<void> {
  const { folder, study, flags } = run;
  const files = new WatchedFiles(run.files);
  const result = await runShard(study, shard, runOptions({ ...run, files }));
  if (shard.index === 1) await copyInputs(folder, run.files, files.inputs);
  await folder.finish(result, files.inputs);
  if (flags.json) return printJson(result);
  const samples = folder.checkpoint?.replay
    ? formatCount(result.timing.histories, 'history', 'histories')
    : formatCount(result.shard.samples, 'sample');
  print(
    `Shard ${shard.index}/${shard.count}, of ${samples}, is in ${folder.path}. Join them with: shakeframe merge DIR...`,
  );
}

async function runInFolder(source: StudyFile, flags: RunFlags): Promise<void> {
  const { shard, adapter = [] } = flags;
  if (adapter.length > 0 && (flags.backend === 'cpu' || flags.backend === 'wasm'))
    throw new InputError(`--backend ${flags.backend} uses no adapter. Leave out one of --backend and --adapter.`);
  if (shard && adapter.length > 1) throw new InputError('A shard runs on one adapter. Give --adapter only once.');
  if (shard || adapter.length > 1) requireShardable(source.study);
  const signal = interruption();
  const path = flags.out ?? defaultFolder(source.name, shard);
  await withRunFolder(path, { ...folderRequest(source, flags, shard), signal }, async (folder) => {
    const run = { ...source, folder, flags, signal };
    announceResume(folder);
    try {
      if (shard) await runPart(run, shard);
      else if (adapter.length > 1 && !folder.checkpoint) await runOnAdapters(run, source.path, flags);
      else {
        if (adapter.length > 1) say('A run that has begun cannot be split, so it carries on with the first adapter.');
        await runWhole(run);
      }
    } catch (error) {
      if (error instanceof Interrupted && folder.checkpoint) error.message += ` ${resumeAdvice(flags)}`;
      throw error;
    }
  });
}

function resumeAdvice({ overwrite }: RunFlags): string {
  return `Run the same command${overwrite ? ', without --overwrite,' : ''} to resume.`;
}

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  const source = await loadStudy(path, flags);
  await runInFolder(source, flags).catch((error) => Promise.reject(source.locate(error)));
}

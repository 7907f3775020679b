// What `run` and `merge` share: a study run into an output folder, and its answer shown.

import { join } from 'node:path';
import type { Files } from '../files.ts';
import { REPORT_FILE, type RunRequest } from '../node/folder/earlier-run.ts';
import type { RunFolder } from '../node/folder/run-folder.ts';
import { presentAnalysis } from '../report/presenters/index.ts';
import type { Shard } from '../run/batches.ts';
import { WatchedFiles } from '../run/inputs.ts';
import type { StudyResult } from '../run/result.ts';
import type { RunOptions } from '../run/session.ts';
import { runStudy } from '../study/run.ts';
import type { Study } from '../study/study.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import type { DeviceFlags, OutputFlags } from './options.ts';
import { formatDuration, progressDisplay } from './progress.ts';
import { formatTable, print, printJson, say } from './terminal.ts';

interface NamedStudy {
  name: string;
  study: Study;
  files: Files;
}

export interface Sitting extends NamedStudy {
  folder: RunFolder;
  flags: DeviceFlags & OutputFlags;
  signal: AbortSignal;
}

export function defaultFolder(name: string, shard?: Shard): string {
  return shard ? `${name}.shard-${shard.index}-of-${shard.count}.out` : `${name}.out`;
}

export function folderRequest(source: NamedStudy, flags: DeviceFlags & OutputFlags, shard?: Shard): RunRequest {
  const { backend, adapter, out, overwrite } = flags;
  // In a folder that nobody named, editing a study and running it again is the usual thing, and must lose nothing.
  const ifChanged = overwrite ? 'overwrite' : out === undefined ? 'set-aside' : 'refuse';
  return { ...source, shard, backend, adapter: adapter?.join(), ifChanged, extendable: !shard, tell: say };
}

export function runOptions({ files, folder, flags, signal }: Sitting): RunOptions {
  return {
    files,
    signal,
    async engine(again) {
      const { openEngine } = await import('../node/open-engine.ts');
      const engine = await openEngine({ backend: flags.backend, adapter: flags.adapter?.[0], quiet: true, ...again });
      const { name, backend, software } = engine.device;
      if (!again.backend)
        say(`Device: ${name} (${backend}${backend === 'gpu' && software ? ', software adapter' : ''})`);
      return engine;
    },
    onProgress: progressDisplay(),
    onNotice: (text) => say(`Notice: ${text}`),
    output: folder,
    checkpoints: { resume: folder.checkpoint, save: (checkpoint, inputs) => folder.save(checkpoint, inputs) },
  };
}

function summarise(result: StudyResult, folder: string): string {
  const { headline, tables } = presentAnalysis(result, result.study);
  const { timing, timeStep } = result;
  const steps = new Set([timeStep?.min ?? 0, timeStep?.max ?? 0].map((step) => formatNumber(1000 * step)));
  const histories = formatCount(timing.histories, 'history', 'histories');
  const effort = `${histories} in ${formatDuration(timing.seconds)}, at a step of ${[...steps].join(' to ')} ms.\n`;
  const footer = `${timeStep ? effort : ''}The report is ${join(folder, REPORT_FILE)}`;
  return [headline, ...tables.filter(({ detail }) => !detail).map(formatTable), footer].join('\n\n');
}

export async function runIntoFolder(sitting: Sitting): Promise<void> {
  const { folder, study, flags } = sitting;
  const files = new WatchedFiles(sitting.files);
  // The report's code loads while the engine works.
  const [result, { renderReport }] = await Promise.all([
    runStudy(study, runOptions({ ...sitting, files })),
    import('../report/report.ts'),
  ]);
  await folder.finish(result, files.inputs);
  await folder.writeReport(renderReport(result));
  if (flags.json) printJson(result);
  else print(summarise(result, folder.path));
}

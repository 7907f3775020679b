// What `run` and `merge` share: a study run into an output folder, and its answer shown.

import { join } from 'node:path';
import type { Files } from '../files.ts';
import type { RunRequest } from '../node/folder/earlier-run.ts';
import { REPORT_FILE } from '../node/folder/run-files.ts';
import type { RunFolder } from '../node/folder/run-folder.ts';
import { presentAnalysis } from '../report/presenters/index.ts';
import type { Shard } from '../run/batches.ts';
import { backendToResume } from '../run/checkpoint.ts';
import { isExtendable } from '../run/division.ts';
import { runStudy } from '../run/driver.ts';
import { WatchedFiles } from '../run/inputs.ts';
import type { StudyResult } from '../run/result.ts';
import type { RunOptions } from '../run/session.ts';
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

export interface FolderRun extends NamedStudy {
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
  const extendable = !shard && isExtendable(source.study);
  return { ...source, shard, backend, adapter: adapter?.join(), ifChanged, extendable, tell: say };
}

export function runOptions({ files, folder, flags, signal }: FolderRun): RunOptions {
  const resume = folder.checkpoint;
  const chosen = flags.adapter ? flags.backend : backendToResume(flags.backend, resume);
  return {
    files,
    signal,
    async engine(again) {
      const { openEngine } = await import('../node/open-engine.ts');
      const engine = await openEngine({ backend: chosen, adapter: flags.adapter?.[0], quiet: true, ...again }).catch(
        (error) => {
          if (chosen !== flags.backend) say(`The run began on ${chosen}. --backend wasm would carry on without it.`);
          throw error;
        },
      );
      const { name, backend, software } = engine.device;
      if (!again.backend)
        say(`Device: ${name} (${backend}${backend === 'gpu' && software ? ', software adapter' : ''})`);
      return engine;
    },
    onProgress: progressDisplay(),
    onNotice: (text) => say(`Notice: ${text}`),
    output: folder,
    checkpoints: { resume, journal: folder.journal, save: (checkpoint, inputs) => folder.save(checkpoint, inputs) },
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

export async function runIntoFolder(run: FolderRun): Promise<void> {
  const { folder, study, flags } = run;
  const files = new WatchedFiles(run.files);
  // The report's code loads while the engine works.
  const [result, { renderReport }] = await Promise.all([
    runStudy(study, runOptions({ ...run, files })),
    import('../report/report.ts'),
  ]);
  let report: string | undefined;
  try {
    report = renderReport(result);
  } finally {
    // A fault in the report must not cost the result.
    await folder.finish(result, files.inputs, report);
  }
  if (flags.json) printJson(result);
  else print(summarise(result, folder.path));
}

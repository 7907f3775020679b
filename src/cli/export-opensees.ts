// `shakeframe export opensees`

import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../errors.ts';
import type { Files } from '../files.ts';
import { openEngine } from '../node/open-engine.ts';
import { type ExportOptions, exportStudy } from '../opensees/export.ts';
import { type Language, PYTHON, TCL } from '../opensees/languages.ts';
import { type Found, isWorse, type Severity } from '../opensees/replay.ts';
import { type Case, casesOf, inCase } from '../study/cases.ts';
import { readModelFiles } from '../study/model-files.ts';
import type { Study } from '../study/study.ts';
import { formatCount, formatNumber } from '../text/format.ts';
import { suggest } from '../text/suggest.ts';
import { type FinishedRun, finishedRun, worstRow } from './finished-run.ts';
import type { DeviceFlags } from './options.ts';
import { progressDisplay } from './progress.ts';
import { save } from './record-files.ts';
import { loadStudy } from './study-file.ts';
import { interruption, print, say } from './terminal.ts';

interface ExportFlags extends Partial<DeviceFlags> {
  sample?: number | 'worst';
  case?: string;
  out?: string;
  overwrite?: boolean;
  step?: number;
  inputs?: string;
}

const LANGUAGES: Record<string, Language | undefined> = { '.tcl': TCL, '.py': PYTHON };

/** The share by which a drift may differ on another device, and still be that of the same history. */
const SAME_DRIFT = 0.005;

function languageOf(path: string, overwrite?: boolean): Language {
  const language = LANGUAGES[extname(path).toLowerCase()];
  if (!language) throw new InputError(`--out takes the name of a script, ending in .tcl or .py, not "${path}".`);
  if (existsSync(path) && !overwrite)
    throw new InputError(`"${path}" exists. Choose another --out, or add --overwrite to replace it.`);
  return language;
}

async function caseOf({ study, files }: { study: Study; files: Files }, name?: string): Promise<Case> {
  const cases = casesOf(study, await readModelFiles(study, files));
  const names = cases.map((one) => one.name);
  const chosen = cases[name === undefined ? 0 : names.indexOf(name)];
  if (!chosen) throw new InputError(`The study has no case "${name}". ${suggest(name as string, names)}`);
  if (name === undefined && cases.length > 1) say(`Notice: This is the case "${chosen.name}". --case chooses another.`);
  return chosen;
}

/** Methods that adapt to their samples may take another course on another device. */
function checkSame(listed: Severity, found: Found[], { folder, result }: FinishedRun): void {
  const again = found.reduce((worst, one) => (isWorse(one, worst) ? one : worst));
  const close = listed.collapsed || Math.abs(again.drift - listed.drift) <= SAME_DRIFT * listed.drift;
  if (close && again.collapsed === listed.collapsed) return;
  throw new InputError(
    `The sample comes out with a peak drift ratio of ${formatNumber(again.drift, 4)}, and not as in ${folder}. That run was made by ` +
      `shakeframe ${result.version} on ${result.device.name}. Export it there, or run the study again here.`,
  );
}

function describe(found: Found[]): string {
  const histories = found.flatMap(({ names }) => names);
  if (found.length !== 1)
    return histories.length > 0 ? `, with ${formatCount(histories.length, 'history', 'histories')}` : '';
  const [{ names, collapsed, drift }] = found;
  const which = names.length > 1 ? `a chain of ${names.length} runs that ends in ${names.at(-1)}` : names[0];
  return `, with ${which} (${collapsed ? 'collapsed' : `peak drift ratio ${formatNumber(drift, 4)}`})`;
}

export async function exportCommand(path: string, flags: ExportFlags): Promise<void> {
  const run = await finishedRun(path, flags.inputs);
  if (!run && flags.inputs !== undefined)
    throw new InputError("--inputs goes with a run's output folder. A study's paths start from the study file.");
  const source = run ? { ...run, study: run.result.study, locate: (error: unknown) => error } : await loadStudy(path);
  const { sample, step, out = `${source.name}${sample === undefined ? '' : `-${sample}`}.tcl` } = flags;
  const language = languageOf(out, flags.overwrite);
  const chosen = await caseOf(source, flags.case).catch((error) => Promise.reject(source.locate(error)));
  const worst = sample === 'worst';
  const listed = run && sample !== undefined ? await worstRow(run, chosen.name, worst ? undefined : sample) : undefined;
  const backend = flags.backend ?? run?.result.device.backend;
  const options: ExportOptions = {
    language,
    step,
    title: `${source.study.title ?? source.name}${flags.case === undefined ? '' : `, ${chosen.name}`}`,
    choice: sample === undefined ? undefined : { worst, sample: worst ? listed?.sample : sample },
    parameters: flags.case === undefined ? (run?.result.parameters as ExportOptions['parameters']) : undefined,
    files: source.files,
    // A run from a machine with an adapter can be exported on one without.
    engine: (limits) =>
      openEngine({ ...limits, backend, quiet: true }).catch((error) =>
        flags.backend ? Promise.reject(error) : openEngine({ backend: 'cpu' }),
      ),
    signal: interruption(),
    onProgress: progressDisplay(),
    onNotice: (text) => say(`Notice: ${text}`),
  };
  const { script, found } = await exportStudy(chosen.study, options).catch((error) =>
    Promise.reject(source.locate(inCase(chosen, error))),
  );
  if (run && listed) checkSame(listed, found, run);
  await save(out, script, []);
  print(`Wrote ${out}${describe(found)}. Run it with: ${language.program} ${out}`);
}

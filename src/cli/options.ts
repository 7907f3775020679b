// Arguments and options that several commands share.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKENDS, type Backend } from '../engine/engine.ts';
import type { Shard } from '../run/batches.ts';

export interface StudyFlags {
  seed?: number;
  samples?: number;
  records?: string;
}

export interface DeviceFlags {
  backend: 'auto' | Backend;
  adapter?: string[];
}

export interface OutputFlags {
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

export interface RunFlags extends StudyFlags, DeviceFlags, OutputFlags {
  shard?: Shard;
}

export const JSON_OPTION = ['--json', 'print the result, and nothing else, on standard output'] as const;
export const MOST_SHARDS = 100_000;

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Write I/N, such as 2/8, with I from 1 to N and N at most ${MOST_SHARDS}.`);
}

/** Reads `4096`, `1e7` or `10_000`. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*(\.\d+)?(e\+?\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range =
      most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most.toLocaleString('en-US')}` : `of ${least} or more`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** Gathers the values of an option that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--out <dir>', 'the output folder (default: <study name>.out)')
    .option('--overwrite', 'start afresh, whatever the output folder holds');
}

/** The words that give another process the same study on the same device. They end its command line. */
export function studyArguments(path: string, { seed, samples, records, backend, adapter }: RunFlags): string[] {
  const given = Object.entries({ seed, samples, records, backend, adapter: adapter?.[0] });
  return [...given.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${value}`])), '--', path];
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'a WebGPU adapter, WebAssembly SIMD, f64, or whichever finishes first')
    .choices(['auto', ...BACKENDS])
    .default('auto');
}

/** Declares the study argument, and the flags that change the study or say where it runs. */
export function withStudyOptions(command: Command): Command {
  return withOutputOptions(command)
    .argument('<study>', 'a YAML or JSON study file')
    .option('--seed <n>', "replace the study's seed", wholeNumber(0))
    .option('--samples <n>', "replace the study's number of samples; more extends an earlier run", wholeNumber(1, 1e12))
    .option('--records <dir>', "replace the study's motion with the records in a folder or glob")
    .addOption(backendOption())
    .option(
      '--adapter <which>',
      'a number or part of a name from `shakeframe devices`; repeat it to use several',
      repeated,
    );
}

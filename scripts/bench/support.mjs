// What the benchmarks share. Each is a script of its own: `npm run bench -- NAME [--records DIR]`.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../prepare.mjs';

const MODULES = join(ROOT, 'build/modules');
let compiled = false;

/** A module of the source, such as `src/node/open-engine.ts`. */
export async function source(path) {
  // A process of its own compiles them, so that the compiler's memory is not counted.
  if (!compiled) execFileSync(process.execPath, [join(ROOT, 'scripts/bench/compile.mjs'), MODULES]);
  compiled = true;
  return import(pathToFileURL(join(MODULES, path.replace(/\.ts$/, '.js'))));
}

/** The value that follows a flag on the command line. */
export function option(flag, fallback) {
  const at = process.argv.indexOf(flag);
  return at < 0 ? fallback : process.argv[at + 1];
}

/** The back ends to compare: all three, or those of `--backend gpu,wasm`. */
export const backends = () => option('--backend', 'gpu,wasm,cpu').split(',');

/** The C baseline's story-steps per CPU second: the median of three runs. `--baseline FILE.c` times another. */
export function baselineRate() {
  const folder = mkdtempSync(join(tmpdir(), 'baseline-'));
  try {
    const program = join(folder, 'baseline');
    const file = option('--baseline', join(ROOT, 'scripts/bench/baseline.c'));
    execFileSync(process.env.CC ?? 'cc', [
      '-O3',
      '-march=native',
      '-ffast-math',
      '-fopenmp-simd',
      file,
      '-o',
      program,
      '-lm',
    ]);
    return middleOf([1, 2, 3].map(() => Number(execFileSync(program, { stdio: ['ignore', 'pipe', 'ignore'] }))));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The seconds of shaking that the baseline gets through in a CPU second, at its 5 ms step. */
export const baselineShaking = (rate, stories = 20) => (rate * 0.005) / stories;

/** The result of `work`, with the CPU seconds of all threads and the wall seconds that it took. */
export async function timed(work) {
  const [usage, began] = [process.cpuUsage(), performance.now()];
  const result = await work();
  const { user, system } = process.cpuUsage(usage);
  return { result, cpu: (user + system) / 1e6, wall: (performance.now() - began) / 1000 };
}

/** The middle one of an odd number of results. */
export function middleOf(results, by = (result) => result) {
  return results.toSorted((a, b) => by(a) - by(b))[(results.length - 1) / 2];
}

/**
 * The median of five values of each measurement. They are taken in turns, so that a slow spell of the machine falls on
 * all of them alike and their differences mean something.
 */
export async function inTurns(measurements) {
  const values = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let turn = 0; turn < 5; turn++)
    for (const [name, measure] of Object.entries(measurements)) values[name].push(await measure());
  return Object.fromEntries(Object.entries(values).map(([name, five]) => [name, middleOf(five)]));
}

export const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

export const whole = (value) => Math.round(value).toLocaleString('en-US');

/** The records of `--records DIR`, if it is given. */
export async function givenRecords() {
  const folder = option('--records');
  if (!folder) return undefined;
  const { loadRecordSource } = await source('src/motion/records.ts');
  const { diskFiles } = await source('src/node/disk-files.ts');
  const { records } = await loadRecordSource({ records: [folder] }, diskFiles(), () => {});
  return records.map(({ dt, acceleration }) => ({ dt, acceleration }));
}

/** The 20-story frame and its motions. Synthetic ones are made in f64, so that every back end gets the same. */
export async function tower(records) {
  const { openEngine } = await source('src/node/open-engine.ts');
  const { towerWorkload } = await source('src/bench/workload.ts');
  return towerWorkload(await openEngine({ backend: 'cpu', threads: 1 }), records);
}

// The coverage table of docs/reliability.md: node scripts/validate/rare-events.mjs [--samples N] [--seeds N] [--only TEXT]
// Ends with status 1 if either method's intervals hold less than 90% of the time on any problem.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { option } from '../bench/support.mjs';
import { ROOT } from '../prepare.mjs';
import { printTable } from './example.mjs';

const LEAST_COVERAGE = 0.9;
const [samples, seeds, only] = [
  Number(option('--samples', 5000)),
  Number(option('--seeds', 100)),
  option('--only', ''),
];

const outDir = join(ROOT, 'build/rare-events');
await build({
  root: ROOT,
  configFile: false,
  logLevel: 'error',
  ssr: { noExternal: true },
  build: { ssr: 'test/statistics/rare-problems.js', outDir },
});
const { BATTERY, byImportance, bySubset, coverageOf } = await import(pathToFileURL(join(outDir, 'rare-problems.js')));

const percent = (share) => `${Math.round(100 * share)}%`;
const rows = [];
for (const [name, problem] of Object.entries(BATTERY).filter(([each]) => each.includes(only))) {
  const cells = [];
  for (const method of [byImportance, bySubset]) {
    const { coverage, mean, error, runs } = await coverageOf(method, problem, samples, seeds);
    if (coverage < LEAST_COVERAGE) process.exitCode = 1;
    cells.push(percent(coverage), mean.toFixed(2), percent(error), runs.filter(({ doubted }) => doubted).length);
  }
  rows.push([name, problem.exact.at(-1).toExponential(1), ...cells]);
}
printTable(
  `${seeds} seeds of ${samples} samples`,
  ['Problem', 'Exact', 'Importance: holds', 'mean', 'error', 'notices', 'Subset: holds', 'mean', 'error', 'notices'],
  rows,
);

// Runs a shipped example, with changes, through the built command.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from '../prepare.mjs';

export const readExample = (name) =>
  parse(readFileSync(join(ROOT, 'examples', name, 'study.yaml'), 'utf8'), { merge: true });

/** The result of each case of a study whose paths are absolute, with the case's `name`. */
export function runCases(study) {
  const folder = mkdtempSync(join(tmpdir(), 'validate-'));
  try {
    const file = join(folder, 'study.json');
    const unsaved = study.analysis.type === 'ida' ? {} : { saveSamples: false };
    writeFileSync(file, JSON.stringify({ ...study, analysis: { ...study.analysis, ...unsaved } }));
    const command = [join(ROOT, 'dist/cli.js'), 'run', file, '--json', '--out', join(folder, 'out')];
    const output = execFileSync(process.execPath, command, {
      stdio: ['ignore', 'pipe', 'inherit'],
      maxBuffer: 2 ** 28,
    });
    const result = JSON.parse(output);
    return [{ ...result, name: study.caseName }, ...(result.variants ?? [])];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An estimate in per cent, with its interval. */
export function percent({ probability, interval: [low, high] }) {
  const digits = high < 0.01 ? 3 : high < 0.1 ? 2 : 1;
  const [value, from, to] = [probability, low, high].map((each) => (100 * each).toFixed(digits));
  return `${value} (${from} to ${to})`;
}

export function printTable(title, columns, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n${title}\n`, ...[columns, columns.map(() => '---'), ...rows].map(line)].join('\n'));
}

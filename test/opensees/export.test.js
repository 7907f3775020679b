// What goes into a script. OpenSees itself is not needed here.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { largest } from '../../src/numerics/arrays.ts';
import { PYTHON, TCL } from '../../src/opensees/languages.ts';
import { cli, scratch } from '../support/cli.js';
import { run } from '../support/study.js';
import { BUILDINGS } from './buildings.js';
import { exported, FILES, record, responseOf } from './support.js';

const STUDY = {
  version: 1,
  variables: {
    fy: { distribution: 'lognormal', mean: 1.5e6, cov: 0.1 },
    scale: { distribution: 'lognormal', median: 0.3, sigma: 0.3 },
  },
  structure: {
    damping: { ratio: 0.05 },
    stories: [{ mass: 3e5, height: 3.5, springs: [{ law: 'bilinear', k: 5e7, fy: '$fy', b: 0.05 }] }],
  },
  motion: { records: [record('$scale'), record('-1.1 * $scale')] },
  limitStates: [{ name: 'damage', peakDriftRatio: 0.03 }],
  analysis: { type: 'reliability', method: 'monte-carlo', samples: 40 },
};
const reliability = (method, samples) => ({ analysis: { type: 'reliability', method, samples } });
const shakesIn = (script) => script.match(/^ +shake .*/gm) ?? [];

/** The rows of samples.csv, as objects. */
async function rowsOf(study) {
  const all = [];
  const writeRows = (rows) => {
    const names = Object.keys(rows);
    for (let i = 0; i < (rows[names[0]]?.length ?? 0); i++)
      all.push(Object.fromEntries(names.map((name) => [name, rows[name][i]])));
  };
  await run(study, { files: FILES, output: { writeRows } });
  return all.map((row) => ({ ...row, number: row.sample ?? row.sequence ?? row.run }));
}

describe.each(
  Object.entries({
    'monte-carlo': {},
    sobol: reliability('sobol', 64),
    dpim: reliability('dpim', 64),
    importance: reliability('importance', 400),
    subset: reliability('subset', 300),
    sensitivity: { analysis: { type: 'sensitivity', samples: 160 } },
    response: { analysis: { type: 'response', samples: 3, chain: true } },
    ida: { analysis: { type: 'ida' } },
    sequences: {
      hazard: { k0: 1e-3, k: 2 },
      analysis: { type: 'sequences', samples: 20, minimumIntensity: 0.15, freeVibration: 1 },
    },
    'a stochastic model': {
      ...reliability('monte-carlo', 6),
      motion: { model: 'point-source', magnitude: 6, distance: 10 },
    },
  }),
)('a sample of %s', (_, changes) => {
  test('is the history that samples.csv lists, by number and as the worst', async () => {
    const study = { ...STUDY, ...changes };
    const rows = (await rowsOf(study)).filter(({ collapsed }) => !collapsed);
    const worst = (among) => largest(among.map(({ peakDriftRatio }) => peakDriftRatio));
    const { number } = rows.at(-1);
    const one = await exported(study, { choice: { sample: number } });
    const own = rows.filter((row) => row.number === number);
    expect(largest(one.found.filter(({ collapsed }) => !collapsed).map(({ drift }) => drift))).toBe(worst(own));
    const { sample, sequence, event, run, record, motion } = own.at(-1);
    const numbers = Object.entries({ sample, sequence, event, run }).filter(([, cell]) => cell !== undefined);
    const file = record ?? motion;
    expect(one.found.flatMap(({ names }) => names)).toContain(
      [...numbers.map((pair) => pair.join(' ')), ...(file ? [file] : [])].join(', '),
    );
    expect(one.script).toContain(`Steel01 1 ${own[0].fy} `);

    const { script } = await exported(study, { choice: { worst: true } });
    const ours = Number(/\{\{(\S+)\}/.exec(shakesIn(script).at(-1))[1]);
    expect(ours / worst(rows)).toBeCloseTo(1, 5);
  });
});

test('a whole study is its median building under each record, with each motion written once', async () => {
  const { script } = await exported(STUDY);
  expect(shakesIn(script).map((line) => Number(/\$::motion1 0.01 (\S+)/.exec(line)[1]))).toEqual([
    expect.closeTo(0.3),
    expect.closeTo(-0.33),
  ]);
  expect(script.match(/^(proc building|set motion)\d/gm)).toEqual(['proc building1', 'set motion1']);
});

test('a design is exported with its winning parameters', async () => {
  const { fy: _, ...variables } = STUDY.variables;
  const analysis = {
    type: 'design',
    parameters: { fy: { min: 1e5, max: 5e6 } },
    target: { limitState: 'damage', probability: 0.2 },
    samples: 32,
  };
  const study = { ...STUDY, variables, analysis };
  const { parameters } = await run(study, { files: FILES });
  expect((await exported(study)).script).toContain(`Steel01 1 ${parameters.fy} `);
});

test('a law without a counterpart is refused by name, at its place in the study', async () => {
  const structure = structuredClone(BUILDINGS['bouc-wen, pinching']);
  structure.stories[1].springs[0].deltaNu = 10;
  await expect(exported(responseOf(structure))).rejects.toMatchObject({
    message: expect.stringMatching(/bouc-wen .* no counterpart in OpenSees/),
    key: ['structure', 'stories', 1, 'springs', 0],
  });
});

test.each([
  ['Tcl', TCL, /["$[\]{}\\\n]/],
  ['Python', PYTHON, /["\\\n]/],
])("in %s a user's text holds no character with a meaning", (_, language, special) => {
  const text = 'a} [exit] $x "q" {\n\r\0é😀\\';
  for (const statement of [
    { comment: 'name', text },
    { call: 'show', values: [{ text }] },
  ]) {
    const inside = /^[^"]*"(.*)"\)?$/s.exec(language.statement(statement))[1];
    expect(inside).toMatch(/^[ -~]+$/);
    expect(inside.replace(/\\(u[\da-f]{4}|U[\da-f]{8})/g, '')).not.toMatch(special);
  }
});

test('the command exports the worst sample of a variant from an output folder, and guards what it reads and writes', () => {
  const name = 'weak, "old"';
  const study = { ...STUDY, variants: [{ name, set: { 'variables.fy.mean': 8e5 } }] };
  const folder = scratch({ 'in/motion.txt': FILES['motion.txt'], 'in/frame.json': JSON.stringify(study) });
  const exporting = (...words) => cli(folder, ['export', 'opensees', ...words]);
  const refusal = (...words) => {
    const { status, stderr } = exporting(...words);
    expect(status).toBe(2);
    return stderr;
  };
  expect(cli(folder, ['run', 'in/frame.json', '--backend', 'cpu']).status).toBe(0);
  expect(refusal('frame.out')).toMatch(/motion\.txt.*--inputs/);

  const words = ['frame.out', '--inputs', 'in', '--case', name, '--sample', 'worst'];
  const fromFolder = exporting(...words);
  expect(fromFolder.stdout).toMatch(/Wrote frame-worst\.tcl, with sample \d+/);
  const script = readFileSync(join(folder, 'frame-worst.tcl'), 'utf8');
  expect(refusal(...words)).toMatch(/exists.*--overwrite/);
  exporting('in/frame.json', ...words.slice(3), '--backend', 'cpu', '--out', 'again.tcl');
  expect(readFileSync(join(folder, 'again.tcl'), 'utf8')).toBe(script);

  expect(refusal('in/frame.json', '--sample', '41', '--backend', 'cpu')).toMatch(/no sample 41/);
  expect(existsSync(join(folder, 'frame-41.tcl'))).toBe(false);
  expect(refusal('in/frame.json', '--out', 'in/frame.json', '--overwrite')).toMatch(/\.tcl or \.py/);
  writeFileSync(join(folder, 'in/motion.txt'), '0\n0.1\n0');
  expect(refusal(...words, '--overwrite')).toMatch(/changed \(motion\.txt\)/);
});

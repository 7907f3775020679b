// The files in stored/ were written by release 0.1.0, from the study that they hold. Every later release must open
// them, so they are never written again: a new format adds new files.

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renderReport } from '../../src/report/report.ts';
import { parseResult } from '../../src/run/stored.ts';
import { workspace } from './workspace.js';

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), 'utf8');
const newer = (text) => JSON.stringify({ ...JSON.parse(text), format: 999 });

test('a result of format 1 opens and is reported, and a newer one or a stranger is refused', () => {
  const text = stored('result.format-1');
  const result = parseResult(text);
  expect(result.limitStates).toEqual(JSON.parse(text).limitStates);
  expect(renderReport(result)).toContain(result.inputs[0].sha256.slice(0, 12));
  expect(() => parseResult(newer(text))).toThrow(/format 999.*Install a newer release/);
  for (const other of ['{}', 'null', '{"format":1}', text.slice(0, 99)])
    expect(() => parseResult(other)).toThrow(/^result.json is/);
});

test('a checkpoint of format 1 gives its answer and is extended, and a newer one is refused', async () => {
  const { study, limitStates } = JSON.parse(stored('result.format-1'));
  const here = workspace(study);
  here.write('study.out/checkpoint.json', stored('checkpoint.format-1'));
  expect((await here.succeed('run study.json --backend cpu')).stderr).not.toContain('Device');
  expect(here.result('study.out').limitStates[0].probability).toBe(limitStates[0].probability);
  await here.succeed('run study.json --backend cpu --samples 40');
  expect(here.result('study.out')).toMatchObject({ samples: 40, timing: { histories: 40 } });

  here.write('study.out/checkpoint.json', newer(stored('checkpoint.format-1')));
  expect(await here.refusal('run study.json')).toMatch(/checkpoint.json has format 999/);
});

const RELEASED = new URL('stored/0.1.0/', import.meta.url);
const releasedResult = (name) => JSON.parse(stored(`0.1.0/results/${name}.result`));

test.each(readdirSync(new URL('results', RELEASED)))('%s of release 0.1.0 opens whole and is reported', (name) => {
  const text = stored(`0.1.0/results/${name}`);
  const result = parseResult(text);
  expect(result).toMatchObject(JSON.parse(text));
  expect(renderReport(result)).toContain('<table');
});

/** The records, a finished Monte Carlo run and two shards of a Sobol run, as release 0.1.0 left them. */
function releasedWorkspace(name) {
  const here = workspace(releasedResult(name).study);
  cpSync(RELEASED, here.path('.'), { recursive: true });
  return here;
}

test('a run of release 0.1.0 is extended, and keeps its rows', async () => {
  const here = releasedWorkspace('monte-carlo');
  const { stderr } = await here.succeed('run study.json --backend cpu --samples 96 --out monte-carlo');
  expect(stderr).toMatch(/64/);
  expect(here.read('monte-carlo/samples.csv').startsWith(stored('0.1.0/monte-carlo/samples.csv'))).toBe(true);
  await here.succeed('run study.json --backend cpu --samples 96 --out afresh');
  expect(here.result('monte-carlo').limitStates[0].probability).toBe(here.result('afresh').limitStates[0].probability);
});

test('shards of release 0.1.0 merge into the result that it gave for the whole', async () => {
  const here = releasedWorkspace('sobol');
  await here.succeed('merge shard-1 shard-2 --out merged');
  const [{ probability, interval }] = releasedResult('sobol').limitStates;
  expect(here.result('merged').limitStates[0]).toMatchObject({ probability, interval });
});

test('shards of format 2, which hold journals, merge into the capacities that they gave when they were written', async () => {
  const here = workspace();
  cpSync(new URL('format-2/', import.meta.url), here.path('.'), { recursive: true });
  await here.succeed('merge shard-1 shard-2 --out merged');
  const { capacities } = here.result('merged').limitStates[0];
  expect(capacities).toEqual(JSON.parse(here.read('capacities.json')).map((capacity) => expect.closeTo(capacity, 1)));
});

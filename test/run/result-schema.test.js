import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { RESULTS } from '../../src/analysis/results.ts';
import { runShard } from '../../src/run/driver.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';
import { resultSchema, resultSchemaOf, shardResult } from '../../src/run/result-schema.ts';
import { engineOf } from '../support/engines.js';
import { run } from '../support/study.js';

const STORED = new URL('stored/', import.meta.url);
const read = (path) => readFileSync(new URL(path, STORED), 'utf8');
const listed = (folder) => readdirSync(new URL(folder, STORED));

const released = Object.fromEntries(
  listed('0.1.0/results').map((file) => [file.split('.')[0], JSON.parse(read(`0.1.0/results/${file}`))]),
);
const files = Object.fromEntries(
  listed('0.1.0/records').map((file) => [`records/${file}`, read(`0.1.0/records/${file}`)]),
);
const shipped = z.fromJSONSchema(resultSchema.toJSONSchema({ target: 'draft-7' }));

function expectToFit(result) {
  const schema = result.shard ? shardResult : resultSchemaOf(result.study.analysis.type);
  expect(schema.safeParse(result).error?.issues).toBeUndefined();
  expect(shipped.safeParse(result).success).toBe(true);
}

/** The result.json of a released study, with more keys in its analysis and beside it. */
async function freshResult(name, analysis = {}, rest = {}) {
  const { study } = released[name];
  const result = await run(
    { ...study, ...rest, analysis: { ...study.analysis, ...analysis } },
    { files, backend: 'wasm' },
  );
  return JSON.parse(JSON.stringify(result));
}

test.each(readdirSync(STORED, { recursive: true }).filter((path) => /result(\.json|\.format-\d+)?$/.test(path)))(
  'the stored %s fits the schema',
  (path) => expectToFit(JSON.parse(read(path))),
);

test('there is a study here of every analysis', () => {
  expect(Object.values(released).map(({ study }) => study.analysis.type)).toEqual(
    expect.arrayContaining(Object.keys(RESULTS)),
  );
});

test.each(Object.keys(released))('a fresh %s result fits the schema', async (name) =>
  expectToFit(await freshResult(name)),
);

test.each(['sobol', 'ida'])('a fresh shard of %s fits the schema', async (name) => {
  const options = { files: memoryFiles(files), engine: await engineOf('wasm') };
  expectToFit(JSON.parse(JSON.stringify(await runShard(released[name].study, { index: 2, count: 2 }, options))));
});

const limitStates = [
  { name: 'damage', peakDriftRatio: 0.006, lossRatio: 0.2 },
  { name: 'failure', peakDriftRatio: 0.012, lossRatio: 1 },
];
const variants = [{ ...released.variants.study.variants[0], cost: 1e5 }];
const benefitCost = { replacementCost: 1e7, years: 50, discountRate: 0.03 };
const findings = { conditions: [{ name: 'strong', where: { scale: { min: 1 } } }], entropy: true, measures: true };
const assessment = { epistemic: { dispersion: 0.3 }, p695: { category: 'Dmax' } };
const model = { model: 'point-source', magnitude: 7, distance: 10 };

test.each([
  ['monte-carlo', { ...findings, samples: 256 }, { limitStates }, 'entropy.given'],
  ['monte-carlo', { samples: 8 }, { motion: model }, 'worst.0.noise'],
  ['importance', findings, { limitStates }, 'conditions'],
  ['dpim', { monteCarlo: true, responses: [{ response: 'ground' }] }, {}, 'monteCarlo.limitStates.0.reliability'],
  ['response', { histories: true, samples: 1, chain: true }, {}, 'runs.0.historyFile'],
  ['ida', assessment, { limitStates, variants, benefitCost }, 'variants.0.benefitCost.ratio'],
  ['cloud', assessment, { limitStates }, 'p695.acmr'],
  ['stripes', { intensities: [0.01, 0.02] }, {}, 'limitStates.0.unidentified'],
  ['design', { target: { probability: 0.1, years: 50 } }, { hazard: released.ida.study.hazard }, 'annualRate'],
  ['pushover', {}, { variants: released.variants.study.variants }, 'variants.0.curve'],
])('%s with %j gives optional keys that fit the schema', async (name, analysis, rest, key) => {
  const result = await freshResult(name, analysis, rest);
  expect(result).toHaveProperty(key);
  expectToFit(result);
});

test('the shipped schema refuses an unknown key, a missing one, and the keys of another analysis', () => {
  const { ida, cloud } = released;
  const [first] = ida.limitStates;
  for (const wrong of [
    { ...ida, limitStates: [{ ...first, undocumented: 1 }] },
    { ...ida, limitStates: [{ ...first, capacities: undefined }] },
    { ...ida, study: cloud.study },
  ])
    expect(shipped.safeParse(wrong).success).toBe(false);
});

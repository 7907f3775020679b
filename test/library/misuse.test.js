import { expect, test } from 'vitest';
import {
  InputError,
  openEngine,
  readRecord,
  readResult,
  renderReport,
  runStudy,
  runStudyFile,
} from '../../src/index.ts';
import { oscillator, shaking } from '../support/study.js';

const study = { version: 1, structure: oscillator(), analysis: { type: 'pushover' } };
const batch = { structure: oscillator(), motions: [shaking({ seconds: 1 })], demands: ['peakDrift'] };
const circular = { ...study, variants: [{ name: 'loop', set: {} }] };
circular.variants[0].set.structure = circular;

async function simulate(...given) {
  const engine = await openEngine({ backend: 'cpu', threads: 1 });
  return engine.simulate(...given).finally(() => engine.close());
}

test.each([
  [() => renderReport({}), /not a shakeframe result/],
  [() => renderReport(null), /not a shakeframe result/],
  [() => renderReport({ study, inputs: [] }), /lacks a part that its report needs/],
  [() => simulate(batch, null), /options must be an object/],
  [() => simulate(batch, { signal: true }), /options.signal must be an AbortSignal/],
  [() => simulate({ ...batch, structure: { stories: 'stories.csv' } }), /structure.stories must be a list/],
  [() => openEngine(null), /options must be an object/],
  [() => runStudy(study, { onNotice: 'print' }), /options.onNotice must be a function/],
  [() => runStudy(study, { files: { 'a.csv': 1 } }), /must be text or a Uint8Array/],
  [() => runStudy(null), /A study is an object/],
  [() => runStudy(circular), /variants\[0\].set.structure.* holds itself/],
  [() => runStudyFile(), /named by a path/],
  [() => readRecord(), /contents of its file/],
  [() => readRecord('1 2', null), /options must be an object/],
  [() => readResult({}), /contents of its file/],
])('a wrong call is told what is wrong: %s', async (call, message) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a batch may give weights', async () => {
  const [{ mass, ...story }] = batch.structure.stories;
  const structure = { ...batch.structure, stories: [{ ...story, weight: mass * 9.80665 }] };
  const [byWeight, byMass] = [await simulate({ ...batch, structure }), await simulate(batch)];
  expect(byWeight.demands.peakDrift[0]).toBeCloseTo(byMass.demands.peakDrift[0], 12);
});

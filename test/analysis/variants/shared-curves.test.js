import { expect, test } from 'vitest';
import { expectWithin } from '../../risk/support.js';
import { at2, oscillator, run } from '../../support/study.js';

const files = Object.fromEntries([1, 2, 3].map((seed) => [`${seed}.AT2`, at2({ seed, seconds: 3 })]));
const law = { k0: 1e-4, k: 2 };
const IDA = { type: 'ida', step: 0.5, tolerance: 0.1, freeVibration: 0 };
const study = (period, rest) => ({
  structure: oscillator(period),
  motion: { records: Object.keys(files) },
  limitStates: [{ name: 'drift', peakDrift: 0.05 }],
  hazard: law,
  analysis: IDA,
  ...rest,
});
const braced = (name, set) => ({ name, set: { structure: oscillator(0.5), ...set } });
const periodsOf = (result) => [result, ...result.variants].map(({ intensity }) => +intensity.periods[0].toFixed(6));

test("a stiffer variant has the rate that it has alone in the base case's measure", async () => {
  const both = await run(study(1, { variants: [braced('braced')] }), { files });
  const alone = await run(study(0.5, { analysis: { ...IDA, intensity: { measure: 'sa', period: 1 } } }), { files });
  expectWithin(both.variants[0].limitStates[0].annualRate, alone.limitStates[0].annualRate, 1e-6);
  expect(both.notices.join()).toMatch(/measure of "base", Sa\(1 s\), is kept for "braced"/);
});

test.each([
  [{ type: 'stripes', intensities: [0.1, 0.5] }, 1],
  [{ type: 'cloud' }, 1],
  [{ type: 'sequences', years: 1, samples: 4, minimumIntensity: 0.1 }, 1],
  [{ ...IDA, intensity: { measure: 'average-sa' } }, 0.2],
])('so does one of %j', async (analysis, period) => {
  const result = await run(study(1, { analysis, variants: [braced('braced')] }), { files });
  expect(periodsOf(result)).toEqual([period, period]);
});

test.each([
  ['no hazard', undefined],
  ['curves at several periods', { curves: [0.2, 2].map((period) => ({ period, ...law })) }],
])('with %s, each case has its own period', async (_, hazard) => {
  expect(periodsOf(await run(study(1, { hazard, variants: [braced('braced')] }), { files }))).toEqual([1, 0.5]);
});

test('a curve belongs to the first case that has it', async () => {
  const other = { 'hazard.k0': 3e-4 };
  const variants = [braced('own curve', other), { name: 'that curve too', set: other }];
  expect(periodsOf(await run(study(1, { variants }), { files }))).toEqual([1, 0.5, 0.5]);
});

test('a stated period is kept, with a notice that the curve cannot serve both', async () => {
  const variants = [braced('braced', { 'analysis.intensity': { measure: 'sa', period: 0.5 } })];
  const result = await run(study(1, { variants }), { files });
  expect(periodsOf(result)).toEqual([1, 0.5]);
  expect(result.notices.join()).toMatch(/One hazard curve serves "base".*"braced", in another/);
});

import { expect, test } from 'vitest';
import { presentAssessment } from '../../../src/report/presenters/risk.ts';
import { expectWithin } from '../../risk/support.js';
import { run } from '../../support/study.js';

const hazard = { k0: 1e-4, k: 3 };
const given = (name, median, dispersion = 0.4, rest = {}) => ({ name, fragility: { median, dispersion }, ...rest });
const risk = (limitStates, keys, rest) => run({ limitStates, analysis: { type: 'risk', ...keys }, ...rest });
const rateOf = (median, dispersion) => 1e-4 * median ** -3 * Math.exp(4.5 * dispersion ** 2);

test('gives the rates of Veismoradi and Darvishan, Eq. 8 to 10, and judges them', async () => {
  const [state] = (await risk([given('collapse', 1)], { epistemic: { dispersion: 0.4 } }, { hazard })).limitStates;
  expectWithin(state.annualRate, 2.0544e-4, 1e-4);
  expectWithin(state.closedForm.firstOrder, 2.0544e-4, 1e-4);
  expectWithin(state.epistemic.annualRate, rateOf(1, Math.sqrt(0.32)), 1e-9);
  expectWithin(state.epistemic.confidenceLevels[1].annualRate, 2.0544e-4 * Math.exp(0.994458 * 3 * 0.4), 1e-4);
  expect(state.checks.map(({ passes }) => passes)).toEqual([true, false]);
  // Φ(ln(4.0405 / 2.0544) / 1.2)
  expect(state.checks[1].confidence).toBeCloseTo(0.7135, 3);
});

// Rahgozar et al. (2017), Table 5: S_MT, the three medians, and the margins, which are printed in reverse order.
test.each([
  [0.87, [1.13, 1.44, 2.01], [2.31, 1.66, 1.3]],
  [0.69, [1.1, 1.35, 1.86], [2.7, 1.96, 1.59]],
  [0.37, [0.75, 0.86, 1.14], [3.08, 2.32, 2.03]],
  [0.23, [0.71, 0.82, 0.96], [4.17, 3.57, 3.09]],
  [0.17, [0.61, 0.64, 0.7], [4.12, 3.76, 3.59]],
  [0.17, [0.61, 0.63, 0.69], [4.06, 3.71, 3.59]],
])("gives Rahgozar's safety margins at an MCE of %f g", async (mceIntensity, medians, printed) => {
  const { limitStates } = await risk(
    medians.map((median, i) => given(`LS${i}`, median)),
    { mceIntensity },
  );
  for (const [i, margin] of printed.toReversed().entries()) expect(limitStates[i].safetyMargin).toBeCloseTo(margin, 2);
});

test('checks a collapse margin as FEMA P695 does', async () => {
  const keys = {
    intensity: { measure: 'sa', period: 1 },
    epistemic: { design: 'good', testData: 'good', modelling: 'good' },
    p695: { category: 'Dmax', ductility: 4 },
  };
  const { p695 } = await risk([given('yield', 0.3), given('collapse', 1.8)], keys);
  expect(p695).toMatchObject({ limitState: 'collapse', passes10: true });
  expectWithin(p695.acmr, 2 * 1.31, 0.004);
});

test('sums the expected annual loss, and bounds it when every state was fitted', async () => {
  const known = [given('slight', 0.3, 0.4, { lossRatio: 0.1 }), given('complete', 1, 0.4, { lossRatio: 1 })];
  const exact = await risk(known, {}, { hazard });
  expectWithin(exact.expectedAnnualLoss, 0.1 * rateOf(0.3, 0.4) + 0.9 * rateOf(1, 0.4), 1e-9);
  const stripes = { im: [0.5, 1, 2], total: 50, failed: [3, 25, 47] };
  const fitted = await risk([{ name: 'complete', stripes, lossRatio: 0.5 }], {}, { hazard });
  expect(fitted.expectedAnnualLossInterval).toEqual(fitted.limitStates[0].annualRateInterval.map((rate) => rate / 2));
});

test('says when a median is extrapolated and when the hazard ends too soon', async () => {
  const stripes = { im: [0.2, 0.4, 0.6], total: 100, failed: [1, 8, 25] };
  const { notices } = await risk(
    [{ name: 'collapse', stripes }],
    {},
    {
      hazard: {
        points: [
          [0.01, 0.1],
          [0.5, 0.002],
        ],
      },
    },
  );
  expect(notices.join()).toMatch(/extrapolated.*last point/);
});

test.each([
  [/cannot identify.*no failures/, [{ name: 'a', stripes: { im: [0.2, 0.4], total: 20, failed: [0, 0] } }]],
  [/more than that stripe's total/, [{ name: 'a', stripes: { im: [0.2, 0.4], total: 20, failed: [0, 21] } }]],
  [/"fragility" or "stripes"/, [{ name: 'a', peakDriftRatio: 0.02 }]],
  [/needs limitStates/, []],
  [/Give "period"/, [given('a', 1)], { intensity: { measure: 'sa' } }],
  [/need a "hazard"/, [given('a', 1)], { hazardLevels: [{ probability: 0.5 }] }],
])('refuses with %s', async (message, limitStates, keys) => {
  await expect(async () => risk(limitStates, keys)).rejects.toThrow(message);
});

test('reads a hazard that is level and then zero, and counts its events at the last level point', async () => {
  const points = [0.01, 0.1, 0.3, 0.5, 0.7].map((level) => [level, level < 0.4 ? 2e-3 : 0]);
  const { limitStates, notices } = await risk([given('collapse', 0.5)], {}, { hazard: { points } });
  // Φ(ln(0.3 / 0.5) / 0.4)
  expectWithin(limitStates[0].annualRate, 2e-3 * 0.10079, 1e-4);
  expect(notices.join()).toMatch(/level up to an intensity of 0.3, and zero at 0.5.*add points between/);
});

test('prints what a pass compared, and the probability of collapse under the MCE', async () => {
  // The MCE is at 1 g, and the median is 0.8416 dispersions above it, for a probability of 20%.
  const site = { k0: 4.0405e-4, k: 2 };
  const result = await risk([given('collapse', Math.exp(0.8416 * 0.4))], {}, { hazard: site });
  const rows = presentAssessment(result, []).tables.flatMap((table) => table.rows);
  // 4.0405e-4 exp(−2 × 0.8416 × 0.4 + 2² × 0.4² / 2)
  expect(rows).toContainEqual(['collapse', '2% in 50 years', 'pass: 2.84e-4 ≤ 4.04e-4', '20% at 1 g']);
  expect(rows).toContainEqual(['collapse', '1.4', '20%']);
  expect(result.notices.join()).toMatch(/annual rate alone.*under the MCE is 20%/);
});

import { describe, expect, test } from 'vitest';
import { mean, range } from '../../../src/numerics/arrays.ts';
import { presentAnalysis } from '../../../src/report/presenters/index.ts';
import { BACKENDS } from '../../support/engines.js';
import { at2, run } from '../../support/study.js';
import { driftWith, exceedance, files, scaledStudy } from './oscillator.js';

const DAMPER = 'structure.stories.0.springs.1.c';
const width = ([low, high]) => high - low;

describe('a reduction of probability', async () => {
  const [before, after] = [await driftWith(0), await driftWith(1e5)];
  const threshold = 1.3 * before;
  const [p, q] = [before, after].map((drift) => exceedance(drift, threshold));
  const study = (method, seed, variants = [{ name: 'damper', set: { [DAMPER]: 1e5 } }]) => ({
    ...scaledStudy(0, threshold),
    seed,
    variants,
    analysis: { type: 'reliability', method, samples: 256, freeVibration: 0, ...(method === 'dpim' && { frames: 2 }) },
  });

  test.each(['monte-carlo', 'sobol', 'importance', 'dpim', 'subset'])('by %s holds the closed form', async (method) => {
    const found = [];
    for (const seed of range(20, 1)) found.push((await run(study(method, seed), { files })).variants[0].reductions[0]);
    const misses = (key, truth) => found.filter(({ [key]: [low, high] }) => low > truth || high < truth).length;
    expect(misses('absoluteInterval', p - q)).toBeLessThanOrEqual(3);
    expect(misses('relativeInterval', 1 - q / p)).toBeLessThanOrEqual(3);
    expect(Math.abs(mean(found.map(({ absolute }) => absolute)) / (p - q) - 1)).toBeLessThan(0.25);
  });

  test.each(BACKENDS)('is narrower than that of two independent runs, on the %s', async (backend) => {
    const both = await run(study('monte-carlo', 1), { files, backend });
    const alone = await run({ ...study('monte-carlo', 2, []), ...scaledStudy(1e5, threshold) }, { files, backend });
    const independent = Math.hypot(width(both.limitStates[0].interval), width(alone.limitStates[0].interval));
    const [{ absoluteInterval, paired }] = both.variants[0].reductions;
    expect(paired).toBe(true);
    expect(width(absoluteInterval)).toBeLessThan(0.55 * independent);
  });

  test('is exactly zero for a change that alters no history, with an interval that allows for an unseen one', async () => {
    const variants = [{ name: 'named', set: { 'structure.stories.0.springs.1.name': 'damper' } }];
    const [{ absolute, absoluteInterval }] = (await run(study('monte-carlo', 1, variants), { files })).variants[0]
      .reductions;
    expect(absolute).toBe(0);
    expect(absoluteInterval[1]).toBeGreaterThan(0);
    expect(absoluteInterval[1]).toBeLessThan(4 / 256);
  });

  test('comes with a notice when the cases cannot share their random numbers', async () => {
    const result = await run(study('monte-carlo', 1, [{ name: 'fixed', set: { 'variables.scale': 1 } }]), { files });
    expect(result.notices.join()).toMatch(/"fixed".*not all random numbers are shared/);
  });
});

describe('every analysis', () => {
  const records = Object.fromEntries(range(6).map((seed) => [`${seed}.AT2`, at2({ seed, seconds: 1.5, dt: 0.025 })]));
  const spring = { law: 'bilinear', k: 4e6, fy: '$strength', b: 0.05 };
  const base = {
    variables: { strength: { distribution: 'lognormal', mean: 4e4, cov: 0.2 } },
    structure: { damping: { ratio: 0.05 }, timeStep: 0.025, stories: [{ mass: 1e5, height: 1, springs: [spring] }] },
    motion: { records: Object.keys(records) },
    hazard: { k0: 1e-4, k: 2 },
    limitStates: [{ name: 'damage', peakDrift: 0.02, lossRatio: 0.3 }],
  };
  const still = { freeVibration: 0 };
  const stiffer = { 'structure.stories.0.springs.0.k': 6e6 };
  const reliability = (method) => [{ type: 'reliability', method, samples: 208, ...still }];
  const known = {
    limitStates: [{ name: 'damage', fragility: { median: 0.5, dispersion: 0.4 } }],
    structure: undefined,
    motion: undefined,
  };
  const withDamper = structuredClone(base.structure);
  withDamper.stories[0].springs.push({ law: 'viscous', c: '$c' });

  test.each([
    ...['monte-carlo', 'sobol', 'importance', 'subset', 'dpim'].map(reliability),
    [{ type: 'response', ...still }],
    [{ type: 'pushover' }],
    [{ type: 'ida', maximumIntensity: 1, step: 0.3, tolerance: 0.1, ...still }],
    [{ type: 'stripes', intensities: [0.04, 0.06, 0.08, 0.1, 0.15], samples: 24, ...still }],
    [{ type: 'cloud', ...still }],
    [{ type: 'sequences', samples: 20, minimumIntensity: 0.06, ...still }],
    [{ type: 'sensitivity', samples: 64, ...still }],
    [{ type: 'motions', samples: 8, periods: [1] }, { 'motion.records.0': null }],
    [{ type: 'cyclic', springs: [{ law: 'elastic', k: 1 }], drifts: [1] }, { 'analysis.springs.0.k': 2 }],
    [{ type: 'risk' }, { 'hazard.k': 3 }, known],
    [
      { type: 'design', parameters: { c: { min: 0, max: 1e6 } }, target: { probability: 0.2 }, samples: 32, ...still },
      { 'analysis.target.probability': 0.1 },
      { structure: withDamper },
    ],
  ])('gives each case what it would give alone: %j', async (analysis, set = stiffer, more = {}) => {
    const study = { ...base, ...more, analysis };
    const variants = [
      { name: 'same', set: {} },
      { name: 'other', set },
    ];
    const result = await run({ ...study, variants }, { files: records });
    const {
      version,
      format,
      device,
      study: _,
      seed,
      inputs,
      notices,
      assumptions,
      timeStep,
      timing,
      ...alone
    } = await run(study, { files: records });
    const [same, other] = result.variants;
    expect(result).toMatchObject(alone);
    expect(same).toMatchObject(alone);
    expect(other).not.toMatchObject(alone);
    for (const reduction of same.reductions) expect(reduction).toMatchObject({ absolute: 0, absoluteInterval: [0, 0] });
    expect(JSON.stringify(presentAnalysis(result, result.study).tables[0])).toContain('other');
  });
});

describe('benefit and cost', () => {
  const fragility = (median) => ({ median, dispersion: 0.4 });
  const study = (discountRate) => ({
    hazard: { k0: 1e-4, k: 2.5 },
    limitStates: [
      { name: 'repair', fragility: fragility(0.3), lossRatio: 0.1 },
      { name: 'collapse', fragility: fragility(0.8), lossRatio: 1 },
    ],
    analysis: { type: 'risk' },
    variants: [
      {
        name: 'braces',
        cost: 5e4,
        set: { 'limitStates.0.fragility.median': 0.5, 'limitStates.1.fragility.median': 1.2 },
      },
      { name: 'unpriced', set: { 'limitStates.0.fragility.median': 0.2 } },
    ],
    benefitCost: { replacementCost: 1e7, years: 30, discountRate },
  });
  const rate = (median) => 1e-4 * median ** -2.5 * Math.exp((2.5 * 0.4) ** 2 / 2);
  const loss = (repair, collapse) => 0.1 * rate(repair) + 0.9 * rate(collapse);

  test.each([0.04, 0])('discounts the loss that is avoided, at %d', async (discountRate) => {
    const result = await run(study(discountRate));
    const yearly = 1e7 * (loss(0.3, 0.8) - loss(0.5, 1.2));
    const worth = range(30, 1).reduce((total, year) => total + yearly / (1 + discountRate) ** year, 0);
    const [braces, unpriced] = result.variants.map(({ benefitCost }) => benefitCost);
    expect(braces.benefit / worth).toBeCloseTo(1, 9);
    expect(braces.ratio).toBeCloseTo(worth / 5e4, 6);
    expect(unpriced.benefit).toBeLessThan(0);
    expect(unpriced.ratio).toBeUndefined();
    const { headline, figures } = presentAnalysis(result, result.study);
    expect(headline).toContain(`"braces" gains most, with a benefit of ${Number((worth / 5e4).toPrecision(3))} times`);
    expect(figures[0].title).toBe('Benefit and cost');
  });
});

test('a sweep of a number is drawn against that number', async () => {
  const analysis = { type: 'reliability', samples: 64, freeVibration: 0 };
  const study = { ...scaledStudy(0, await driftWith(0)), analysis, sweep: { [DAMPER]: [2e5, 0, 1e5] } };
  const result = await run(study, { files });
  const [{ x, y }] = presentAnalysis(result, result.study).figures[0].layers;
  expect(x).toEqual([0, 1e5, 2e5]);
  expect(y).toEqual([result, ...result.variants.toReversed()].map(({ limitStates }) => limitStates[0].probability));
});

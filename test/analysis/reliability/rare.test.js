import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { range } from '../../../src/numerics/arrays.ts';
import { normalCdf, normalQuantile } from '../../../src/numerics/normal.ts';
import { probabilityOf } from '../../../src/statistics/events.ts';
import { driftOf, expectEstimate, reaching, runFormula, STANDARD } from './formula.js';

const diagonal = ({ x, y }) => driftOf((x + y) / Math.SQRT2);

describe.each([
  ['importance', 10_000, 0.3],
  ['subset', 40_000, 1.5],
])('%s', (method, samples, width) => {
  it('reaches 1e-7', async () => {
    const limitStates = [reaching('rare', -normalQuantile(1e-4)), reaching('rarer', -normalQuantile(1e-7))];
    const result = await runFormula(diagonal, { limitStates, analysis: { method, samples } });
    expectEstimate(result.limitStates[0], 1e-4, width);
    expectEstimate(result.limitStates[1], 1e-7, width);
    expect(result.notices).toEqual([]);
  });

  it('finds a rare collapse that needs the right value of a discrete variable', async () => {
    const variables = { x: STANDARD, kind: { distribution: 'discrete', values: [0, 1], probabilities: [0.9, 0.1] } };
    const formula = ({ x, kind }) => (x + 2 * kind > 6 ? 0.1 : driftOf(x + 2 * kind));
    const limitStates = [{ name: 'collapse', collapse: true }];
    const result = await runFormula(formula, { variables, limitStates, analysis: { method, samples } });
    expectEstimate(result.limitStates[0], 0.1 * normalCdf(-4) + 0.9 * normalCdf(-6), width);
  });
});

const WELD = { distribution: 'discrete', values: [1, 0.05], probabilities: [0.9998, 0.0002] };
const byWeld = ({ x, weld }) => (weld < 1 ? 0.05 : driftOf(x));

describe.each([
  ['importance', 0.3],
  ['subset', 3],
])('%s', (method, width) => {
  it('follows each of ten stories', async () => {
    const names = range(10).map((story) => `f${story}`);
    const springs = [{ law: 'elastic', k: 1e8 }];
    const { limitStates } = await runFormula((values) => names.map((name) => driftOf(values[name])), {
      variables: Object.fromEntries(names.map((name) => [name, STANDARD])),
      structure: { damping: { ratio: 0.05 }, stories: [{ count: 10, mass: 1e5, height: 3, springs }] },
      limitStates: [reaching('any story', 4)],
      analysis: { method, samples: 5000 },
    });
    expectEstimate(limitStates[0], 1 - normalCdf(4) ** 10, width);
  });

  const welded = { limitStates: [reaching('failure', 4.75)], analysis: { method, samples: 3000 } };

  it('counts a rare value that always fails', async () => {
    const { limitStates, notices } = await runFormula(byWeld, { ...welded, variables: { x: STANDARD, weld: WELD } });
    expectEstimate(limitStates[0], 2e-4 + 0.9998 * normalCdf(-4.75), 0.15);
    expect(notices).toEqual([]);
  });

  it('names a rare value that a correlation keeps it from drawing, and allows for it', async () => {
    const weld = { distribution: 'discrete', values: [1, 2, 3], probabilities: [0.6, 2e-6, 0.399998] };
    const { limitStates, notices } = await runFormula((values) => (values.weld === 2 ? 0.05 : driftOf(values.x)), {
      ...welded,
      variables: { x: STANDARD, y: STANDARD, weld },
      correlations: [{ between: ['y', 'weld'], coefficient: 0.5 }],
    });
    expect(notices).toContainEqual(expect.stringContaining('No sample has weld = 2'));
    expect(limitStates[0].interval[1]).toBeGreaterThan(2e-6 + normalCdf(-4.75));
  });
});

it('subset simulation names a variable whose tail fails without warning, and allows for it', async () => {
  const said = [];
  for (const seed of range(4, 1)) {
    const result = await runFormula(({ x, y }) => (y > 3.9 ? 0.05 : driftOf(x)), {
      seed,
      limitStates: [reaching('a', 4.75)],
      analysis: { method: 'subset', samples: 3000 },
    });
    expect(result.limitStates[0].interval[1]).toBeGreaterThan(normalCdf(-3.9));
    expect(result.samples).toBe(result.histories);
    expect(result.samples).toBeLessThanOrEqual(3000);
    said.push(...result.notices);
  }
  // Now and then a chain stumbles on the jump, and the interval is wide enough already.
  expect(said).toContainEqual(expect.stringContaining('A tail of y reaches "a"'));
});

describe('the search for an importance density', () => {
  it('reports the estimate of its check', async () => {
    const analysis = { method: 'importance', samples: 5000 };
    const { adaptation } = await runFormula(diagonal, { limitStates: [reaching('a', 3)], analysis });
    expect(adaptation.check[0].name).toBe('a');
    expectEstimate(adaptation.check[0], normalCdf(-3), 20);
  });

  it('says when the budget cannot pay for a check', async () => {
    const analysis = { method: 'importance', samples: 600 };
    const { notices } = await runFormula(diagonal, { limitStates: [reaching('a', 3)], analysis });
    expect(notices).toEqual([expect.stringMatching(/too small to check "a"/)]);
  });

  it('keeps out of tails where the building cannot exist, if little probability lies there', async () => {
    const formula = ({ x, y }) => {
      if (y > 4.6) throw new InputError('The strength is negative.');
      return [driftOf(x), driftOf(y - 1.3)];
    };
    const analysis = { method: 'importance', samples: 3000 };
    const { limitStates } = await runFormula(formula, { limitStates: [reaching('a', 3)], analysis });
    expectEstimate(limitStates[0], normalCdf(-3) + normalCdf(-4.3), 0.3);
  });
});

describe('stated proposals', () => {
  it('name a rare value that they never drew, and allow for it', async () => {
    const { limitStates, notices } = await runFormula(byWeld, {
      variables: { x: STANDARD, weld: WELD },
      limitStates: [reaching('failure', 4.75)],
      analysis: { method: 'importance', samples: 500, proposals: { x: { ...STANDARD, mean: 4.75 } } },
    });
    expect(notices).toEqual([expect.stringContaining('No sample has weld = 0.05')]);
    expect(limitStates[0].interval[1]).toBeGreaterThan(2e-4 + normalCdf(-4.75));
  });

  it('weigh bounded and discrete variables by their densities', async () => {
    const kind = { distribution: 'discrete', values: [0, 1], probabilities: [0.99, 0.01] };
    const { limitStates, adaptation } = await runFormula((values) => driftOf(values.kind * values.magnitude), {
      variables: { magnitude: { distribution: 'exponential', rate: 2, min: 6, max: 9 }, kind },
      limitStates: [reaching('large', 8)],
      analysis: {
        method: 'importance',
        samples: 5000,
        // The first reaches beyond the variable's bounds, where samples have no weight.
        proposals: { magnitude: { ...STANDARD, mean: 8.5 }, kind: { ...kind, probabilities: [0.5, 0.5] } },
      },
    });
    expectEstimate(limitStates[0], (0.01 * (Math.exp(-4) - Math.exp(-6))) / (1 - Math.exp(-6)), 0.2);
    expect(adaptation).toBeUndefined();
  });

  it('have the coefficient of variation of theory', async () => {
    const analysis = { method: 'importance', samples: 10_000, proposals: { x: { ...STANDARD, mean: 3 } } };
    const { limitStates } = await runFormula(({ x }) => driftOf(x), { limitStates: [reaching('a', 3)], analysis });
    const ratio = (Math.exp(9) * normalCdf(-6)) / normalCdf(-3) ** 2;
    expect(limitStates[0].cov / Math.sqrt((ratio - 1) / 10_000)).toBeCloseTo(1, 1);
    expect(limitStates[0].effectiveSamples / (10_000 / ratio)).toBeCloseTo(1, 1);
  });

  it('do not take failure for certain because every sample fails', async () => {
    const analysis = { method: 'importance', samples: 200, proposals: { x: { ...STANDARD, mean: 4.4, sd: 0.3 } } };
    const { limitStates } = await runFormula(({ x }) => driftOf(x), { limitStates: [reaching('a', 3.4)], analysis });
    expect(limitStates[0].failures).toBe(200);
    expect(limitStates[0].probability).toBeLessThan(10 * normalCdf(-3.4));
  });

  it('leave out the part of the curve that they seldom visit', async () => {
    const analysis = { method: 'importance', samples: 1000, proposals: { x: { ...STANDARD, mean: 3.5 } } };
    const { demands } = await runFormula(({ x }) => driftOf(x), { limitStates: [reaching('a', 3)], analysis });
    expect(Object.keys(demands.peakDriftRatio)).toEqual(['exceedance']);
    expect(Math.max(...demands.peakDriftRatio.exceedance.probability)).toBeLessThan(0.5);
  });

  it('allow that all the weight they missed is safe', () => {
    // The samples found 0.6 of the probability, and 0.57 that fails.
    const [failed, all] = [570, 600].map((mass) => ({ count: mass, squares: mass, groups: [mass] }));
    const known = { mass: 1000, variation: 0, draws: 1000 };
    const { interval } = probabilityOf({ kind: 'importance', groups: 1 }, failed, all, known);
    expect(interval[0]).toBeLessThanOrEqual(0.57);
  });

  it('draw a warning when their weights degenerate', async () => {
    const analysis = { method: 'importance', samples: 2000, proposals: { y: { ...STANDARD, mean: 4 } } };
    const { notices } = await runFormula(({ x }) => driftOf(x), { limitStates: [reaching('a', 1)], analysis });
    expect(notices).toEqual([expect.stringMatching(/degenerate/)]);
  });
});

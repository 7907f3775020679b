// The search on an engine whose drift is a formula of the parameters, so that the optimum has a closed form.

import { describe, expect, test } from 'vitest';
import { mean, range, sum } from '../../../src/numerics/arrays.ts';
import { normalCdf, normalQuantile } from '../../../src/numerics/normal.ts';
import { presentAnalysis } from '../../../src/report/presenters/index.ts';
import { driftOf, reaching, runFormula } from '../reliability/formula.js';

/** A sample fails when its `scatter`, a standard normal number, reaches the design's `margin`. */
function design(
  margin,
  parameters,
  { target = { probability: 0.1 }, samples = 256, scatter = ({ m }) => Math.log(m), ...rest } = {},
) {
  const dampers = Object.keys(parameters).map((name) => ({ law: 'viscous', c: `$${name}` }));
  const springs = [{ law: 'elastic', k: 1e8 }, ...dampers];
  return runFormula((values) => driftOf(scatter(values) - margin(values)), {
    structure: { damping: { ratio: 0.05 }, stories: [{ count: 2, mass: '1e5 * $m', height: 3, springs }] },
    variables: { m: { distribution: 'lognormal', median: 1, sigma: 1 } },
    limitStates: [reaching('damage', 0)],
    analysis: { type: 'design', parameters, target, samples },
    ...rest,
  });
}

const NEEDED = -normalQuantile(0.1);
const unit = { min: 0, max: 10 };
const headline = (result) => presentAnalysis(result, result.study).headline;

describe('the cheapest design', () => {
  test.each([2, 3, 8])('of %d parameters is that of Lagrange', async (count) => {
    // With a margin of Σ g √a, each a is in proportion to (g / cost)².
    const terms = range(count).map((i) => ({ name: `a${i}`, gain: (1 + (i % 3)) / (2 * count), cost: 1 + (i % 2) }));
    const margin = (values) => sum(terms.map(({ name, gain }) => gain * Math.sqrt(values[name])));
    const parameters = Object.fromEntries(terms.map(({ name, cost }) => [name, { ...unit, cost }]));
    const result = await design(margin, parameters, { samples: count === 2 ? 4096 : 256 });
    const least = margin(result.parameters) ** 2 / sum(terms.map(({ gain, cost }) => gain ** 2 / cost));
    expect(result.cost / least).toBeLessThan(1.02);
    expect(normalCdf(-margin(result.parameters))).toBeCloseTo(0.1, 1.8);
  });

  test('buys the better of two substitutes up to its bound, and none of what does not help', async () => {
    const { parameters } = await design(({ a, b }) => a + b, {
      a: { min: 0, max: 1 },
      b: { ...unit, cost: 2 },
      c: unit,
    });
    expect(parameters.a).toBeGreaterThan(0.98);
    expect(parameters.a + parameters.b).toBeCloseTo(NEEDED, 1);
    expect(parameters.c).toBeLessThan(0.02);
  });

  test('strengthens both of two stories when the weaker decides', async () => {
    const { parameters } = await design(({ a, b }) => Math.min(a, b / 3), { a: unit, b: unit });
    expect(parameters.a / NEEDED).toBeCloseTo(1, 1);
    expect(parameters.b / NEEDED / 3).toBeCloseTo(1, 1);
  });

  test('tunes a parameter that costs nothing', async () => {
    const margin = ({ a, tuning }) => a / (1 + (tuning - 3.7) ** 2);
    const { parameters } = await design(margin, { a: unit, tuning: { ...unit, cost: 0 } });
    expect(parameters.tuning).toBeCloseTo(3.7, 0.5);
    expect(parameters.a / NEEDED).toBeCloseTo(1, 1);
  });

  test('is found far below a generous bound', async () => {
    const { parameters } = await design(({ a }) => a, { a: { min: 0, max: 500 } }, { samples: 4096 });
    expect(parameters.a / NEEDED).toBeCloseTo(1, 1.5);
  });

  test('is the cheapest corner when that will do', async () => {
    expect(await design(({ a }) => a, { a: { min: 3, max: 5 } })).toMatchObject({
      verdict: 'met',
      parameters: { a: 3 },
    });
  });
});

describe('risk that is not monotone', () => {
  test('is searched in a cheap valley that no point of the survey meets the target in', async () => {
    const margin = ({ a }) => Math.max(1.5 - 1.5 * Math.abs(a - 2.2), a - 7);
    const result = await design(margin, { a: unit });
    expect(result.parameters.a).toBeCloseTo(2.2 - (1.5 - NEEDED) / 1.5, 1);
    expect(result.notices.join()).toContain('More of a is not always safer');
  });

  test('gives an unreachable target the safest design, which is not the dearest', async () => {
    const result = await design(
      ({ a, b }) => 1 - 0.1 * (a - 4.1) ** 2 + 0.01 * (b - 10),
      { a: unit, b: unit },
      { target: { probability: 0.01 } },
    );
    expect(result.verdict).toBe('unreachable');
    expect(result.parameters.a).toBeCloseTo(4.1, 0);
    expect(result.probability).toBeCloseTo(normalCdf(-1), 1.5);
    expect(headline(result)).toMatch(/^No design within the bounds meets the target of 0.01. The safest/);
  });
});

describe('the figure that is reported', () => {
  // Noise that no point set can stratify, as that of a stochastic motion.
  const noisy = { scatter: ({ m }) => normalQuantile(((Math.log(m) * 1e6) % 1) + (m < 1 ? 1 : 0)) };

  test('comes from fresh samples, and its interval holds the true risk of the design', async () => {
    const results = [];
    for (const seed of range(30, 1)) results.push(await design(({ a }) => a, { a: unit }, { ...noisy, seed }));
    const truths = results.map(({ parameters }) => normalCdf(-parameters.a));
    expect(results.filter(({ interval: [low, high] }, i) => low > truths[i] || high < truths[i]).length).toBeLessThan(
      5,
    );
    expect(results.some(({ probability }) => probability > 0.1)).toBe(true);
    const [{ rows, probability, parameters }] = results;
    expect(mean(rows['limitStates.damage'])).toBeCloseTo(probability, 12);
    expect(new Set(rows.a)).toEqual(new Set([parameters.a]));
  });

  test('is safer when the search is conservative', async () => {
    const [plain, safe] = await Promise.all(
      [false, true].map((conservative) =>
        design(({ a }) => a, { a: unit }, { ...noisy, target: { probability: 0.1, conservative } }),
      ),
    );
    expect(safe.parameters.a).toBeGreaterThan(1.05 * plain.parameters.a);
  });

  test('is not called met when the samples are too few to tell', async () => {
    const result = await design(({ a }) => a, { a: unit }, { target: { probability: 1e-5 } });
    expect(['borderline', 'missed']).toContain(result.verdict);
    expect(result.notices.join()).toContain('too few to resolve the target');
  });

  test('has a curve of rising cost and falling risk that follows the closed form', async () => {
    const { curve, profiles } = await design(({ a }) => a / 4, { a: unit });
    expect(curve.length).toBeGreaterThan(8);
    expect(curve.map(({ cost }) => cost)).toEqual(curve.map(({ cost }) => cost).sort((a, b) => a - b));
    for (const { cost, probability } of [...curve, ...profiles[0].designs])
      expect(probability).toBeCloseTo(normalCdf(-cost / 4), 1.3);
  });
});

test.each([
  [{ parameters: { a: { min: 2, max: 1 } } }, {}, /min below its max/],
  [{ parameters: {} }, {}, /from 1 to 40 parameters/],
  [{ parameters: { a: unit, b: unit } }, {}, /does not use \$b/],
  [{ parameters: { aa: unit } }, {}, /not use \$aa.*"a"/],
  [{ parameters: { a: unit, m: unit } }, {}, /random variable too/],
  [{ parameters: { a: { min: -1, max: 1 } } }, {}, /at its min/],
  [{}, { scale: '$a' }, /share their motions/],
  [{ target: { limitState: 'damege', probability: 0.1 } }, {}, /damege.*damage/],
  [{ target: { probability: 5 } }, {}, /fraction/],
  [{ target: { probability: 0.1, annualRate: 0.1 } }, {}, /not both/],
  [{ target: { annualRate: 0.1 } }, {}, /needs a curve/],
  [
    { target: { annualRate: 0.1 } },
    {
      hazard: {
        points: [
          [0.1, 0.01],
          [1, 1e-4],
        ],
      },
    },
    /any design would meet/,
  ],
  [{ minimumIntensity: 0.1 }, {}, /goes with a target/],
  [{}, { limitStates: [] }, /A design needs one/],
])('refuses %j with %j', async (keys, rest, message) => {
  const analysis = { type: 'design', parameters: { a: unit }, target: { probability: 0.1 }, samples: 16, ...keys };
  await expect(design(({ a }) => a, { a: unit }, { analysis, ...rest })).rejects.toThrow(message);
});

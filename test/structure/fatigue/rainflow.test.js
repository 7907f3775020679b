import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/numerics/arrays.ts';
import { LIVES, offlineCycles, offlineDamage } from './offline.js';
import { STACK, streamingCount } from './streaming.js';

/** The example of ASTM E1049, moved so that it starts from rest. */
const STANDARD = [-2, 1, -3, 5, -1, 3, -4, 4, -2].map((value) => value + 2);
const STANDARD_COUNTS = { 3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5 };

const envelope = (history) => Math.max(...Object.values(LIVES).map((life) => offlineDamage([0, ...history], life)));
const decaying = (reversals, decay) => range(reversals).map((i) => 0.003 * (-decay) ** i);

it('the offline count gives the standard example', () => {
  const counts = {};
  for (const [size, count] of offlineCycles(STANDARD)) counts[size] = (counts[size] ?? 0) + count;
  expect(counts).toEqual(STANDARD_COUNTS);
});

describe.each([
  ['gpu', 5e-5],
  ['wasm', 5e-5],
  ['cpu', 1e-12],
])('the streaming rainflow count on %s', (backend, tolerance) => {
  const count = (keys, histories) => streamingCount(backend, keys, histories);
  const expectClose = (actual, expected) =>
    expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * expected);

  // Five moments fix the counts of five ranges.
  it.each([1, 2, 3, 4, 5])('gives moment %i of the standard example', async (power) => {
    const [indices] = await count({ beta1: 0, beta2: -power }, [STANDARD]);
    const terms = Object.entries(STANDARD_COUNTS).map(([size, cycles]) => cycles * size ** power);
    expectClose(
      indices.at(-1),
      terms.reduce((total, term) => total + term),
    );
  });

  it('equals the offline count at every point of random histories, ties and pauses included', async () => {
    const strain = fc.oneof(
      fc.integer({ min: -4, max: 4 }).map((i) => 512 * i),
      fc.integer({ min: -4096, max: 4096 }),
    );
    const history = fc.array(
      strain.map((i) => i / 2 ** 17),
      { minLength: 1, maxLength: 80, size: 'max' },
    );
    const histories = fc.sample(history, { seed: 3, numRuns: 40 });
    for (const [i, indices] of (await count({}, histories)).entries()) {
      for (const [end, index] of indices.entries()) expectClose(index, envelope(histories[i].slice(0, end + 1)));
    }
  });

  it.each(Object.keys(LIVES))("gives one cycle the damage of %s's curve", async (model) => {
    const ranges = [0.0005, 0.002, 0.01, 0.06];
    const indices = await count(
      { model },
      ranges.map((size) => [size, 0]),
    );
    for (const [i, size] of ranges.entries()) expectClose(indices[i][1], 1 / LIVES[model](size));
  });

  it("follows a curve of the user's through its points and beyond", async () => {
    const points = [
      [0.001, 1e6],
      [0.01, 1e3],
      [0.04, 250],
      [0.08, 31.25],
    ];
    const cases = [[0.0001, 1e9], ...points, [0.02, 500], [0.16, 31.25 / 8]];
    const indices = await count(
      { points },
      cases.map(([size]) => [size, 0]),
    );
    for (const [i, [, cycles]] of cases.entries()) expectClose(indices[i][1], 1 / cycles);
  });

  it("adds the error to the log of the life, in the envelope to Li's alone, and stays finite in its tails", async () => {
    const index = async (keys) => (await count(keys, [[0.02, 0]]))[0][1];
    expectClose(await index({ model: 'li', error: 0.4 }), Math.exp(-0.4) / LIVES.li(0.02));
    expectClose(await index({ error: 0.4 }), 1 / LIVES.shi(0.02));
    expectClose(await index({ error: -3 }), Math.exp(3) / LIVES.li(0.02));
    expect(await index({ error: -5000 })).toSatisfy((damage) => damage > 1 && damage < 1e30);
  });

  it('errs upwards when a long decay overflows the stack, and hardly at all at 2% damping', async () => {
    const after = [0.02, -0.01, 0.004];
    const histories = [0.995, 0.939].map((decay) => [...decaying(3 * STACK, decay), ...after]);
    const [light, usual] = await count({}, histories);
    for (const [end, index] of light.entries())
      expect(index).toBeGreaterThanOrEqual((1 - tolerance) * envelope(histories[0].slice(0, end + 1)));
    expect(light.at(-1)).toBeGreaterThan(1.01 * envelope(histories[0]));
    expect(usual.at(-1) / envelope(histories[1])).toSatisfy((ratio) => ratio > 1 - tolerance && ratio < 1.001);
  });
});

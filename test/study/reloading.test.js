import { expect, test } from 'vitest';
import { range } from '../../src/numerics/arrays.ts';
import { springSchema } from '../../src/structure/laws/table.ts';
import { jumpDrift } from '../../src/study/reloading.ts';
import { engineOf } from '../support/engines.js';
import { uniform } from '../support/histories.js';
import { run } from '../support/study.js';

const positive = [
  [0.01, 1e6],
  [0.04, 1.3e6],
  [0.15, 1.5e6],
];
const spring = (unloading) => ({ law: 'hysteretic', positive, unloading });

/** The largest change of force in a small stroke, over the yield force, on the way back from `drift` and out again. */
async function steepestStroke(own, drift) {
  const stroke = drift / 500;
  const back = range(1011).map((i) => drift - i * stroke);
  const forces = await (await engineOf('cpu')).cycle([own], [...back, ...back.map((u) => -u)]);
  const changes = range(forces.length - 1).filter((i) => i !== back.length - 1);
  return Math.max(...changes.map((i) => Math.abs(forces[i + 1] - forces[i]))) / 1e6;
}

test.each([0.8, 0.9])(
  'with unloading %d the law jumps beyond the drift that is named, and not before',
  async (power) => {
    const own = springSchema.parse(spring(power));
    const drift = jumpDrift(own, 2);
    expect(await steepestStroke(own, 0.7 * drift)).toBeLessThan(0.02 + (1e8 * drift) / 500 / 1e6);
    expect(await steepestStroke(own, 2 * drift)).toBeGreaterThan(0.1 + (2e8 * drift) / 500 / 1e6);
  },
);

test('a study is warned only of a jump that its springs can reach', async () => {
  const notices = async (study) => (await run(study)).notices.join('\n');
  const pushed = (unloading) => ({ structure: uniform(2, [spring(unloading)]), analysis: { type: 'pushover' } });
  expect(await notices(pushed(1))).toMatch(/hysteretic spring of story 1 .* jumps on reloading/);
  expect(await notices(pushed(0.5))).not.toMatch(/jumps/);
  const cycled = (drift) => ({ analysis: { type: 'cyclic', springs: [spring(1)], drifts: [drift, -drift] } });
  expect(await notices(cycled(0.1))).toMatch(/jumps on reloading/);
  expect(await notices(cycled(0.009))).not.toMatch(/jumps/);
});

test('a degrading Bouc-Wen spring without beta is said to be ill-conditioned', async () => {
  const notices = async (beta) => {
    const springs = [{ law: 'bouc-wen', k: 1e8, alpha: 0.04, beta, gamma: 100, deltaNu: 10 }];
    return (await run({ analysis: { type: 'cyclic', springs, drifts: [0.1, 0] } })).notices.join('\n');
  };
  expect(await notices(0)).toMatch(/deltaNu and almost no beta/);
  expect(await notices(10)).toBe('');
});

import { expect, test } from 'vitest';
import { springSchema } from '../../../src/structure/laws/table.ts';
import { SlowStory } from '../../../src/structure/slow-story.ts';
import { springProblem } from '../../../src/structure/spring-checks.ts';
import { frameSpring } from '../../../src/structure/springs.ts';
import { gap } from '../../support/histories.js';

const backbone = { k: 1e8, fy: 1e6, fmaxFy: 1.2, fresFy: 0.3, up: 0.04, upc: 0.12, uu: 0.2 };
const bilinear = { law: 'imk-bilinear', ...backbone, lambdaS: 0, lambdaC: 0, lambdaK: 0 };
const peakOriented = { ...bilinear, law: 'imk-peak-oriented', lambdaA: 0 };
const positive = [0.01, 0.02, 0.04, 0.08].map((drift, i) => [drift, [1e6, 1.2e6, 1.2e6, 4e5][i]]);
const pinching4 = { law: 'pinching4', positive, rDisp: 0.5, rForce: 0.25, uForce: 0.05 };

function forcesOf(spring, drifts) {
  const story = new SlowStory([frameSpring(springSchema.parse(spring))]);
  return drifts.map((drift) => story.moveTo(drift));
}

test.each([
  [bilinear, -3e5],
  [peakOriented, 0],
])('$law follows its backbone to uu', (spring, afterwards) => {
  const forces = forcesOf(spring, [0.01, 0.03, 0.05, 0.1, 0.19, 0.201, 0]);
  expect(gap(forces, [1e6, 1.1e6, 1.2e6, 7e5, 3e5, 0, afterwards])).toBeLessThan(1e-9);
});

test('an excursion takes its share of the strength ahead', () => {
  // Out to 0.03 m and back to no force, it dissipates 5,000 + 21,000 − 6,050 J.
  const kept = 1 - (19_950 / (2e5 - 19_950)) ** 1.5;
  const [, force] = forcesOf({ ...peakOriented, lambdaS: 0.2, c: 1.5 }, [0.03, -0.02]);
  expect(gap([force], [-kept * (1e6 + 5e6 * (0.02 - kept * 0.01))])).toBeLessThan(1e-5);
});

test('pinching4 keeps to a level line of its backbone, and to its last force', () => {
  expect(gap(forcesOf(pinching4, [0.03, 0.06, 0.5]), [1.2e6, 8e5, 4e5])).toBeLessThan(1e-9);
});

test.each([
  [{ ...bilinear, uu: 0.005 }, /"uu" must be beyond the yield drift/],
  [{ ...peakOriented, negative: { up: 0.001 } }, /hardens on the negative side more steeply than k/],
  [{ ...pinching4, negative: positive.toReversed() }, /four drifts must rise/],
  [{ ...pinching4, rForce: 0, uForce: 0 }, /"rForce" must be above 0/],
])('a spring of $law whose values do not go together is refused', (spring, message) => {
  expect(springProblem(springSchema.parse(spring))).toMatch(message);
});

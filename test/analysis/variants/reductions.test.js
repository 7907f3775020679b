import { expect, test } from 'vitest';
import { comparableOf } from '../../../src/analysis/variants/comparable.ts';
import { reductionsOf } from '../../../src/analysis/variants/reductions.ts';
import { mean, range } from '../../../src/numerics/arrays.ts';
import { annualRate } from '../../../src/risk/annual-rate.ts';
import { fitCapacities } from '../../../src/risk/fragility/fit.ts';
import { intervalOf } from '../../../src/risk/fragility/fragility.ts';
import { powerLaw } from '../../../src/risk/hazard/curve.ts';
import { randomStream } from '../../../src/sampling/stream.ts';

const hazard = powerLaw(1e-4, 2.5);

function idaOf(capacities) {
  const fit = fitCapacities({ capacities, censoredAt: 100 });
  const rateOf = (fragility) => annualRate(hazard, fragility);
  return {
    limitStates: [
      { name: 'collapse', capacities, annualRate: rateOf(fit), annualRateInterval: intervalOf(fit, rateOf) },
    ],
  };
}

test.each([0.7, 0.95])('IDAs whose capacities correlate by %d get paired intervals that hold', (rho) => {
  const stream = randomStream(1, 'capacities');
  const truth = 1 - 1.3 ** -2.5;
  const found = range(100).map((trial) => {
    const common = range(22).map((i) => stream.normal(trial, 2 * i));
    const own = common.map((z, i) => rho * z + Math.sqrt(1 - rho ** 2) * stream.normal(trial, 2 * i + 1));
    const [base, variant] = [common.map((z) => Math.exp(0.4 * z)), own.map((z) => 1.3 * Math.exp(0.4 * z))].map(idaOf);
    const reduction = (other) =>
      reductionsOf(comparableOf('ida', base), comparableOf('ida', other), () => undefined, false)[0];
    return [reduction(variant), reduction({ ...variant, motions: ['others'] })];
  });
  const held = found.filter(([{ relativeInterval }]) => relativeInterval[0] <= truth && truth <= relativeInterval[1]);
  expect(held.length).toBeGreaterThanOrEqual(92);
  expect(found.every(([same, other]) => same.paired && !other.paired)).toBe(true);
  const width = (side) => mean(found.map((both) => both[side].relativeInterval[1] - both[side].relativeInterval[0]));
  expect(width(0)).toBeLessThan(0.8 * width(1));
});

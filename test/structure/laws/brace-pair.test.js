import { describe, expect, it } from 'vitest';
import { largest, smallest } from '../../../src/numerics/arrays.ts';
import { bracePair } from '../../../src/structure/laws/brace-pair.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { BACKENDS, engineOf } from '../../support/engines.js';
import { shaking } from '../../support/study.js';

const CHEVRON = {
  law: 'brace-pair',
  area: 0.00871,
  radiusOfGyration: 0.0775,
  width: 4.575,
  height: 3.96,
  yieldStress: 345e6,
};
const LENGTH = Math.hypot(4.575, 3.96);
const YIELD_DRIFT = ((345e6 / 2e11) * LENGTH ** 2) / 4.575;
/** The slenderness parameter is 1.03218. */
const FRACTURE_RANGE = (2.4 + 8.3 * 1.03218) * YIELD_DRIFT;

// OpenSees 3.8.0: the chevron as two trusses in the plane, of a Hysteretic material in stress and strain.
const DRIFTS = [0.005, 0.012, 0.02, 0, -0.03, -0.01, 0.045, 0.01, -0.06, 0, 0.06];
const FORCES = [1645850, 3338590, 3415380, -1473630, -3143810, 591982, 2759770, -748226, -2784460, 874124, 2784460];

describe.each(BACKENDS)('a pair of buckling braces on the %s', (backend) => {
  const cycle = async (drifts) => (await engineOf(backend)).cycle([bracePair.schema.parse(CHEVRON)], drifts);

  it('matches OpenSees', async () => {
    for (const [i, force] of (await cycle(DRIFTS)).entries()) expect(force / FORCES[i]).toBeCloseTo(1, 4);
  });

  it('loses the brace in tension when the range is spent, and the other on the way back', async () => {
    const edge = FRACTURE_RANGE - 0.06;
    const [, whole, buckledAlone, , ...gone] = await cycle([-0.06, edge - 1e-4, edge + 1e-4, 0, -0.07, 0.1]);
    const remaining = 0.3 * 220.88e6 * 0.00871 * (4.575 / LENGTH);
    expect(whole).toBeGreaterThan(5 * remaining);
    expect(buckledAlone / remaining).toBeCloseTo(1, 4);
    expect(gone.map(Math.abs)).toEqual([0, 0]);
  });

  it('reports the range used, which runs on through a chain', async () => {
    const stories = [{ mass: 1.5e6, height: 3.96, springs: [CHEVRON] }];
    const { demands, traces } = await (await engineOf(backend)).simulate({
      structure: structureSchema.parse({ damping: { ratio: 0.03, modes: [1, 1] }, timeStep: 0.005, stories }),
      motions: { kind: 'recorded', records: [shaking()] },
      motion: new Uint32Array(2),
      scale: Float64Array.of(1, 0.1),
      follows: Uint8Array.of(0, 1),
      freeVibration: 0,
      demands: ['fractureRatio'],
      trace: { channels: [{ response: 'drift', story: 0 }], interval: 0.005, instants: 1201 },
    });
    const used = (largest(traces[0]) - smallest(traces[0])) / FRACTURE_RANGE;
    expect(used).toBeGreaterThan(0.2);
    expect(demands.fractureRatio[1] / used).toBeCloseTo(1, 4);
  });
});

it('buckles a slender brace at 0.877 of its Euler load', async () => {
  const slender = bracePair.schema.parse({ ...CHEVRON, radiusOfGyration: 0.02, effectiveLengthFactor: 0.5, pairs: 3 });
  const strain = 0.877 * (Math.PI / ((0.5 * LENGTH) / 0.02)) ** 2;
  const drift = (strain * LENGTH ** 2) / 4.575;
  const [atBuckling, beyond] = await (await engineOf('cpu')).cycle([slender], [drift, 2 * drift]);
  const shear = 3 * 0.00871 * 2e11 * strain * (4.575 / LENGTH);
  expect(atBuckling / shear).toBeCloseTo(2, 9);
  expect(beyond / shear).toBeCloseTo(2 + 1 - 0.7 / 4, 9);
});

import { describe, expect, it } from 'vitest';
import { peak, sum } from '../../../src/numerics/arrays.ts';
import { brb } from '../../../src/structure/laws/brb.ts';
import { structureSchema } from '../../../src/structure/schema.ts';
import { BACKENDS, engineOf } from '../../support/engines.js';
import { simulate } from '../../support/histories.js';
import { run, shaking } from '../../support/study.js';
import { LIVES, offlineDamage } from '../fatigue/offline.js';

const CORE = {
  law: 'brb',
  coreArea: 0.004344,
  coreLength: 1.82,
  braces: 2,
  width: 4.575,
  height: 3.96,
  yieldStress: 322e6,
};
const CHEVRON = { ...CORE, braceArea: 0.015878 };
const LENGTH = Math.hypot(4.575, 3.96);
const COSINE = 4.575 / LENGTH;
const YIELD_STRAIN = 322e6 / 2e11;

// OpenSees 3.8.0: the chevron as two trusses in the plane, each a Series of Steel01 and Elastic, in steps of 2 µm.
const DRIFTS = [0.002, 0.01, 0.004, -0.02, -0.018, 0.04, -0.06, 0, 0.08, 0.07];
const FORCES = [667246, 2154660, 152924, -2262450, -1595200, 2478030, -2693610, 2046870, 2909180, -427043];

/** The drift and the story shear of the chevron at a plastic ductility and a stress over the yield stress. */
function pointAt(plastic, stress, supportStiffness = Infinity) {
  const shear = 2 * 0.004344 * 322e6 * stress * COSINE;
  const core = (plastic + stress) * YIELD_STRAIN * 1.82;
  const brace = (0.004344 * 322e6 * stress * (LENGTH - 1.82)) / (2e11 * 0.015878);
  return [(core + brace) / COSINE + shear / supportStiffness, shear];
}

describe.each(BACKENDS)('a buckling-restrained brace on the %s', (backend) => {
  const cycle = async (spring, drifts) => (await engineOf(backend)).cycle([brb.schema.parse(spring)], drifts);

  it('matches OpenSees', async () => {
    for (const [i, force] of (await cycle(CHEVRON, DRIFTS)).entries())
      expect(Math.abs(force - FORCES[i])).toBeLessThan(20);
  });

  it("hardens by Voce's law, behind a flexible support", async () => {
    const stressAt = (plastic) => 1 + (0.02 / 0.98) * plastic + 0.4 * (1 - Math.exp(-plastic / 10));
    const points = [0, 1, 10, 40].map((plastic) => pointAt(plastic, stressAt(plastic), 5e8));
    const spring = { ...CHEVRON, supportStiffness: 5e8, isotropic: { ratio: 1.4, ductility: 10 } };
    const forces = await cycle(
      spring,
      points.map(([drift]) => drift),
    );
    for (const [i, [, shear]] of points.entries()) expect(forces[i] / shear).toBeCloseTo(1, 4);
  });

  it("takes the elastic brace's own stretch from the core's", async () => {
    const stories = [{ mass: 1.5e6, height: 3.96, springs: [{ ...CHEVRON, b: 0 }] }];
    const { demands } = await simulate(backend, { damping: { ratio: 0.03, modes: [1, 1] }, stories }, [shaking()], {
      demands: ['peakDrift', 'peakDuctility'],
    });
    const [ductility] = demands.peakDuctility;
    expect(ductility).toBeGreaterThan(5);
    expect(pointAt(ductility - 1, 1)[0] / demands.peakDrift[0]).toBeCloseTo(1, backend === 'cpu' ? 9 : 5);
  });

  describe('in a frame', () => {
    const springs = [
      { law: 'elastic', k: 3e7 },
      { ...CORE, b: 0 },
    ];
    const structure = structureSchema.parse({
      damping: { ratio: 0.03, modes: [1, 1] },
      timeStep: 0.002,
      stories: [{ mass: 1.5e6, height: 3.96, springs }],
    });
    const demands = ['fatigueDamage', 'peakCoreStrain', 'residualDuctility', 'cumulativePlasticDuctility'];
    const { dt, acceleration } = shaking({ dt: 0.002, pga: 0.7 });

    // With a rigid brace, the core's strain is known from the traced drift.
    it.each([[[]], [[700, 1501, 1502, 2222]]])('gives the offline count of its history, cut at %j', async (cuts) => {
      const ends = [0, ...cuts, acceleration.length - 1];
      const records = ends.slice(1).map((end, i) => ({ dt, acceleration: acceleration.slice(ends[i], end + 1) }));
      const instants = acceleration.length;
      const outcome = await (await engineOf(backend)).simulate({
        structure,
        motions: { kind: 'recorded', records },
        motion: Uint32Array.from(records.keys()),
        scale: new Float64Array(records.length).fill(1),
        follows: Uint8Array.from(records.keys(), Math.sign),
        freeVibration: 0,
        demands,
        trace: { channels: [{ response: 'drift', story: 0 }], interval: dt, instants },
      });
      const history = [];
      for (const [event, record] of records.entries()) {
        const drifts = outcome.traces[0].subarray(event * instants, event * instants + record.acceleration.length);
        const strains = drifts.map((drift) => (drift * COSINE) / 1.82);
        history.push(...strains);
        const damage = Math.max(...Object.values(LIVES).map((life) => offlineDamage(history, life)));
        expect(outcome.demands.fatigueDamage[event] / damage).toBeCloseTo(1, 4);
        expect(outcome.demands.peakCoreStrain[event] / peak(strains)).toBeCloseTo(1, 4);
        expect(outcome.demands.residualDuctility[event]).toBeCloseTo(history.at(-1) / YIELD_STRAIN, 3);
      }
      let plastic = 0;
      const flows = history.map((strain) => {
        const [ductility, before] = [strain / YIELD_STRAIN, plastic];
        plastic = Math.min(Math.max(plastic, ductility - 1), ductility + 1);
        return Math.abs(plastic - before);
      });
      expect(sum(flows)).toBeGreaterThan(50);
      expect(outcome.demands.cumulativePlasticDuctility.at(-1) / sum(flows)).toBeCloseTo(1, 4);
    });
  });
});

it.each([
  [{ coreLength: 7 }, /coreLength cannot exceed/],
  [{ coreArea: 4344 }, /m²/],
  [{ yieldStress: 322 }, /in Pa/],
  [{ fatigue: { model: 'li', beta1: -4, beta2: -2 } }, /one curve/],
  [{ fatigue: { beta1: -4 } }, /both beta1 and beta2/],
  [
    {
      fatigue: {
        points: [
          [0.02, 100],
          [0.01, 500],
        ],
      },
    },
    /range rising/,
  ],
])('refuses %j', async (keys, message) => {
  const analysis = { type: 'cyclic', springs: [{ ...CHEVRON, ...keys }], drifts: [0.01] };
  await expect(run({ analysis })).rejects.toThrow(message);
});

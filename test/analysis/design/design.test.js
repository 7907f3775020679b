import { expect, test } from 'vitest';
import { Integration } from '../../../src/engine/kernels/integrator.ts';
import { linearSpace } from '../../../src/numerics/arrays.ts';
import { normalQuantile } from '../../../src/numerics/normal.ts';
import { presentAnalysis } from '../../../src/report/presenters/index.ts';
import { BACKENDS, engineOf } from '../../support/engines.js';
import { run } from '../../support/study.js';
import { driftWith, exceedance, files, RECORD, SIGMA, scaledStudy } from '../variants/oscillator.js';

const still = { freeVibration: 0 };
const parameters = { c: { min: 0, max: 1e6 } };

test.each(BACKENDS)('finds the damper of the closed form on the %s, in batches of one kernel', async (backend) => {
  const threshold = (await driftWith(3e5)) * Math.exp(-SIGMA * normalQuantile(0.2));
  const engine = await engineOf(backend);
  const batches = [];
  const simulate = (batch, control) => batches.push(batch) && engine.simulate(batch, control);
  const analysis = { type: 'design', parameters, target: { probability: 0.2 }, samples: 512, ...still };
  const result = await run(
    { ...scaledStudy('$c', threshold), analysis },
    { files, engine: { device: engine.device, simulate } },
  );
  expect(result.parameters.c / 3e5).toBeCloseTo(1, 1);
  expect(result.probability).toBeCloseTo(exceedance(await driftWith(result.parameters.c), threshold), 1.7);
  expect(result.histories).toBe(result.timing.histories);
  expect(new Set(batches[0].variables.c).size).toBe(17);
  expect(new Set(batches.map((batch) => new Integration(batch).key)).size).toBe(1);
});

test.each([
  [{ annualRate: 4e-4 }, { k0: 1e-4, k: 2.5 }],
  [{ probability: 0.02, years: 50 }, { points: [0.05, 0.5, 20].map((x) => [x, 1e-4 * x ** -2.5]) }],
])('meets %j under a hazard, as the closed form says', async (target, hazard) => {
  // The oscillator fails at a PGA in inverse proportion to its drift under the record.
  const { median } = await run(
    { motion: { records: ['motion.AT2'] }, analysis: { type: 'motions', samples: 1, files: 0 } },
    { files },
  );
  const rate = target.annualRate ?? -Math.log(1 - 0.02) / 50;
  const threshold = ((await driftWith(3e5)) * (rate / 1e-4) ** (-1 / 2.5)) / median.pga;
  const analysis = { type: 'design', parameters, target, samples: 1024, intensity: { measure: 'pga' }, ...still };
  const result = await run({ ...scaledStudy('$c', threshold), hazard, analysis }, { files });
  const truth = 1e-4 * ((median.pga * threshold) / (await driftWith(result.parameters.c))) ** -2.5;
  expect(result.parameters.c / 3e5).toBeCloseTo(1, 1);
  expect(result.annualRateInterval[0]).toBeLessThan(truth);
  expect(result.annualRateInterval[1]).toBeGreaterThan(truth);
  expect(result.annualRateInterval[1] / result.annualRateInterval[0]).toBeLessThan(1.2);
  expect(result.probability).toBe(target.years && -Math.expm1(-50 * result.annualRate));
  expect(presentAnalysis(result, result.study).headline).toContain(target.years ? 'in 50 years' : 'annual rate');
});

test('two dampers of a yielding frame match a full grid', async () => {
  const LIMIT = 0.06;
  const story = (fy, c) => ({
    mass: 1e5,
    height: 3,
    springs: [
      { law: 'bilinear', k: 1e7, fy, b: 0.1 },
      { law: 'viscous', c },
    ],
  });
  const structure = {
    damping: { ratio: 0.02 },
    timeStep: 0.025,
    stories: [story(6e4, '$lower'), story(3e4, '$upper')],
  };
  const study = { ...scaledStudy(0, LIMIT), structure };
  const bounds = { lower: { min: 0, max: 1e6, cost: 1 }, upper: { min: 0, max: 1e6, cost: 2 } };
  const analysis = { type: 'design', parameters: bounds, target: { probability: 0.2 }, samples: 256, ...still };
  const found = await run({ ...study, analysis }, { files, backend: 'gpu' });

  // Drift grows with the scale, so a design meets the target if it stands the scale that has that probability.
  const scale = Math.exp(-SIGMA * normalQuantile(0.2));
  const axis = linearSpace(0, 1e6, 51);
  const grid = axis.flatMap((lower) => axis.map((upper) => ({ lower, upper, cost: lower + 2 * upper })));
  const { demands } = await (await engineOf('cpu')).simulate({
    structure: found.study.structure,
    variables: Object.fromEntries(
      ['lower', 'upper'].map((name) => [name, Float64Array.from(grid, (point) => point[name])]),
    ),
    motions: { kind: 'recorded', records: [RECORD] },
    motion: new Uint32Array(grid.length),
    scale: new Float64Array(grid.length).fill(scale),
    demands: ['peakDrift'],
    ...still,
  });
  const [best] = grid
    .filter((_, i) => Math.max(demands.peakDrift[2 * i], demands.peakDrift[2 * i + 1]) < LIMIT)
    .sort((a, b) => a.cost - b.cost);
  expect(Math.min(best.lower, best.upper)).toBeGreaterThan(0);
  // No dearer than the grid's best, and cheaper by less than one cell of the grid costs.
  expect(found.cost).toBeLessThan(1.01 * best.cost);
  expect(found.cost).toBeGreaterThan(best.cost - 3 * axis[1]);
  for (const name in bounds) expect(Math.abs(found.parameters[name] - best[name])).toBeLessThan(4e4);
});

import { expect, test } from 'vitest';
import { sum } from '../../../src/numerics/arrays.ts';
import { normalCdf } from '../../../src/numerics/normal.ts';
import { presentAnalysis } from '../../../src/report/presenters/index.ts';
import { BACKENDS } from '../../support/engines.js';
import { run } from '../../support/study.js';
import { scaledStep } from './benchmarks.js';

/** x = s (cos 2πt − 1) for 0.6 s, s being lognormal with σ 0.4. */
function runStep(analysis, changes = {}, options = {}) {
  const { study, files } = scaledStep(2, {
    type: 'reliability',
    method: 'dpim',
    samples: 512,
    duration: 0.6,
    frames: 13,
    ...analysis,
  });
  return run({ ...study, ...changes }, { files, ...options });
}

test.each(BACKENDS)('on %s first-passage reliability follows the closed form, for every threshold', async (backend) => {
  const { limitStates, times, study } = await runStep({ samples: 2048 }, {}, { backend });
  for (const [k, { reliability, probability }] of limitStates.entries()) {
    const exact = times.map((t) =>
      normalCdf(Math.log(study.limitStates[k].peakDrift / (1 - Math.cos(2 * Math.PI * Math.min(t, 0.5)))) / 0.4),
    );
    for (const [frame, value] of reliability.entries()) expect(Math.abs(value - exact[frame])).toBeLessThan(0.01);
    expect(reliability[0]).toBe(1);
    expect(reliability.at(-1)).toBeCloseTo(1 - probability, 5);
  }
});

test('both back ends have the same points and the same answer', async () => {
  const [gpu, cpu] = [await runStep({}, {}, { backend: 'gpu' }), await runStep({})];
  expect(gpu.discrepancy).toBe(cpu.discrepancy);
  expect(gpu.limitStates.map(({ probability }) => probability)).toEqual(
    cpu.limitStates.map(({ probability }) => probability),
  );
  expect(gpu.responses[0].sd).toEqual(cpu.responses[0].sd.map((sd) => expect.closeTo(sd, 4)));
});

test('the density has unit area and the lognormal mean, which its interval holds', async () => {
  const [{ story, values, density, mean, meanInterval, outside }] = (await runStep({})).responses;
  const [cell, exact] = [values[1] - values[0], -2 * Math.exp(0.08)];
  expect(story).toBe(1);
  expect(outside).toBeLessThan(0.01);
  for (const row of density) expect(sum(row) * cell).toBeCloseTo(1 - outside / 2, 1.9);
  expect(sum(density[10].map((p, i) => p * values[i] * cell)) / exact).toBeCloseTo(1, 1.3);
  expect(mean[10] / exact).toBeCloseTo(1, 2);
  expect(meanInterval[10][0]).toBeLessThan(exact);
  expect(meanInterval[10][1]).toBeGreaterThan(exact);
});

test('smoothing moves only the smoothed probability, and towards the unsmoothed one as it shrinks', async () => {
  const [sharp, broad] = [
    (await runStep({ smoothing: 1e-4 })).limitStates[1],
    (await runStep({ smoothing: 3 })).limitStates[1],
  ];
  expect(broad.probability).toBe(sharp.probability);
  expect(sharp.smoothedProbability).toBeCloseTo(sharp.probability, 3);
  expect(broad.smoothedProbability).toBeGreaterThan(1.2 * broad.probability);
});

test('a collapse reaches every threshold from then on', async () => {
  const { study } = scaledStep(2);
  const result = await runStep({}, { structure: { ...study.structure, collapseDriftRatio: 0.002 } });
  for (const { probability, smoothedProbability, reliability } of result.limitStates) {
    expect(Math.abs(probability - 0.5)).toBeLessThan(0.03);
    expect(smoothedProbability).toBeGreaterThanOrEqual(probability - 1e-12);
    expect(reliability.at(-1)).toBeCloseTo(1 - probability, 5);
  }
});

test('a discrete variable gets its stated probability', async () => {
  const variables = {
    s0: { distribution: 'discrete', values: [1, 3], probabilities: [0.77, 0.23] },
    s1: { distribution: 'uniform', min: 0.9, max: 1.1 },
  };
  const { limitStates } = await runStep({}, { variables });
  expect(Math.abs(limitStates[1].probability - 0.23)).toBeLessThan(0.01);
});

test('a study with nothing random, and fewer samples than replicates, gives plain numbers', async () => {
  const result = await runStep({ samples: 3 }, { variables: { s0: 1, s1: 1.5 } });
  expect(result).toMatchObject({ samples: 3, replicates: 3, discrepancy: 0 });
  expect(result.limitStates.map(({ probability }) => probability)).toEqual([1, 0, 0]);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test('only a single threshold on a running peak has a curve over time', async () => {
  const limitStates = [
    { name: 'roof', peakRoofDisplacement: 3 },
    { name: 'drift', peakDrift: 3 },
  ];
  const result = await runStep({}, { limitStates });
  expect(result.limitStates.map(({ reliability }) => reliability?.length)).toEqual([undefined, 13]);
  const [figure] = presentAnalysis(result, result.study).figures;
  expect(new Set(figure.layers.map(({ name }) => name))).toEqual(new Set(['drift']));
});

test('Monte Carlo beside it is that of method monte-carlo, and both are shown after each replicate', async () => {
  const shown = new Set();
  const rows = [];
  const watch = {
    onProgress: ({ estimates }) => shown.add(estimates),
    output: { writeRows: (part) => rows.push(part) },
  };
  const result = await runStep({ samples: 203, replicates: 4, monteCarlo: true }, {}, watch);
  const { study, files } = scaledStep(2, { type: 'reliability', method: 'monte-carlo', samples: 203 });
  expect((await run(study, { files })).limitStates).toMatchObject(
    result.monteCarlo.limitStates.map(({ probability, interval }) => ({ probability, interval })),
  );
  expect([...shown].filter((estimates) => estimates.length === 6)).toHaveLength(4);

  const column = (name) => rows.flatMap((part) => [...part[name]]);
  expect(new Set(column('replicate'))).toEqual(new Set([1, 2, 3, 4]));
  const failed = column('limitStates.state 1');
  expect(sum(column('weight').map((weight, i) => weight * failed[i])) / 203).toBeCloseTo(
    result.limitStates[0].probability,
    12,
  );
});

test.each([
  [{ responses: [{ response: 'drift', story: 2 }] }, /no story 2/],
  [{ responses: [{ response: 'ground', story: 1 }] }, /no story/],
  [{ samples: 1e7 }, /sobol/],
])('%j is refused', async (analysis, message) => {
  await expect(runStep(analysis)).rejects.toThrow(message);
});

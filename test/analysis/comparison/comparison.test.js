import { expect, test } from 'vitest';
import { scoreTrials, winnerOf } from '../../../src/analysis/comparison/errors.ts';
import { presentAnalysis } from '../../../src/report/presenters/index.ts';
import { run } from '../../support/study.js';
import { scaledStep } from '../dpim/benchmarks.js';

test("Monte Carlo's error is 1 / √N, and in two variables the even point sets beat it", async () => {
  const { study, files, probabilities } = scaledStep(2, {
    type: 'comparison',
    samples: 256,
    budgets: 2,
    replicates: 40,
  });
  const result = await run(study, { files });
  expect(result.samples).toBe(result.timing.histories);
  expect(result.limitStates.map(({ probability }) => probability)).toEqual(
    probabilities.map((p) => expect.closeTo(p, 2)),
  );

  const [dpim, sobol, monteCarlo] = result.methods.map(({ budgets }) => budgets);
  for (const { samples, error } of monteCarlo) expect(Math.abs(error * Math.sqrt(samples) - 1)).toBeLessThan(0.25);
  for (const budgets of [dpim, sobol]) expect(budgets[1].interval[1]).toBeLessThan(monteCarlo[1].interval[0]);
  expect([result.winner.bySamples.method, ...result.winner.bySamples.tied]).not.toContain('monte-carlo');
  expect(presentAnalysis(result, result.study).figures.map(({ x }) => x.label)).toEqual(['Samples', 'Time']);
});

test('any method can win, and one that is within noise is named', () => {
  const reference = [{ name: 'half', probability: 0.5 }];
  const method = (name, miss, seconds) => ({
    method: name,
    budgets: [
      scoreTrials(
        100,
        [-1.2, -0.8, 0.8, 1.2, -1, 1].map((by) => ({ probabilities: [0.5 + by * miss], seconds })),
        reference,
      ),
    ],
  });
  const methods = [method('dpim', 0.0105, 100), method('sobol', 0.01, 50), method('monte-carlo', 0.03, 1)];
  expect(winnerOf(methods, () => 1)).toEqual({ method: 'sobol', tied: ['dpim'] });
  expect(winnerOf(methods, ({ seconds }) => Math.sqrt(seconds))).toEqual({ method: 'monte-carlo', tied: [] });
});

test('thresholds that no sample reaches are refused', async () => {
  const { study, files } = scaledStep(1, { type: 'comparison', samples: 4 });
  await expect(run({ ...study, limitStates: [{ name: 'far', peakDrift: 90 }] }, { files })).rejects.toThrow(
    /Choose a threshold/,
  );
});

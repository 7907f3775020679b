import { expect, test } from 'vitest';
import { BACKENDS } from '../../support/engines.js';
import { run } from '../../support/study.js';
import { coverage, densityError, freeOscillator, scaledStep, whiteNoise } from './benchmarks.js';

test.each(BACKENDS)("on %s the authors' oscillator has its exact density, mean and sd", async (backend) => {
  const { study, files, cdf, mean, sd } = freeOscillator({
    samples: 2048,
    replicates: 1,
    duration: 1.5,
    frames: 4,
    freeVibration: 1.5,
  });
  const { times, responses } = await run(study, { files, backend });
  expect(times).toEqual([0, 0.5, 1, 1.5]);
  for (const frame of [1, 2, 3]) {
    expect(densityError(responses[0], frame, (x) => cdf(x, times[frame]))).toBeLessThan(0.03);
    expect(responses[0].mean[frame]).toBeCloseTo(mean(times[frame]), 4);
    expect(responses[0].sd[frame]).toBeCloseTo(sd(times[frame]), 4);
  }
});

test('an oscillator under white noise has the variance of Caughey and Stumpf', async () => {
  const { study, files, variance } = whiteNoise({ samples: 128, replicates: 1 });
  const { times, responses } = await run(study, { files });
  for (const [frame, time] of [...times.entries()].slice(1)) {
    expect(responses[0].sd[frame] ** 2 / variance(time)).toBeCloseTo(1, 2);
  }
});

test.each([
  ['monte-carlo', {}],
  ['sobol', {}],
  ['dpim', { responses: [], frames: 2 }],
])('over 200 seeds the intervals of %s hold the truth 90 to 99 times in 100', async (method, options) => {
  const problem = scaledStep(2, { type: 'reliability', method, samples: 256, ...options });
  for (const share of await coverage((study, files) => run(study, { files, backend: 'wasm' }), problem, 200)) {
    expect(share).toBeGreaterThanOrEqual(0.9);
    expect(share).toBeLessThanOrEqual(0.99);
  }
});

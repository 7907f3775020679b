// The figures of docs/validation/near-fault.md that have an exact answer.
//
//   node scripts/validate/near-fault.mjs [--seeds 200]

import { coverage, densityError, freeOscillator, scaledStep, whiteNoise } from '../../test/analysis/dpim/benchmarks.js';
import { option, source } from '../bench/support.mjs';

const { openEngine } = await source('src/node/open-engine.ts');
const { runStudy } = await source('src/run/driver.ts');
const { memoryFiles } = await source('src/run/memory-files.ts');
const { fitNearFault } = await source('src/motion/fit/index.ts');
const { readRecord } = await source('src/motion/formats/read.ts');

const engines = {
  gpu: await openEngine({ backend: 'gpu', quiet: true }),
  wasm: await openEngine({ backend: 'wasm', threads: 1 }),
  cpu: await openEngine({ backend: 'cpu', threads: 1 }),
};
const run = (study, files, backend = 'cpu') => runStudy(study, { files: memoryFiles(files), engine: engines[backend] });

for (const backend of Object.keys(engines)) {
  for (const samples of [1024, 4096]) {
    const { study, files, cdf, mean, sd } = freeOscillator({ samples, replicates: 1, frames: 4 });
    const { times, responses } = await run(study, files, backend);
    const worst = (error) => Math.max(...[1, 2, 3].map((frame) => Math.abs(error(frame, times[frame])))).toPrecision(2);
    const density = [1, 2, 3].map((frame) => densityError(responses[0], frame, (x) => cdf(x, times[frame])).toFixed(3));
    console.log(
      `0.1 cos ωt, ${backend}, ${samples} points: density off by ${density.join(', ')} at 1, 2 and 3 s;`,
      `mean by ${worst((frame, t) => responses[0].mean[frame] - mean(t))} m,`,
      `sd by ${worst((frame, t) => responses[0].sd[frame] - sd(t))} m`,
    );
  }
  const { study, files, variance } = whiteNoise({ samples: 128, replicates: 1 });
  const { times, responses } = await run(study, files, backend);
  const ratios = times.map((t, frame) => (responses[0].sd[frame] ** 2 / variance(t)).toFixed(4));
  console.log(`White noise, ${backend}: variance over the exact one ${ratios.slice(1).join(', ')}`);
}

const scenario = { magnitude: 7.6, distance: 10 };
const known = { pulsePeriod: 6.72, pulseCycles: 2.35, pulseTime: 25.69, pulsePhase: 2.32, pgvError: 0 };
Object.assign(known, { envelopeTime: 25.63, envelopeRise: 2.59, envelopeDecay: 0.09, residualRatio: 0.4 });
const drawn = [];
await runStudy(
  { version: 1, motion: { model: 'near-fault', ...scenario, ...known }, analysis: { type: 'motions', samples: 34 } },
  {
    engine: engines.cpu,
    files: memoryFiles({}),
    output: { writeFile: (name, text) => void drawn.push(...readRecord(Buffer.from(text), name)) },
  },
);
console.log(`The fit of ${drawn.length} synthetic motions:`);
for (const [key, { mean, sd }] of Object.entries(fitNearFault(drawn, scenario).statistics))
  console.log(`  ${key}: ${known[key]} found as ${mean.toFixed(3)} ± ${sd.toFixed(3)}`);

const seeds = Number(option('--seeds', 200));
console.log(`Coverage over ${seeds} seeds of 512 samples, at probabilities 0.3, 0.1 and 0.02:`);
for (const variables of [1, 3, 9]) {
  for (const [method, options] of [['monte-carlo'], ['sobol'], ['dpim', { responses: [], frames: 2 }]]) {
    const shares = await coverage(
      run,
      scaledStep(variables, { type: 'reliability', method, samples: 512, ...options }),
      seeds,
    );
    console.log(`  ${variables} variables, ${method}: ${shares.join(', ')}`);
  }
}
process.exit();

// The 20-story frame on each back end and in vectorised C, in seconds of shaking per CPU second.
//
//   npm run bench -- kernel [--records DIR] [--samples 16384] [--backend gpu,wasm,cpu] [--baseline FILE.c]

import {
  backends,
  baselineRate,
  baselineShaking,
  middleOf,
  option,
  peakMegabytes,
  source,
  timed,
  tower,
  whole,
} from './support.mjs';

const { openEngine } = await source('src/node/open-engine.ts');
const { runStudy } = await source('src/run/driver.ts');
const { diskFiles } = await source('src/node/disk-files.ts');
const { memoryFiles } = await source('src/run/memory-files.ts');
const { writeAt2 } = await source('src/motion/formats/peer.ts');

const folder = option('--records');
const { structure, records } = await tower();
const files = folder
  ? diskFiles()
  : memoryFiles(Object.fromEntries(records.map((record, i) => [`${i}.AT2`, writeAt2(record, 'Synthetic')])));
const study = (samples) => ({
  version: 1,
  variables: { scale: { distribution: 'lognormal', median: 1, sigma: 0.4 } },
  structure,
  motion: { records: [{ file: folder ?? '*.AT2', scale: '$scale' }] },
  limitStates: [{ name: 'damage', peakDriftRatio: 0.02 }],
  analysis: { type: 'reliability', method: 'monte-carlo', samples },
});

/** A whole Monte Carlo study, less the reading of its records, and once its kernel is compiled: the median of three. */
async function measure(backend, samples) {
  const engine = await openEngine({ backend, quiet: true });
  const run = (count) => timed(() => runStudy(study(count), { files, engine }));
  // Large enough to reach every worker, each of which compiles the kernel for itself.
  await run(Math.min(samples, 2048));
  const startUp = await run(1);
  const runs = [await run(samples), await run(samples), await run(samples)];
  const { cpu, wall, result } = middleOf(runs, ({ cpu }) => cpu);
  await engine.close();
  return { name: engine.device.name, samples, wall, rate: result.timing.shakingSeconds / (cpu - startUp.cpu) };
}

const baseline = baselineShaking(baselineRate());
console.log(
  `Monte Carlo on the 20-story frame under ${folder ?? 'synthetic records'}, in seconds of shaking a CPU second`,
);
console.log(`  C baseline at 5 ms: ${whole(baseline)}`);
const samples = Number(option('--samples', 16_384));
for (const backend of backends()) {
  const count = backend === 'cpu' ? Math.ceil(samples / 4) : samples;
  const { name, wall, rate } = await measure(backend, count);
  console.log(
    `  ${backend}, ${name}: ${whole(rate)}, ${(rate / baseline).toFixed(3)} of the baseline; ${whole(count)} samples in ${wall.toFixed(1)} s`,
  );
}
console.log(`Peak memory of the whole process: ${peakMegabytes()} MB`);
process.exit();

// The 5,000-sample importance study of Sonwani et al. (2021) on the chevron frame, and the share of synthesis in it.
//
//   npm run bench -- point-source [--samples 5000] [--backend gpu|wasm|cpu]
//   npm run bench -- point-source --memory     the peak memory of 100,000 samples instead, which takes minutes

import { readExample } from '../validate/example.mjs';
import { baselineRate, baselineShaking, option, peakMegabytes, source, timed } from './support.mjs';

const { openEngine } = await source('src/node/open-engine.ts');
const { runStudy } = await source('src/run/driver.ts');
const { memoryFiles } = await source('src/run/memory-files.ts');

const example = readExample('braced-frames');
const engine = await openEngine({ backend: option('--backend', 'gpu'), quiet: true });
const count = (value) => Math.round(value).toLocaleString('en-US');

function runChevron(samples, onBatch = () => {}) {
  const simulate = (batch, control) => {
    onBatch(batch);
    return engine.simulate(batch, control);
  };
  const study = { ...example, variants: undefined, analysis: { ...example.analysis, samples } };
  return runStudy(study, { files: memoryFiles({}), engine: { device: engine.device, simulate } });
}

/** Synthesis is timed with one pass over each motion for its peaks, so the figure is an upper bound. */
async function timeSynthesis(batches) {
  const { cpu } = await timed(async () => {
    for (const { motions } of batches) await engine.measure(motions, { periods: [], damping: 0.05 });
  });
  return cpu;
}

async function reportSpeed(samples) {
  // The kernels are compiled first.
  const batches = [];
  await runChevron(200, (batch) => batches.push(batch));
  await timeSynthesis(batches.splice(0));

  const { result, cpu, wall } = await timed(() => runChevron(samples, (batch) => batches.push(batch)));
  const synthesis = await timeSynthesis(batches);
  const { shakingSeconds } = result.timing;
  const ratio = shakingSeconds / cpu / baselineShaking(baselineRate(), example.structure.stories.length);
  console.log(`${count(samples)} samples in ${cpu.toFixed(1)} CPU s and ${wall.toFixed(1)} s`);
  console.log(`Synthesis takes ${synthesis.toFixed(1)} CPU s, ${((100 * synthesis) / cpu).toFixed(0)}% of that.`);
  console.log(
    `${count(shakingSeconds / cpu)} s of shaking a CPU second, at a step of ${(1000 * result.timeStep.max).toFixed(2)} ms: ` +
      `${ratio.toPrecision(2)} times the C baseline, which only integrates, on as many stories at 5 ms.`,
  );
}

async function reportMemory(samples) {
  const { cpu } = await timed(() => runChevron(samples));
  console.log(`${count(samples)} samples in ${cpu.toFixed(1)} CPU s, with ${count(peakMegabytes())} MB at the peak`);
}

console.log(`Point-source importance sampling on ${engine.device.name}`);
if (process.argv.includes('--memory')) await reportMemory(Number(option('--samples', 100_000)));
else await reportSpeed(Number(option('--samples', 5000)));
process.exit();

// DPIM on the 20-story frame under near-fault motions: the shares of synthesis, integration and statistics.
//
//   npm run bench -- near-fault [--samples 8192] [--backend gpu|wasm|cpu]
//   npm run bench -- near-fault --memory     the peak memory of 100,000 samples instead

import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import {
  baselineRate,
  baselineShaking,
  whole as count,
  inTurns,
  option,
  peakMegabytes,
  source,
  timed,
  tower,
} from './support.mjs';

/** Integration alone is timed on this many of the motions, made beforehand. */
const STORED_MOTIONS = 128;

const { openEngine } = await source('src/node/open-engine.ts');
const { runStudy } = await source('src/run/driver.ts');
const { memoryFiles } = await source('src/run/memory-files.ts');
const { pickMotions } = await source('src/motion/motions.ts');
const { gfPoints } = await source('src/sampling/gf-points.ts');
const { randomStream } = await source('src/sampling/stream.ts');

const file = new URL('../../examples/near-fault-tower/study.yaml', import.meta.url);
// The frame of the `kernel` benchmark, which has numbers where the example has its variable `strength`.
const example = { ...parse(readFileSync(file, 'utf8')), variables: {}, structure: (await tower([])).structure };
const engine = await openEngine({ backend: option('--backend', 'gpu'), quiet: true });

/** Runs the example without its Monte Carlo, showing each batch to `onBatch`. */
function runExample(samples, onBatch = () => {}) {
  const watched = {
    device: engine.device,
    nearest: (request, control) => engine.nearest(request, control),
    simulate(batch, control) {
      onBatch(batch);
      return engine.simulate(batch, control);
    },
  };
  const analysis = { ...example.analysis, samples, monteCarlo: false };
  return runStudy({ ...example, analysis }, { files: memoryFiles({}), engine: watched });
}

const cpuOf = async (work) => (await timed(work)).cpu;

function replay(batches, change) {
  return cpuOf(async () => {
    for (const batch of batches) await engine.simulate({ ...batch, trace: undefined, ...change(batch) });
  });
}

function timePoints(sets, points) {
  const request = { count: points / sets, nearest: (each) => engine.nearest(each) };
  return cpuOf(async () => {
    for (let set = 0; set < sets; set++)
      await gfPoints({ dimensions: 9, noiseKeys: 0 }, randomStream(set, 'bench'), request);
  });
}

async function reportShares(samples) {
  // The kernels are compiled first.
  const batches = [];
  await runExample(64, (batch) => batches.push(batch));
  await replay(batches.splice(0).slice(0, 1), () => ({}));

  const dpim = await runExample(samples, (batch) => batches.push(batch));
  const analysis = { type: 'reliability', method: 'monte-carlo', samples };
  const runPlain = () => runStudy({ ...example, analysis }, { files: memoryFiles({}), engine });
  const monteCarlo = await runPlain();
  const first = Array.from({ length: Math.min(STORED_MOTIONS, batches[0].motions.count) }, (_, i) => i);
  const records = await engine.synthesise(pickMotions(batches[0].motions, first));
  const stored = ({ motion }) => ({
    motions: { kind: 'recorded', records },
    motion: motion.map((i) => i % records.length),
  });
  await replay(batches.slice(0, 1), stored);
  const { whole, plain, integration, simulation, points, baseline } = await inTurns({
    whole: () => cpuOf(() => runExample(samples)),
    baseline: () => baselineShaking(baselineRate()),
    plain: () => cpuOf(runPlain),
    integration: () => replay(batches, stored),
    simulation: () => replay(batches, () => ({})),
    points: () => timePoints(8, samples),
  });
  const parts = {
    points,
    synthesis: simulation - integration,
    integration,
    statistics: whole - simulation - points,
  };

  console.log(`${count(samples)} samples in ${whole.toFixed(1)} CPU s`);
  for (const [name, cpu] of Object.entries(parts)) {
    console.log(
      `  ${name.padEnd(12)} ${cpu.toFixed(2).padStart(6)} CPU s ${((100 * cpu) / whole).toFixed(0).padStart(4)}%`,
    );
  }
  console.log(`The whole takes ${(whole / integration).toFixed(2)} times the integration alone.`);
  const rates = {
    'DPIM with p(x, t)': dpim.timing.shakingSeconds / whole,
    'Monte Carlo': monteCarlo.timing.shakingSeconds / plain,
  };
  for (const [name, shaking] of Object.entries(rates)) {
    console.log(
      `${name}: ${count(shaking)} s of shaking a CPU second, ${(shaking / baseline).toFixed(2)} of the C baseline`,
    );
  }
  const [replicated, single] = [await timePoints(8, 16384), await timePoints(1, 16384)];
  console.log(
    `16,384 GF points in 9 dimensions take ${replicated.toFixed(1)} CPU s as 8 replicates and ${single.toFixed(1)} as one set; ` +
      `simulating them takes ${((simulation * 16384) / samples).toFixed(1)}.`,
  );
}

async function reportMemory(samples) {
  const { cpu } = await timed(() => runExample(samples));
  console.log(`${count(samples)} samples in ${cpu.toFixed(1)} CPU s, with ${count(peakMegabytes())} MB at the peak`);
}

console.log(`Near-fault DPIM on ${engine.device.name}`);
if (process.argv.includes('--memory')) await reportMemory(Number(option('--samples', 100_000)));
else await reportShares(Number(option('--samples', 8192)));
await engine.close();

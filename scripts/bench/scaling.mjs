// The rate of every law, and cost against stories and against samples.
//
//   npm run bench -- scaling [--backend gpu,wasm,cpu] [--only laws,stories,samples] [--seconds 2] [--samples 1000000]
//
// A rate is taken on a batch of at least so many CPU seconds, and the last table goes up to so many samples.

import { availableParallelism } from 'node:os';
import { frame, SPRINGS } from './frames.mjs';
import { backends, option, source, timed, tower, whole } from './support.mjs';

// Mesa keeps compiled kernels on disk, which would hide the time to compile.
process.env.MESA_SHADER_CACHE_DISABLE = 'true';

const { openEngine } = await source('src/node/open-engine.ts');
const { historiesOf } = await source('src/bench/workload.ts');

const SECONDS = Number(option('--seconds', 2));
const MOST_SAMPLES = Number(option('--samples', 1e6));
const workload = await tower();
let engine;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

async function run(structure, count, demands = ['peakDrift']) {
  const batch = { ...historiesOf({ ...workload, structure }, count), demands };
  const { result, cpu, wall } = await timed(() => engine.simulate(batch));
  const steps = result.duration.reduce((total, seconds, i) => total + seconds / result.timeStep[i], 0);
  return { cpu, wall, steps, shaking: result.duration.reduce((a, b) => a + b), step: result.timeStep[0] };
}

/** Each worker compiles the kernel for itself, which is no part of a rate. */
const warmUp = (structure, demands) => run(structure, 64 * availableParallelism(), demands);

/** Grows the batch until it takes long enough. */
async function rates(name, structure, demands) {
  const first = await run(structure, 1, demands);
  await warmUp(structure, demands);
  let last;
  for (let count = 64; !(last?.cpu > SECONDS); count *= last.cpu < SECONDS / 4 ? 4 : 2)
    last = await run(structure, count, demands);
  const millions = (structure.stories.length * last.steps) / last.cpu / 1e6;
  row(name, (1000 * last.step).toPrecision(2), whole(millions), whole(last.shaking / last.cpu), first.wall.toFixed(1));
}

const RATES = ['step, ms', 'million story-steps a CPU second', 'seconds of shaking a CPU second', 'first history, s'];
const tables = {
  async laws() {
    row('law, 20 stories', ...RATES);
    for (const law of Object.keys(SPRINGS))
      await rates(law, frame(law, 20), law.includes('fatigue') ? ['peakDrift', 'fatigueDamage'] : undefined);
  },
  async stories() {
    row('stories, bouc-wen', ...RATES);
    for (const stories of [1, 2, 5, 10, 30, 50, 100]) await rates(stories, frame('bouc-wen', stories));
  },
  async samples() {
    row('histories of the 20-story frame', 'seconds', 'CPU seconds', 'histories a second');
    await warmUp(workload.structure);
    const most = Math.min(MOST_SAMPLES, engine.device.backend === 'cpu' ? 1e5 : Infinity);
    for (let count = Math.min(1e3, most); count <= most; count *= 10) {
      const { wall, cpu } = await run(workload.structure, count);
      row(whole(count), wall.toPrecision(3), cpu.toPrecision(3), whole(count / wall));
    }
  },
};

for (const backend of backends()) {
  engine = await openEngine({ backend, quiet: true });
  for (const name of option('--only')?.split(',') ?? Object.keys(tables)) {
    console.log(`\nOn ${backend}, ${engine.device.name}`);
    await tables[name]();
  }
  await engine.close();
}
process.exit();

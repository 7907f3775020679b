// The CPU time of one motion from each stochastic model: drawing its recipe, and making it on each back end.
//
//   npm run bench -- synthesis [--samples 2000] [--backend gpu,wasm,cpu]

import { backends, baselineRate, option, source, timed } from './support.mjs';

const { modelMotionSchema, modelSource } = await source('src/motion/models/table.ts');
const { randomPoints } = await source('src/sampling/points.ts');
const { randomStream } = await source('src/sampling/stream.ts');
const { findAdapter, waitGently } = await source('src/node/dawn.ts');
const { describeAdapter } = await source('src/engine/gpu/adapter.ts');
const { Gpu } = await source('src/engine/gpu/gpu.ts');
const { ProcessorDevice } = await source('src/engine/processor/device.ts');
const { motionsOnDevice } = await source('src/engine/kernels/motions.ts');
const { motionGroups } = await source('src/engine/parts.ts');
const { pickMotions } = await source('src/motion/motions.ts');

const SAMPLES = Number(option('--samples', 2000));
const CASES = {
  'near-fault': { model: 'near-fault', magnitude: 7.6, distance: 10 },
  'near-fault, independent phases': { model: 'near-fault', magnitude: 7.6, distance: 10, phases: 'independent' },
  'point-source, M 7': { model: 'point-source', magnitude: 7, distance: 10 },
  'point-source, M 6 to 9': {
    model: 'point-source',
    magnitude: { distribution: 'exponential', rate: 0.9 * Math.LN10, min: 6, max: 9 },
    distance: 10,
  },
};

function draw(motion) {
  const model = modelSource(modelMotionSchema.parse(motion));
  const dimensions = model.inputs.length;
  const space = { dimensions, noiseKeys: model.noiseKeys };
  const { normal, noise } = randomPoints(space, randomStream(1, 'benchmark'), 0, SAMPLES);
  const columns = model.inputs.map(({ name, distribution }, j) => [
    name,
    new Float64Array(SAMPLES).map((_, i) => distribution.fromNormal(normal[i * dimensions + j])),
  ]);
  return model.draw(SAMPLES, Object.fromEntries(columns), noise).motions;
}

/** The least of three runs, which leaves out compiling. */
async function microsecondsEach(count, work) {
  let least = Infinity;
  for (let run = 0; run < 3; run++) least = Math.min(least, (await timed(work)).cpu);
  return Math.round((1e6 * least) / count);
}

/** Held to the end, as an adapter works only while what found it lives. */
let dawn;

async function deviceOf(backend) {
  if (backend !== 'gpu') return new ProcessorDevice(backend === 'cpu');
  dawn = await findAdapter(undefined, true);
  if (!dawn) throw new Error('No WebGPU adapter was found. --backend wasm,cpu needs none.');
  const info = describeAdapter(dawn.adapter);
  console.log(`gpu is ${info.name}.`);
  return new Gpu(await dawn.adapter.requestDevice(), { info, wait: waitGently });
}

/** Leaves the motions on the device, as a simulation does. */
async function make(device, groups) {
  for (const motions of groups) await device.scope(() => motionsOnDevice(device, motions).then(() => device.idle()));
}

const devices = {};
for (const backend of backends()) devices[backend] = await deviceOf(backend);

const rows = {};
for (const [label, motion] of Object.entries(CASES)) {
  const motions = draw(motion);
  rows[label] = {
    points: Math.round(motions.points.reduce((total, points) => total + points) / SAMPLES),
    recipe: await microsecondsEach(SAMPLES, () => draw(motion)),
  };
  for (const [backend, device] of Object.entries(devices)) {
    const groups = motionGroups(motions, device.bufferWords).map((group) => pickMotions(motions, group));
    rows[label][backend] = await microsecondsEach(SAMPLES, () => make(device, groups));
  }
}
console.log('CPU microseconds a motion');
console.table(rows);
console.log(`The C baseline takes 20 stories through 81.92 s in ${Math.round((1e6 * 20 * 16384) / baselineRate())}.`);
process.exit();

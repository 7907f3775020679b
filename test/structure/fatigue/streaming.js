// The kernels' rainflow count and Miner's sum, outside any building.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { afterAll } from 'vitest';
import { describeAdapter } from '../../../src/engine/gpu/adapter.ts';
import { Gpu } from '../../../src/engine/gpu/gpu.ts';
import { workgroups } from '../../../src/engine/kernels/device.ts';
import { ProcessorDevice } from '../../../src/engine/processor/device.ts';
import { shaders } from '../../../src/kernel/shaders.ts';
import { findAdapter, waitGently } from '../../../src/node/dawn.ts';
import { fatigueParameters } from '../../../src/structure/laws/fatigue.ts';

/** The reversals that the count has room for. */
export const STACK = 64;

const words = { storage: d.arrayOf(d.f32), access: 'mutable' };
const layout = tgpu.bindGroupLayout({ given: words, strains: words, starts: words, stacks: words });
const text = `
  var<private> history: u32;
  fn loadMemory(word: u32) -> f32 { return stacks[history * MEMORY + word]; }
  fn storeMemory(word: u32, value: f32) { stacks[history * MEMORY + word] = value; }

  @compute @workgroup_size(WORKGROUP_SIZE)
  fn main(@builtin(global_invocation_id) id: vec3u) {
    history = id.x;
    var points: array<TestPoint, 4>;
    for (var i = 0; i < 4; i++) { points[i] = TestPoint(given[3 + 2 * i], given[4 + 2 * i]); }
    let fatigue = fatigueOf(FatigueParameters(i32(MODEL), Line(given[1], given[2]), points, i32(POINTS), given[0]));
    var count: Rainflow;
    for (var i = u32(starts[id.x]); i < u32(starts[id.x + 1]); i++) {
      followStrain(fatigue, &count, strains[i]);
      strains[i] = minersIndex(fatigue, count);
    }
  }`;
const sources = [...shaders('laws/parts/fatigue', 'laws/parts/rainflow'), { file: 'streaming.js', text }];

const dawn = await findAdapter(undefined, true);
const devices = {
  gpu: new Gpu(await dawn.adapter.requestDevice(), { info: describeAdapter(dawn.adapter), wait: waitGently }),
  wasm: new ProcessorDevice(false),
  cpu: new ProcessorDevice(true),
};
afterAll(() => {
  devices.gpu.device.destroy();
  dawn.instance = undefined;
});

/** The index after every point of each history of strain, so that it is checked wherever an event might end. */
export async function streamingCount(backend, keys, histories) {
  const device = devices[backend];
  const { model, line, points, pointCount, error } = fatigueParameters(keys);
  const provide = () => ({ MODEL: model, POINTS: pointCount });
  const kernel = { key: `rainflow ${model} ${pointCount}`, layout, sources, provide };
  const groups = workgroups(device, histories.length);
  // The spare lanes of the last workgroup get empty histories.
  const starts = [0];
  for (let i = 0; i < groups * device.workgroupSize; i++) starts.push(starts[i] + (histories[i]?.length ?? 0));
  const indices = await device.scope(() => {
    const buffers = {
      given: device.storage(Float64Array.of(error, line.beta1, line.beta2, ...points.flatMap(Object.values))),
      strains: device.storage(Float64Array.from(histories.flat())),
      starts: device.storage(Float64Array.from(starts)),
      stacks: device.storage(STACK * starts.length),
    };
    device.dispatch(kernel, buffers, groups);
    return device.floats(buffers.strains, starts.at(-1));
  });
  return histories.map((_, i) => [...indices.subarray(starts[i], starts[i + 1])]);
}

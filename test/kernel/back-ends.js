// Runs one WGSL text in every way: as it is written, by the adapter's own compiler, and through ours.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { compileKernel } from '../../src/engine/kernels/device.ts';
import { ProcessorDevice } from '../../src/engine/processor/device.ts';
import { emitWgsl } from '../../src/kernel/wgsl.ts';
import { findAdapter, waitGently } from '../../src/node/dawn.ts';

export const LANES = 32;
const WORKGROUP_SIZE = 16;

const Cell = d.struct({ x: d.f32, v: d.vec3f, list: d.arrayOf(d.f32, 3) }).$name('Cell');
export const CELL_WORDS = d.sizeOf(Cell) / 4;

const layout = tgpu.bindGroupLayout({
  floats: { storage: d.arrayOf(d.vec4f) },
  words: { storage: d.arrayOf(d.u32) },
  cells: { storage: d.arrayOf(Cell), access: 'mutable' },
  reals: { storage: d.arrayOf(d.f32), access: 'mutable' },
  wholes: { storage: d.arrayOf(d.u32), access: 'mutable' },
  sums: { storage: d.arrayOf(d.atomic(d.u32)), access: 'mutable' },
});
const OUTPUTS = ['cells', 'reals', 'wholes', 'sums'];

const kernelOf = (text) => ({ key: text, layout, sources: [{ file: 'test.wgsl', text }] });

/** The sign of a zero is left open by WGSL. */
const listed = (numbers) => Array.from(numbers, (number) => number + 0);

export const programOf = (text) => compileKernel(kernelOf(text), { workgroupSize: WORKGROUP_SIZE }).program;

let opened;

async function openAdapter() {
  const found = await findAdapter(undefined, true);
  const device = await found.adapter.requestDevice();
  return { found, device, group: tgpu.initFromDevice({ device }).unwrap(layout) };
}

async function onAdapter(text, contents) {
  opened ??= openAdapter();
  const { device, group } = await opened;
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ code: `${tgpu.resolve([layout], { names: 'strict' })}\n${text}` });
  const pipeline = device.createComputePipeline({
    layout: device.createPipelineLayout({ bindGroupLayouts: [group] }),
    compute: { module, entryPoint: 'main' },
  });
  const buffers = Object.keys(layout.entries).map((name) => {
    const size = contents[name].byteLength;
    const buffer = device.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST });
    device.queue.writeBuffer(buffer, 0, contents[name]);
    return { name, buffer, copy: device.createBuffer({ size, usage: MAP_READ | COPY_DST }) };
  });
  const entries = buffers.map(({ buffer }, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: group, entries }));
  pass.dispatchWorkgroups(LANES / WORKGROUP_SIZE);
  pass.end();
  for (const { buffer, copy } of buffers) encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
  device.queue.submit([encoder.finish()]);
  const mapped = buffers.map(({ copy }) => copy.mapAsync(GPUMapMode.READ));
  const [fault] = await waitGently(Promise.all([device.popErrorScope(), ...mapped]));
  if (fault) throw new Error(fault.message);
  const results = {};
  for (const { name, buffer, copy } of buffers) {
    if (OUTPUTS.includes(name)) results[name] = listed(new contents[name].constructor(copy.getMappedRange()));
    buffer.destroy();
    copy.destroy();
  }
  return results;
}

function onProcessor(device) {
  return (text, contents) =>
    device.scope(async () => {
      const buffers = Object.fromEntries(Object.entries(contents).map(([name, own]) => [name, device.storage(own)]));
      device.dispatch(kernelOf(text), buffers, LANES / device.workgroupSize);
      const results = {};
      for (const name of OUTPUTS) {
        const read = contents[name] instanceof Uint32Array ? 'integers' : 'floats';
        results[name] = listed(await device[read](buffers[name], contents[name].length));
      }
      return results;
    });
}

/** Each of these takes a text and what the buffers hold, and gives what the mutable ones hold afterwards. */
export const asWritten = (text, contents) => onAdapter(`const WORKGROUP_SIZE = ${WORKGROUP_SIZE}u; ${text}`, contents);

export const COMPILED = {
  wgsl: (text, contents) => onAdapter(emitWgsl(programOf(text)), contents),
  'wgsl with quirks': (text, contents) =>
    onAdapter(emitWgsl(programOf(text), { rollsAccesses: true, wrapsBranches: true }), contents),
  wasm: onProcessor(new ProcessorDevice(false)),
  f64: onProcessor(new ProcessorDevice(true)),
};

// The `gpu` back end: the kernels as WGSL, on any WebGPU adapter.

import type { Engine } from '../engine.ts';
import { kernelEngine } from '../kernels/engine.ts';
import { describeAdapter } from './adapter.ts';
import { Gpu, type GpuOptions } from './gpu.ts';
import { spotChecked } from './spot-check.ts';

export async function createGpuEngine(
  adapter: GPUAdapter,
  { name, ...options }: Omit<GpuOptions, 'info'> & { name?: string } = {},
): Promise<Engine> {
  const info = { ...describeAdapter(adapter), ...(name && { name }) };
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } });
  const gpu = new Gpu(device, { ...options, info });
  await gpu.greet().catch((error) => {
    device.destroy();
    throw error;
  });
  const engine = kernelEngine(gpu);
  return spotChecked({
    ...engine,
    device: info,
    async close() {
      await engine.close();
      device.destroy();
    },
  });
}

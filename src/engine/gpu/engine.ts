// The `gpu` back end: the kernels as WGSL, on any WebGPU adapter.

import type { Engine } from '../engine.ts';
import { kernelEngine } from '../kernels/engine.ts';
import { describeAdapter } from './adapter.ts';
import { Gpu, type GpuOptions } from './gpu.ts';
import { nearestOnDevice } from './nearest.ts';

export async function createGpuEngine(adapter: GPUAdapter, options: Omit<GpuOptions, 'info'> = {}): Promise<Engine> {
  const info = describeAdapter(adapter);
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } });
  const gpu = new Gpu(device, { ...options, info });
  const { inTurn, ...engine } = kernelEngine(gpu);
  return {
    ...engine,
    device: info,
    nearest: (request, { signal } = {}) => inTurn(() => nearestOnDevice(gpu, request, signal), signal),
    async close() {
      await engine.close();
      device.destroy();
    },
  };
}

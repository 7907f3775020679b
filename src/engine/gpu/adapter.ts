import type { DeviceInfo } from '../engine.ts';

export const isSoftware = (name: string) => /llvmpipe|swiftshader|basic render/i.test(name);

export function describeAdapter({ info }: GPUAdapter): DeviceInfo {
  const name =
    info.description || [info.vendor, info.architecture, info.device].filter(Boolean).join(' ') || 'WebGPU adapter';
  const software = info.isFallbackAdapter || isSoftware(`${name} ${info.device}`);
  return { backend: 'gpu', name, software };
}

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import { type Buffer, type Device, workgroups } from './device.ts';

const Stage = d.struct({ length: d.u32, span: d.u32 }).$name('Stage');

const layout = tgpu.bindGroupLayout({
  stage: { uniform: Stage },
  input: { storage: d.arrayOf(d.vec4f) },
  values: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
});

const SOURCES = shaders('motion/phasor', 'motion/butterflies', 'motion/fourier');

/** Two buffers of one size. `values` holds the data, and a transform may swap the two. */
export interface Scratch {
  values: Buffer;
  spare: Buffer;
}

/**
 * Submits `count` transforms `Σ x[n] exp(+2πi k n / length)` of elements that hold two complex numbers each.
 * @param length a power of two, at least `4 × done`
 * @param done the radix of a first pass that has been made already, or 1
 */
export function transformOnDevice(device: Device, scratch: Scratch, length: number, count: number, done: number): void {
  let span = done;
  // A pass costs about the same whatever its radix, so take as few as there can be.
  for (let passes = Math.ceil(Math.log2(length / span) / 4); passes > 0; passes--) {
    const radix = 2 ** Math.ceil(Math.log2(length / span) / passes);
    const { values, spare } = scratch;
    const buffers = { stage: device.uniform(Stage, { length, span }), input: values, values: spare };
    const kernel = { key: 'fourier', layout, sources: SOURCES, entry: `radix${radix}` };
    device.dispatch(kernel, buffers, workgroups(device, length / radix), count);
    Object.assign(scratch, { values: spare, spare: values });
    span *= radix;
  }
}

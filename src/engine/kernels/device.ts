// What the kernels need of whatever runs them: a WebGPU adapter, or WebAssembly on this thread.

import { type TgpuBindGroupLayout, type TgpuLayoutEntry, tgpu } from 'typegpu';
import type * as d from 'typegpu/data';
import { compile, type Shader, type Target } from '../../kernel/compile.ts';
import type { Source } from '../../kernel/module.ts';
import type { Program } from '../../kernel/program.ts';

export type Bindings = Record<string, TgpuLayoutEntry>;

export interface Kernel<Entries extends Bindings = Bindings> extends Shader {
  /** The cache key. Kernels that differ only in their `entry` share it. */
  key: string;
  /** TypeGPU declares these bindings and their structs, under the same names, ahead of the sources. */
  layout: TgpuBindGroupLayout<Entries>;
}

/** Storage on a device. Sizes and places are counted in words, each an f32 or a u32. */
export interface Buffer {
  readonly words: number;
}

export type Scalars = Record<string, d.F32 | d.U32>;
export type Numbers<Fields> = Record<keyof Fields, number>;

export type ColumnsOf<Fields> = Record<keyof Fields, ArrayLike<number>>;

export interface Device {
  /** `software` is a WebGPU adapter that runs on the processor, and `processor` is WebAssembly. */
  readonly kind: 'hardware' | 'software' | 'processor';
  readonly name: string;
  /** How long it takes to answer when it has nothing to do, s. */
  readonly latency: number;
  /** Whether it computes and stores each f32 of the kernels in f64. */
  readonly double: boolean;
  readonly workgroupSize: number;
  /** The most words that one buffer of a batch should take, and that any buffer can. */
  readonly bufferWords: number;
  readonly mostWords: number;
  /** Runs `work`, then frees the buffers that it made. Scopes nest, and the outermost throws any fault of the device. */
  scope<T>(work: () => Promise<T>): Promise<T>;
  /** A buffer of that many zeros, or with those contents. It lives until its scope ends. */
  storage(contents: number | Float64Array | Float32Array | Uint32Array): Buffer;
  /** An array of structs, from a column for each member. */
  structs<Fields extends Scalars>(struct: d.WgslStruct<Fields>, columns: ColumnsOf<Fields>): Buffer;
  uniform<Fields extends Scalars>(struct: d.WgslStruct<Fields>, value: Numbers<Fields>): Buffer;
  uniformArray(contents: Float32Array): Buffer;
  /** A large buffer that is not cleared. It lives until its scope ends or its name is asked for again. */
  workspace(name: string, words: number): Buffer;
  /** Compiles a large kernel ahead of its first dispatch, where that can be done without holding up the thread. */
  prepare?<Entries extends Bindings>(kernel: Kernel<Entries>): Promise<void>;
  /** Submits a kernel over so many workgroups along x, or along x and y. It need not wait. */
  dispatch<Entries extends Bindings>(
    kernel: Kernel<Entries>,
    buffers: Record<keyof Entries, Buffer>,
    x: number,
    y?: number,
  ): void;
  /** These wait for the work submitted so far, and return a copy. */
  floats(buffer: Buffer, count: number, first?: number): Promise<Float32Array | Float64Array>;
  integers(buffer: Buffer, count: number): Promise<Uint32Array>;
  idle(): Promise<void>;
}

/** Motions in one buffer, each in consecutive words, in g. */
export interface DeviceMotions {
  buffer: Buffer;
  /** The index of each motion's first point. */
  offset: Uint32Array;
  points: Uint32Array;
  /** s */
  dt: Float64Array;
}

/** How many of a device's workgroups hold that many invocations. */
export const workgroups = ({ workgroupSize }: Device, invocations: number) => Math.ceil(invocations / workgroupSize);

export function columnsOf<Item extends Record<string, number>>(items: Item[]): ColumnsOf<Item> {
  return Object.fromEntries(Object.keys(items[0]).map((name) => [name, items.map((item) => item[name])])) as never;
}

/** The words of an array of structs, packed far sooner than TypeGPU's general writer packs them. */
export function packStructs<Fields extends Scalars, Packed>(
  struct: d.WgslStruct<Fields>,
  columns: ColumnsOf<Fields>,
  allocate: (
    words: number,
  ) => [packed: Packed, floats: Float32Array | Float64Array, integers: Uint32Array | Float64Array],
): Packed {
  const fields = Object.entries(struct.propTypes);
  const [width, { length }] = [fields.length, columns[fields[0][0]]];
  const [packed, floats, integers] = allocate(width * length);
  for (const [at, [name, { type }]] of fields.entries()) {
    const column = columns[name];
    if (type === 'f32') for (let row = 0; row < length; row++) floats[row * width + at] = column[row];
    else for (let row = 0; row < length; row++) integers[row * width + at] = column[row];
  }
  return packed;
}

const declared = new WeakMap<object, Source>();

export function compileKernel(kernel: Kernel, target: Target): { program: Program; declarations: string } {
  const { layout, sources } = kernel;
  const bindings = declared.get(layout) ?? { file: 'bindings', text: tgpu.resolve([layout], { names: 'strict' }) };
  declared.set(layout, bindings);
  return { program: compile({ ...kernel, sources: [bindings, ...sources] }, target), declarations: bindings.text };
}

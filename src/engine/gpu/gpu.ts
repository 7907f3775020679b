// A WebGPU device with what every kernel needs: cached pipelines, short-lived buffers, read-back and faults.

import { type TgpuRoot, tgpu, writeToArrayBuffer } from 'typegpu';
import * as d from 'typegpu/data';
import { DeviceFault, messageOf } from '../../errors.ts';
import { emitWgsl, type Quirks } from '../../kernel/wgsl.ts';
import { Recent } from '../../numerics/recent.ts';
import type { DeviceInfo } from '../engine.ts';
import {
  type Bindings,
  type Buffer,
  type ColumnsOf,
  compileKernel,
  type Device,
  type Kernel,
  type Numbers,
  packStructs,
  type Scalars,
} from '../kernels/device.ts';

interface GpuBuffer extends Buffer {
  buffer: GPUBuffer;
}

const gpuBuffer = (buffer: GPUBuffer): GpuBuffer => ({ buffer, words: buffer.size / 4 });

export interface GpuOptions {
  info: DeviceInfo;
  /** The most bytes that one buffer of a batch should take. */
  bufferBytes?: number;
  /** Awaits work on the device. Node's binding needs help not to spin while it waits. */
  wait?<T>(work: Promise<T>): Promise<T>;
}

const CACHED_PIPELINES = 48;
const GREETING = 0x5eed;
/** Batches differ a little in size, and should not each need a new workspace. */
const WORKSPACE_ROOM = 1.1;

const storageUsage = () => GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;

const nameOf = ({ entry, key }: Pick<Kernel, 'entry' | 'key'>) => `${entry} ${key}`;

export class Gpu implements Device {
  readonly kind: 'hardware' | 'software';
  readonly name: string;
  latency = 0;
  readonly double = false;
  readonly workgroupSize: number;
  readonly bufferWords: number;
  readonly mostWords: number;
  readonly #quirks: Quirks;
  readonly #root: TgpuRoot;
  readonly #wait: NonNullable<GpuOptions['wait']>;
  readonly #pipelines = new Recent<GPUComputePipeline>(CACHED_PIPELINES);
  readonly #workspaces = new Map<string, GPUBuffer>();
  #scopes: GPUBuffer[][] = [];
  #fault?: Error;
  /** Its kernels are still compiled, since a card's compiler can be studied under a driver that runs nothing. */
  #runsNothing = false;

  constructor(
    readonly device: GPUDevice,
    { info: { software, name }, bufferBytes = software ? 2 ** 26 : 2 ** 30, wait = (work) => work }: GpuOptions,
  ) {
    const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
    this.name = name;
    this.kind = software ? 'software' : 'hardware';
    this.workgroupSize = software ? 16 : 64;
    this.mostWords = Math.floor(Math.min(maxStorageBufferBindingSize, maxBufferSize) / 4);
    this.bufferWords = Math.min(bufferBytes / 4, this.mostWords);
    this.#quirks = { rollsAccesses: software, wrapsBranches: /swiftshader/i.test(name) };
    this.#root = tgpu.initFromDevice({ device });
    this.#wait = wait;
    device.lost.then(({ message }) => {
      this.#fault = new DeviceFault('lost', `The device was lost: ${message}`);
    });
  }

  async scope<T>(work: () => Promise<T>): Promise<T> {
    if (this.#fault) throw this.#fault;
    // Asking for errors takes a round trip, so it is done once.
    if (this.#scopes.length > 0) return this.#freeingAfter(work);
    this.device.pushErrorScope('validation');
    this.device.pushErrorScope('out-of-memory');
    const [settled] = await Promise.allSettled([this.#freeingAfter(work)]);
    const popped = Promise.all([this.device.popErrorScope(), this.device.popErrorScope()]);
    const [memory, validation] = await this.#wait(popped).catch(() => []);
    if (this.#fault) throw this.#fault;
    if (this.#runsNothing)
      throw new Error(`${this.name} runs nothing that it is given. Mend its driver, or use --backend wasm.`);
    // A workspace may be the buffer that could not be made.
    if (memory || validation) this.#dropWorkspaces();
    if (memory) throw new DeviceFault('out-of-memory', `The device ran out of memory: ${memory.message}`);
    if (settled.status === 'rejected' && settled.reason instanceof DeviceFault && !validation) throw settled.reason;
    if (validation) throw new Error(`WebGPU refused a call: ${validation.message}`);
    if (settled.status === 'rejected') throw settled.reason;
    return settled.value;
  }

  async #freeingAfter<T>(work: () => Promise<T>): Promise<T> {
    this.#scopes.push([]);
    try {
      return await work();
    } finally {
      for (const buffer of this.#scopes.pop() ?? []) buffer.destroy();
    }
  }

  /** Has the device copy a word and send it back, which shows that it runs what it is given, and how soon it answers. */
  async greet(): Promise<void> {
    const answers: number[] = [];
    await this.scope(async () => {
      const buffer = this.storage(Uint32Array.of(GREETING));
      const times: number[] = [];
      for (let turn = 0; turn < 2; turn++) {
        const began = performance.now();
        const [answer] = await this.integers(buffer, 1);
        times.push((performance.now() - began) / 1000);
        answers.push(answer);
      }
      this.latency = times[1];
    });
    this.#runsNothing = answers.some((answer) => answer !== GREETING);
  }

  storage(contents: number | Float64Array | Float32Array | Uint32Array): Buffer {
    const words = typeof contents === 'number' ? contents : contents.length;
    const buffer = this.#scoped(4 * words, storageUsage());
    if (typeof contents !== 'number' && words > 0) {
      const single = contents instanceof Float64Array ? new Float32Array(contents) : contents;
      this.device.queue.writeBuffer(buffer, 0, single as Float32Array<ArrayBuffer>);
    }
    return gpuBuffer(buffer);
  }

  structs<Fields extends Scalars>(struct: d.WgslStruct<Fields>, columns: ColumnsOf<Fields>): Buffer {
    return this.storage(
      packStructs(struct, columns, (count) => {
        const words = new Uint32Array(count);
        return [words, new Float32Array(words.buffer), words];
      }),
    );
  }

  /** It is kept from one call to the next, as mapping and clearing a large buffer costs a processor as much as a pass over it. */
  workspace(name: string, words: number): Buffer {
    const kept = this.#workspaces.get(name);
    if (kept && kept.size >= 4 * words) return gpuBuffer(kept);
    kept?.destroy();
    // The room to grow stays within `bufferWords`, even once it is rounded up.
    const buffer = this.#create(
      4 * Math.max(words, Math.min(WORKSPACE_ROOM * words, this.bufferWords - 4)),
      storageUsage(),
    );
    this.#workspaces.set(name, buffer);
    return gpuBuffer(buffer);
  }

  uniform<Fields extends Scalars>(schema: d.WgslStruct<Fields>, value: Numbers<Fields>): Buffer {
    const contents = new ArrayBuffer(d.sizeOf(schema));
    writeToArrayBuffer(contents, schema, value as never);
    return this.uniformArray(new Float32Array(contents));
  }

  uniformArray(contents: Float32Array): Buffer {
    const buffer = this.#scoped(contents.byteLength, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
    this.device.queue.writeBuffer(buffer, 0, contents as Float32Array<ArrayBuffer>);
    return gpuBuffer(buffer);
  }

  async prepare<Entries extends Bindings>(kernel: Kernel<Entries>): Promise<void> {
    if (this.#pipelines.has(nameOf(kernel))) return;
    const pipeline = await this.#wait(this.device.createComputePipelineAsync(this.#compile(kernel as Kernel)));
    this.#pipelines.get(nameOf(kernel), () => pipeline);
  }

  dispatch<Entries extends Bindings>(
    kernel: Kernel<Entries>,
    buffers: Record<keyof Entries, Buffer>,
    x: number,
    y = 1,
  ): void {
    const bound = Object.fromEntries(Object.entries(buffers).map(([name, own]) => [name, (own as GpuBuffer).buffer]));
    const encoder = this.device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(
      this.#pipelines.get(nameOf(kernel), () => this.device.createComputePipeline(this.#compile(kernel as Kernel))),
    );
    pass.setBindGroup(0, this.#root.unwrap(this.#root.createBindGroup(kernel.layout, bound as never)));
    pass.dispatchWorkgroups(x, y);
    pass.end();
    this.device.queue.submit([encoder.finish()]);
  }

  async floats(buffer: Buffer, count: number, first = 0): Promise<Float32Array> {
    return new Float32Array(await this.#read(buffer as GpuBuffer, 4 * count, 4 * first));
  }

  async integers(buffer: Buffer, count: number): Promise<Uint32Array> {
    return new Uint32Array(await this.#read(buffer as GpuBuffer, 4 * count, 0));
  }

  async #read({ buffer }: GpuBuffer, bytes: number, offset: number): Promise<ArrayBuffer> {
    const staging = this.device.createBuffer({ size: bytes, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    try {
      const encoder = this.device.createCommandEncoder();
      encoder.copyBufferToBuffer(buffer, offset, staging, 0, bytes);
      this.device.queue.submit([encoder.finish()]);
      await this.#wait(staging.mapAsync(GPUMapMode.READ)).catch((error) => {
        throw new DeviceFault('lost', `The device did not answer: ${messageOf(error)}`);
      });
      return staging.getMappedRange().slice(0);
    } finally {
      staging.destroy();
    }
  }

  async idle(): Promise<void> {
    await this.#wait(this.device.queue.onSubmittedWorkDone());
    if (this.#fault) throw this.#fault;
  }

  #create(bytes: number, usage: number): GPUBuffer {
    return this.device.createBuffer({ size: Math.max(256, Math.ceil(bytes / 16) * 16), usage });
  }

  #scoped(bytes: number, usage: number): GPUBuffer {
    const buffer = this.#create(bytes, usage);
    this.#scopes.at(-1)?.push(buffer);
    return buffer;
  }

  #dropWorkspaces(): void {
    for (const buffer of this.#workspaces.values()) buffer.destroy();
    this.#workspaces.clear();
  }

  #compile(kernel: Kernel): GPUComputePipelineDescriptor {
    const { program, declarations } = compileKernel(kernel, {
      workgroupSize: this.workgroupSize,
      card: this.kind === 'hardware',
    });
    const code = `${declarations}\n${emitWgsl(program, this.#quirks)}`;
    return {
      layout: this.device.createPipelineLayout({ bindGroupLayouts: [this.#root.unwrap(kernel.layout)] }),
      compute: { module: this.device.createShaderModule({ code }), entryPoint: 'main' },
    };
  }
}

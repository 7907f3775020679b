// The kernels as WebAssembly on this thread: four lanes at a time in f32, or one in f64.

import type * as d from 'typegpu/data';
import { MEMORY, type WasmKernel } from '../../kernel/wasm/emitter.ts';
import { emitF64, F64_FUNCTIONS } from '../../kernel/wasm/f64.ts';
import { emitSimd, LANES } from '../../kernel/wasm/simd.ts';
import { Recent } from '../../numerics/recent.ts';
import {
  type Bindings,
  type Buffer,
  type ColumnsOf,
  columnsOf,
  compileKernel,
  type Device,
  type Kernel,
  type Numbers,
  packStructs,
  type Scalars,
} from '../kernels/device.ts';

const PAGE_BYTES = 2 ** 16;
/** Buffers begin here. Below are a kernel's constants and lasting values; pages that none touches cost nothing. */
const FIRST_BUFFER = 2 ** 26;
const CACHE_LINE = 64;
const CACHED_KERNELS = 48;
/** ms of work after which the thread's other events, such as an abort, are let through. */
const LONGEST_BUSY = 100;

interface Region extends Buffer {
  address: number;
}

export class ProcessorDevice implements Device {
  readonly kind = 'processor';
  readonly name = 'WebAssembly';
  readonly latency = 0;
  readonly workgroupSize: number;
  readonly bufferWords = 2 ** 24;
  readonly mostWords = 2 ** 26;
  readonly #wordBytes: number;
  readonly #memory = new WebAssembly.Memory({ initial: FIRST_BUFFER / PAGE_BYTES });
  readonly #kernels = new Recent<Omit<WasmKernel, 'bytes'> & { main(x: number, y: number): void }>(CACHED_KERNELS);
  /** Scopes nest, so buffers are a stack. */
  #top = FIRST_BUFFER;
  #rested = performance.now();

  constructor(readonly double: boolean) {
    this.workgroupSize = double ? 1 : LANES.length;
    this.#wordBytes = double ? 8 : 4;
  }

  async scope<T>(work: () => Promise<T>): Promise<T> {
    const top = this.#top;
    try {
      return await work();
    } finally {
      this.#top = top;
    }
  }

  storage(contents: number | Float64Array | Float32Array | Uint32Array): Buffer {
    const region = this.#allocate(typeof contents === 'number' ? contents : contents.length);
    if (typeof contents === 'number') this.#floats(region).fill(0);
    else (contents instanceof Uint32Array ? this.#integers(region) : this.#floats(region)).set(contents);
    return region;
  }

  structs<Fields extends Scalars>(struct: d.WgslStruct<Fields>, columns: ColumnsOf<Fields>): Buffer {
    return packStructs(struct, columns, (words) => {
      const region = this.#allocate(words);
      return [region, this.#floats(region), this.#integers(region)];
    });
  }

  uniform<Fields extends Scalars>(struct: d.WgslStruct<Fields>, value: Numbers<Fields>): Buffer {
    return this.structs(struct, columnsOf([value]));
  }

  uniformArray(contents: Float32Array): Buffer {
    return this.storage(contents);
  }

  workspace(_name: string, words: number): Buffer {
    return this.#allocate(words);
  }

  dispatch<Entries extends Bindings>(
    kernel: Kernel<Entries>,
    buffers: Record<keyof Entries, Buffer>,
    across: number,
    rows = 1,
  ): void {
    const compiled = this.#kernels.get(`${kernel.entry} ${kernel.key}`, () => this.#compile(kernel as Kernel));
    const words = new Int32Array(this.#memory.buffer);
    for (const [i, name] of compiled.buffers.entries()) words[MEMORY.table / 4 + i] = (buffers[name] as Region).address;
    words.set(compiled.constants, MEMORY.constants / 4);
    const { main } = compiled;
    for (let y = 0; y < rows; y++) for (let x = 0; x < across; x++) main(x, y);
  }

  async floats(buffer: Buffer, count: number, first = 0): Promise<Float32Array | Float64Array> {
    await this.idle();
    return this.#floats(buffer as Region).slice(first, first + count);
  }

  async integers(buffer: Buffer, count: number): Promise<Uint32Array> {
    await this.idle();
    return new Uint32Array(this.#integers(buffer as Region).subarray(0, count));
  }

  async idle(): Promise<void> {
    if (performance.now() - this.#rested < LONGEST_BUSY) return;
    await new Promise((resume) => setTimeout(resume));
    this.#rested = performance.now();
  }

  #compile(kernel: Kernel) {
    const { workgroupSize, double } = this;
    const { program } = compileKernel(kernel, {
      workgroupSize,
      lacksFunctions: !double,
    });
    const { bytes, ...compiled } = (double ? emitF64 : emitSimd)(program);
    if (compiled.end > FIRST_BUFFER) throw new Error('The kernel is too large for its memory.');
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      host: { memory: this.#memory, ...F64_FUNCTIONS },
    });
    return { ...compiled, main: exports.main as (x: number, y: number) => void };
  }

  #allocate(words: number): Region {
    const address = this.#top;
    // A load of four words may pass a buffer's end by three.
    this.#top += (Math.ceil((words * this.#wordBytes) / CACHE_LINE) + 1) * CACHE_LINE;
    const lacking = this.#top - this.#memory.buffer.byteLength;
    if (lacking > 0) this.#memory.grow(Math.ceil(lacking / PAGE_BYTES) + 64);
    return { address, words };
  }

  #floats({ address, words }: Region): Float32Array | Float64Array {
    return new (this.double ? Float64Array : Float32Array)(this.#memory.buffer, address, words);
  }

  #integers({ address, words }: Region): Uint32Array | Float64Array {
    return new (this.double ? Float64Array : Uint32Array)(this.#memory.buffer, address, words);
  }
}

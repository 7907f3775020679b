// A program as WebAssembly SIMD, in which the four invocations of a workgroup are the four lanes of each vector.
//
// A mask says which lanes are at work. A branch is taken if any of them takes it, and its results are then blended. A lane
// that leaves a loop sets its results aside and idles along, so that the loop's state needs no blending at each turn.

import {
  type Access,
  type Branch,
  constant,
  type Exit,
  isPeak,
  type Load,
  type Loop,
  type Operation,
  type Program,
  type Store,
  TRUE,
  type Value,
} from '../program.ts';
import { layoutOf } from '../types.ts';
import { inSinglePrecision } from '../wgsl.ts';
import { Emitter, MEMORY, type WasmKernel } from './emitter.ts';
import {
  at,
  type Bytes,
  CONTROL,
  I32,
  i32Const,
  LOAD,
  LOCAL,
  type Opcodes,
  opcodeOf,
  STORE,
  simd,
  type ValueType,
} from './encoding.ts';

export const LANES = [0, 1, 2, 3];

// biome-ignore format: a table
const F32X4: Opcodes = {
  '==': 0x41, '!=': 0x42, '<': 0x43, '<=': 0x45, ceil: 0x67, floor: 0x68, trunc: 0x69, round: 0x6a,
  negate: 0xe1, sqrt: 0xe3, '+': 0xe4, '-': 0xe5, '*': 0xe6, '/': 0xe7,
  // pmin and pmax, which are one instruction each and keep a NaN of their first operand
  min: 0xea, max: 0xeb,
};

// biome-ignore format: a table
const I32X4: Opcodes = {
  '==': 0x37, '!=': 0x38, '<': [0x39, 0x3a], '<=': [0x3d, 0x3e], not: 0x4d, '&': 0x4e, '|': 0x50, '^': 0x51,
  abs: 0xa0, negate: 0xa1, '<<': 0xab, '>>': [0xac, 0xad], '+': 0xae, '-': 0xb1, '*': 0xb5,
  min: [0xb6, 0xb7], max: [0xb8, 0xb9], toFloat: [0xfa, 0xfb], fromFloat: [0xf8, 0xf9],
};

const integer = (operator: string, type = 'i32') => simd(opcodeOf(I32X4, operator, type));
const [SPLAT, AND_NOT, BLEND, ANY] = [0x11, 0x4f, 0x52, 0x53].map(simd);
const extract = (lane: number): Bytes => [...simd(0x1b), lane];
const replace = (lane: number): Bytes => [...simd(0x1c), lane];
const shuffle = (...lanes: number[]): Bytes => [
  ...simd(0x0d),
  ...lanes.flatMap((lane) => LANES.map((byte) => 4 * lane + byte)),
];
const [LOAD_SPLAT, LOAD_LANE, STORE_LANE, LOAD_FIRST] = [0x09, 0x56, 0x5a, 0x5c].map(simd);

/** The bits of a float but for its sign. An engine's own abs builds them anew each time. */
const MAGNITUDE = constant('u32', 0x7fffffff);

/** A plain i32 among the vectors. */
const ADDRESS = 'address';

class SimdEmitter extends Emitter {
  #mask = TRUE;
  readonly #pool = new Map<string, number>();

  protected typeOf({ key }: Value): ValueType {
    return key === ADDRESS ? 'i32' : 'v128';
  }

  /** Constants are loaded, as engines build one in a register with several instructions. */
  protected constant({ type, constant = 0 }: Value): void {
    const bits = type === 'f32' ? new Int32Array(Float32Array.of(inSinglePrecision(constant)).buffer)[0] : constant;
    this.#vector(LANES.map(() => (type === 'bool' ? -bits : bits)));
  }

  protected begin({ x, y, local }: Program['ids']): void {
    this.push(LOCAL.get(0), SPLAT, LOCAL.get(1), SPLAT);
    this.#vector(LANES);
    for (const id of [local, y, x]) this.set(id);
  }

  protected operation(operation: Operation): void {
    const { operator, operands, result } = operation;
    const [a, b] = operands;
    if (operator === 'select') this.#select(a, b, operands[2]);
    else if (operator === 'bitcast') this.push(a);
    else if (operator === 'convert')
      this.push(a, a.type === 'f32' ? integer('fromFloat', result.type) : integer('toFloat', a.type));
    else if (operator === 'abs' && a.type === 'f32') this.push(a, MAGNITUDE, integer('&'));
    else if (isPeak(operation)) this.push(a, b, integer('max'));
    else if (a.type === 'f32') this.push(...operands, simd(opcodeOf(F32X4, operator, 'f32')));
    else if ((operator === '<<' || operator === '>>') && b.constant !== undefined)
      this.push(a, i32Const(b.constant), integer(operator, a.type));
    else if (['<<', '>>', '/', '%'].includes(operator)) {
      for (const lane of result.uniform ? [0] : LANES)
        this.push(
          a,
          extract(lane),
          b,
          extract(lane),
          [opcodeOf(I32, operator, a.type)],
          lane === 0 ? SPLAT : replace(lane),
        );
    } else this.push(...operands, integer(operator, a.type));
  }

  protected load({ access, results }: Load): void {
    const words = layoutOf(access.type).scalars.map((word) => access.offset + word);
    const wanted = new Map(results.flatMap((result, i) => (result ? [[words[i], result] as const] : [])));
    if (access.indices.every(({ uniform }) => uniform)) {
      this.push(this.addressOf(access.buffer));
      for (const [i, index] of access.indices.entries())
        this.push(index, extract(0), i32Const(4 * access.strides[i]), [I32['*'], I32['+']]);
      const address = this.#hold(ADDRESS);
      for (const [word, result] of wanted) {
        this.push(address, LOAD_SPLAT, at(4 * word));
        this.set(result);
      }
      return;
    }
    const addresses = this.#addresses(access, MEMORY.zeros);
    for (const [word, result] of wanted) {
      const four = LANES.map((i) => wanted.get(word + i));
      if (four.filter(Boolean).length > 1) {
        const columns = this.#transpose(addresses.map((address) => this.#compute(address, LOAD.v128, at(4 * word))));
        for (const [i, value] of four.entries()) {
          if (value) this.copy(columns[i], value);
          wanted.delete(word + i);
        }
        continue;
      }
      this.push(...addresses.toReversed(), LOAD_FIRST, at(4 * word));
      for (const lane of LANES.slice(1)) this.push(LOAD_LANE, at(4 * word), [lane]);
      this.set(result);
    }
  }

  protected store({ access, values, adds }: Store): void {
    const words = layoutOf(access.type).scalars.map((word) => access.offset + word);
    const addresses = this.#addresses(access, MEMORY.waste);
    for (let i = 0; i < values.length; ) {
      const offset = at(4 * words[i]);
      const inRow = words[i + 3] === words[i] + 3;
      const rows = inRow ? this.#transpose(values.slice(i, i + 4)) : [];
      for (const [lane, address] of addresses.entries()) {
        if (inRow) this.push(address, rows[lane], STORE.v128, offset);
        else if (adds)
          this.push(address, address, LOAD.i32, offset, values[i], extract(lane), [I32['+']], STORE.i32, offset);
        else this.push(address, values[i], STORE_LANE, offset, [lane]);
      }
      i += inRow ? 4 : 1;
    }
  }

  protected branch({ condition, whenTrue, whenFalse, merges }: Branch): void {
    const outer = this.#mask;
    for (const { result } of merges) this.code.declare(result, 'v128');
    if (whenFalse.length > 0) {
      this.#mask = this.#compute(outer, condition, AND_NOT);
      this.push(this.#mask, ANY, CONTROL.if);
      this.block(whenFalse);
    }
    for (const merge of merges) this.copy(merge.whenFalse, merge.result);
    if (whenFalse.length > 0) this.push(CONTROL.end);
    this.#mask = this.#compute(outer, condition, integer('&'));
    this.push(this.#mask, ANY, CONTROL.if);
    this.block(whenTrue);
    for (const merge of merges) {
      this.#select(merge.result, merge.whenTrue, this.#mask);
      this.set(merge.result);
    }
    this.push(CONTROL.end);
    this.#mask = outer;
  }

  protected override beforeLoop({ body }: Loop): void {
    const operands = body.flatMap((statement) => (statement.kind === 'operation' ? statement.operands : []));
    for (const value of [MAGNITUDE, ...operands]) if (value.constant !== undefined) this.keepAtHand(value);
  }

  protected override loop(loop: Loop): void {
    const outer = this.#mask;
    this.#mask = this.#compute(outer);
    super.loop(loop);
    this.#mask = outer;
  }

  protected exit({ condition, values }: Exit): void {
    const leaving = this.#compute(this.#mask, condition, integer('&'));
    this.push(leaving, ANY, CONTROL.if);
    for (const [result, value] of values) {
      this.#select(result, value, leaving);
      this.set(result);
    }
    this.push(this.#mask, leaving, AND_NOT);
    this.set(this.#mask);
    this.push(this.#mask, ANY, [I32.eqz], CONTROL.brIf(2), CONTROL.end);
  }

  #select(no: Value, yes: Value, condition: Value): void {
    if (no.constant === 0) this.push(yes, condition, integer('&'));
    else if (yes.constant === 0) this.push(no, condition, AND_NOT);
    else this.push(yes, no, condition, BLEND);
  }

  #vector(words: number[]): void {
    const key = words.join();
    if (!this.#pool.has(key)) this.#pool.set(key, MEMORY.constants + 4 * (this.constants.push(...words) - 4));
    this.push(i32Const(0), LOAD.v128, at(this.#pool.get(key) as number));
  }

  /** Takes what is on the stack as a new value. */
  #hold(key = 'vector'): Value {
    const value: Value = { type: 'u32', key, depth: 0, uniform: false };
    this.set(value);
    return value;
  }

  #compute(...items: (Value | Bytes)[]): Value {
    this.push(...items);
    return this.#hold();
  }

  /** Each lane's address, before the access's own offset. That of an idle lane is `idle`. */
  #addresses({ buffer, indices, strides }: Access, idle: number): Value[] {
    this.push(this.addressOf(buffer), SPLAT);
    for (const [i, index] of indices.entries()) {
      const bits = Math.log2(4 * strides[i]);
      if (Number.isInteger(bits)) this.push(index, i32Const(bits), integer('<<'), integer('+'));
      else this.push(index, constant('u32', 4 * strides[i]), integer('*'), integer('+'));
    }
    this.#select(constant('u32', idle), this.#hold(), this.#mask);
    const all = this.#hold();
    return LANES.map((lane) => {
      this.push(all, extract(lane));
      return this.#hold(ADDRESS);
    });
  }

  #transpose([a, b, c, d]: Value[]): Value[] {
    const [low, high] = [shuffle(0, 4, 1, 5), shuffle(2, 6, 3, 7)];
    return [low, high].flatMap((half) => {
      const pairs = [this.#compute(a, b, half), this.#compute(c, d, half)];
      return [shuffle(0, 1, 4, 5), shuffle(2, 3, 6, 7)].map((order) => this.#compute(...pairs, order));
    });
  }
}

/** For a program whose workgroups are of four invocations. */
export function emitSimd(program: Program): WasmKernel {
  return new SimdEmitter().emit(program);
}

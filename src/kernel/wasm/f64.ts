// A program as scalar WebAssembly in which every f32 is an f64. A word of a buffer is an f64 too, whatever its type.

import {
  type Access,
  type Branch,
  type Exit,
  type Load,
  type Operation,
  type Program,
  type Store,
  TRANSCENDENTAL,
  type Value,
} from '../program.ts';
import { layoutOf } from '../types.ts';
import { Emitter, type WasmKernel } from './emitter.ts';
import {
  at,
  type Bytes,
  CONTROL,
  f64Const,
  I32,
  i32Const,
  LOAD,
  LOCAL,
  type Opcodes,
  opcodeOf,
  STORE,
  type ValueType,
} from './encoding.ts';

// biome-ignore format: a table
const F64: Opcodes = {
  '==': 0x61, '!=': 0x62, '<': 0x63, '<=': 0x65,
  abs: 0x99, negate: 0x9a, ceil: 0x9b, floor: 0x9c, trunc: 0x9d, round: 0x9e, sqrt: 0x9f,
  '+': 0xa0, '-': 0xa1, '*': 0xa2, '/': 0xa3, min: 0xa4, max: 0xa5,
};

const toFloat = (type: string): Bytes => (type === 'f32' ? [] : [type === 'u32' ? 0xb8 : 0xb7]);
const fromFloat = (type: string): Bytes => (type === 'f32' ? [] : [0xfc, type === 'u32' ? 0x03 : 0x02]);

/** What the module imports. */
export const F64_FUNCTIONS: Record<(typeof TRANSCENDENTAL)[number], (x: number, y: number) => number> = {
  exp: Math.exp,
  exp2: (x) => Math.exp(Math.LN2 * x),
  log: Math.log,
  log2: Math.log2,
  pow: Math.pow,
  sin: Math.sin,
  cos: Math.cos,
};

class F64Emitter extends Emitter {
  protected typeOf({ type }: Value): ValueType {
    return type === 'f32' ? 'f64' : 'i32';
  }

  protected constant({ type, constant = 0 }: Value): void {
    this.push(type === 'f32' ? f64Const(constant) : i32Const(constant));
  }

  protected begin({ x, y, local }: Program['ids']): void {
    this.push(LOCAL.get(0), LOCAL.get(1), i32Const(0));
    for (const id of [local, y, x]) this.set(id);
  }

  protected operation({ operator, operands, result }: Operation): void {
    const [a, b] = operands;
    const imported = (TRANSCENDENTAL as readonly string[]).indexOf(operator);
    const less = [opcodeOf(I32, '<', a.type)];
    if (operator === 'select') this.push(b, a, operands[2], CONTROL.select);
    else if (operator === 'convert') this.push(a, toFloat(a.type), fromFloat(result.type));
    else if (operator === 'bitcast' && a.type !== 'f32' && result.type !== 'f32') this.push(a);
    else if (imported >= 0) this.push(...operands, CONTROL.call(imported));
    else if (a.type === 'f32') this.push(...operands, [opcodeOf(F64, operator, 'f64')]);
    else if (operator === 'negate') this.push(i32Const(0), a, [I32['-']]);
    else if (operator === 'not') this.push(a, i32Const(a.type === 'bool' ? 1 : -1), [I32['^']]);
    else if (operator === 'abs') this.push(i32Const(0), a, [I32['-']], a, a, i32Const(0), less, CONTROL.select);
    else if (operator === 'min') this.push(a, b, a, b, less, CONTROL.select);
    else if (operator === 'max') this.push(b, a, a, b, less, CONTROL.select);
    else this.push(...operands, [opcodeOf(I32, operator, a.type)]);
  }

  protected load({ access, results }: Load): void {
    const { address, offsets } = this.#locate(access);
    for (const [i, result] of results.entries()) {
      if (!result) continue;
      this.push(address, LOAD.f64, offsets[i], fromFloat(result.type));
      this.set(result);
    }
  }

  protected store({ access, values, adds }: Store): void {
    const { address, offsets } = this.#locate(access);
    for (const [i, value] of values.entries()) {
      this.push(address, value, toFloat(value.type));
      if (adds) this.push(address, LOAD.f64, offsets[i], [opcodeOf(F64, '+', 'f64')]);
      this.push(STORE.f64, offsets[i]);
    }
  }

  protected branch(branch: Branch): void {
    this.push(branch.condition, CONTROL.if);
    for (const side of ['whenTrue', 'whenFalse'] as const) {
      this.block(branch[side]);
      for (const merge of branch.merges) this.copy(merge[side], merge.result);
      this.push(side === 'whenTrue' ? CONTROL.else : CONTROL.end);
    }
  }

  protected exit({ condition, values }: Exit): void {
    this.push(condition, CONTROL.if);
    for (const [result, value] of values) this.copy(value, result);
    this.push(CONTROL.br(2), CONTROL.end);
  }

  #locate({ buffer, type, indices, strides, offset }: Access): { address: Value; offsets: Bytes[] } {
    const address: Value = { type: 'u32', key: 'address', depth: 0, uniform: true };
    this.push(this.addressOf(buffer));
    for (const [i, index] of indices.entries()) this.push(index, i32Const(8 * strides[i]), [I32['*'], I32['+']]);
    this.set(address);
    return { address, offsets: layoutOf(type).scalars.map((word) => at(8 * (offset + word))) };
  }
}

/** For a program whose workgroups are single invocations. */
export function emitF64(program: Program): WasmKernel {
  return new F64Emitter().emit(
    program,
    TRANSCENDENTAL.map((name) => [name, name === 'pow' ? 2 : 1]),
  );
}

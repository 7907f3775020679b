// What the two WebAssembly back ends share: the walk over a program, and the map of the memory.

import type { Branch, Exit, Load, Loop, Operation, Program, Statement, Store, Value } from '../program.ts';
import { Code } from './code.ts';
import { at, type Bytes, i32Const, LOAD, moduleOf, type ValueType } from './encoding.ts';

/**
 * Addresses, in bytes. Idle lanes read from `zeros` and write to `waste`. The caller puts each buffer's address in `table`
 * and the constants at `constants`. The kernel's lasting values follow those, and buffers may begin where they end.
 */
export const MEMORY = { zeros: 0, waste: 1024, table: 2048, constants: 2304 };

export interface WasmKernel {
  bytes: Uint8Array<ArrayBuffer>;
  /** The names of the buffers, in the order of the table. */
  buffers: string[];
  constants: Int32Array;
  /** The first address that the kernel leaves free. */
  end: number;
}

export abstract class Emitter {
  protected readonly code = new Code();
  protected readonly constants: number[] = [];
  readonly #buffers: string[] = [];
  /** By their keys, the values that are read from a copy while a loop lasts. */
  #copies = new Map<string, Value>();

  protected abstract typeOf(value: Value): ValueType;
  protected abstract constant(value: Value): void;
  /** Sets the ids. */
  protected abstract begin(ids: Program['ids']): void;
  /** Leaves the result on the stack. */
  protected abstract operation(operation: Operation): void;
  protected abstract load(load: Load): void;
  protected abstract store(store: Store): void;
  protected abstract branch(branch: Branch): void;
  protected abstract exit(exit: Exit): void;

  emit({ body, ids }: Program, imports: [string, number][] = []): WasmKernel {
    this.begin(ids);
    this.block(body);
    const constants = Int32Array.from(this.constants);
    const { locals, bytes, end } = this.code.finish(2, MEMORY.constants + constants.byteLength);
    return { bytes: moduleOf(locals, bytes, imports), buffers: this.#buffers, constants, end };
  }

  /** Pushes values and instructions in turn. */
  protected push(...items: (Value | Bytes)[]): void {
    for (const item of items) {
      if (Array.isArray(item)) this.code.push(item);
      else if (item.constant === undefined || this.#copies.has(item.key))
        this.code.get(this.#copies.get(item.key) ?? item);
      else this.constant(item);
    }
  }

  protected set(value: Value): void {
    this.code.set(value, this.typeOf(value));
  }

  protected copy(from: Value, to: Value): void {
    this.push(from);
    this.set(to);
  }

  /** Instructions that give a buffer's address. */
  protected addressOf(buffer: string): Bytes {
    if (!this.#buffers.includes(buffer)) this.#buffers.push(buffer);
    return [...i32Const(0), ...LOAD.i32, ...at(MEMORY.table + 4 * this.#buffers.indexOf(buffer))];
  }

  /** From here to the end of the loop, the value is read from a local. */
  protected keepAtHand(value: Value): void {
    if (this.#copies.has(value.key)) return;
    const copy = { ...value, constant: undefined };
    this.copy(value, copy);
    this.#copies.set(value.key, copy);
  }

  /** Is called just before a loop. */
  protected beforeLoop(_loop: Loop): void {}

  /** @param carried the values of the loop whose body this is, each of which is loaded once a turn */
  protected block(statements: Statement[], carried?: Set<Value>): void {
    for (const statement of statements) {
      if (statement.kind === 'operation') {
        for (const operand of statement.operands) if (carried?.has(operand)) this.keepAtHand(operand);
        this.operation(statement);
        this.set(statement.result);
      } else if (statement.kind === 'load') this.load(statement);
      else if (statement.kind === 'store') this.store(statement);
      else if (statement.kind === 'branch') this.branch(statement);
      else if (statement.kind === 'loop') this.loop(statement);
      else this.exit(statement);
    }
  }

  protected loop(loop: Loop): void {
    const { body, carried, results } = loop;
    const outside = new Map(this.#copies);
    this.beforeLoop(loop);
    for (const { value, first } of carried) {
      this.code.declare(value, this.typeOf(value));
      this.copy(first, value);
    }
    for (const result of results) this.code.declare(result, this.typeOf(result));
    const nexts = new Set(carried.map(({ next }) => next));
    this.code.loop((replaces) => {
      this.block(body, new Set(carried.map(({ value }) => value)));
      const copied = carried.filter(({ value, next }) => nexts.has(value) || !replaces(next, value));
      // One carried value may be another's next, so all are read before any is set.
      const swapped = copied.filter(({ value }) => nexts.has(value));
      this.push(...swapped.map(({ next }) => next));
      for (const { value, next } of copied) if (!nexts.has(value)) this.copy(next, value);
      for (const { value } of swapped.reverse()) this.set(value);
    });
    this.#copies = outside;
  }
}

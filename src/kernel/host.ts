// WGSL functions for the host to call, in f64, so that it needs no copy of a law or a model.

import type { Data } from './data.ts';
import { Module, type Reference, type Source } from './module.ts';
import { type Access, constant } from './program.ts';
import { prune } from './prune.ts';
import { Specialiser } from './specialiser.ts';
import { type Scalar, scalarType, type Type } from './types.ts';
import { MEMORY } from './wasm/emitter.ts';
import { emitF64, F64_FUNCTIONS } from './wasm/f64.ts';

const PAGE_BYTES = 2 ** 16;

let memory: WebAssembly.Memory | undefined;

/** Takes the scalars of its inputs, in order. Those of its outputs hold only until the next call of any such function. */
export type HostFunction = (...inputs: ArrayLike<number>[]) => Float64Array;

/** Compiles whatever `outputsOf` does with some inputs. */
export function hostFunction(
  types: Type[],
  outputsOf: (specialiser: Specialiser, inputs: Reference[]) => Data[],
): HostFunction {
  const specialiser = new Specialiser();
  const { builder, places } = specialiser;
  let words = 0;
  const nextWord = (type: Scalar): Access => ({ ...places.buffer('words', scalarType(type)), offset: words++ });
  const args = types.map((type) =>
    places.hold({ type, values: type.scalars.flatMap((scalar) => builder.load(nextWord(scalar))) }),
  );
  const inputs = words;
  for (const value of outputsOf(specialiser, args).flatMap(({ values }) => values))
    builder.add({ kind: 'store', access: nextWord(value.type), values: [value] });

  const unused = () => ({ ...constant('u32', 0), constant: undefined });
  const { bytes, end } = emitF64({
    body: prune(builder.body),
    workgroupSize: 1,
    ids: { x: unused(), y: unused(), local: unused() },
  });
  memory ??= new WebAssembly.Memory({ initial: 1 });
  const own = memory;
  own.grow(Math.max(0, Math.ceil((end + 8 * words - own.buffer.byteLength) / PAGE_BYTES)));
  const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory: own, ...F64_FUNCTIONS } });
  const main = instance.exports.main as () => void;
  let [table, given, taken] = [new Int32Array(), new Float64Array(), new Float64Array()];

  return (...parts) => {
    // Views are emptied when the memory grows.
    if (table.length === 0) {
      table = new Int32Array(own.buffer, MEMORY.table, 1);
      given = new Float64Array(own.buffer, end, inputs);
      taken = new Float64Array(own.buffer, end + 8 * inputs, words - inputs);
    }
    table[0] = end;
    let at = 0;
    for (const part of parts) for (let i = 0; i < part.length; i++) given[at++] = part[i];
    main();
    return taken;
  };
}

/** One function of some files, which is compiled when it is first called. */
export function exposed(sources: Source[], name: string): HostFunction {
  let compiled: HostFunction | undefined;
  return (...inputs) => {
    if (!compiled) {
      const module = new Module(sources);
      const types = new Specialiser().signature(module, name).parameters.map(({ type }) => type);
      compiled = hostFunction(types, (specialiser, args) => [specialiser.call(module, name, ...args)]);
    }
    return compiled(...inputs);
  };
}

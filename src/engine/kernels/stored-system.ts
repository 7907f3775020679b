// A system in a kernel that keeps its state in a buffer, as shaders/integrator/words.wgsl describes.

import { convert } from '../../kernel/builtins.ts';
import { scalarData } from '../../kernel/data.ts';
import type { Module, Reference } from '../../kernel/module.ts';
import { constant, FALSE, type Value } from '../../kernel/program.ts';
import type { Specialiser } from '../../kernel/specialiser.ts';
import { type Link, link } from '../../structure/link.ts';
import type { System } from '../../structure/system.ts';

/** The cache key: systems that compile differently have different keys. */
export function keyOf(system: System): string {
  const laws = new Map<string, number>();
  const described = JSON.stringify(system, (name, value) => {
    if (name !== 'code') return typeof value === 'number' && !Number.isFinite(value) ? `${value}` : value;
    if (!laws.has(value.key)) laws.set(value.key, laws.size);
    return laws.get(value.key);
  });
  return described + JSON.stringify([...laws.keys()]);
}

export interface Storing {
  firstMemoryWord?: number;
  /** Whether to keep even the state that this kernel does not need, for another to start from. */
  keepsAll?: boolean;
  /** Whether each of the laws' switches that varies, such as Bouc-Wen's `retraces`, may be taken to be off. */
  switchesOff?: boolean;
}

export function linkStored(system: System, specialiser: Specialiser, module: () => Module, storing: Storing): Link {
  const { builder, places } = specialiser;
  const u32 = (number: number) => scalarData(constant('u32', number));
  const wordOf = (reference: Reference) => places.read(reference).values[0].constant as number;
  const loaded = new Map<number, Value>();
  const recalled = new Map<number, Value>();

  const linked = link(system, {
    specialiser,
    module,
    firstMemoryWord: storing.firstMemoryWord,
    varying(column, type) {
      if (type === 'bool' && storing.switchesOff) return FALSE;
      const value = loaded.get(column) ?? specialiser.call(module(), 'constantOf', u32(column)).values[0];
      loaded.set(column, value);
      return value;
    },
  });
  // Integers are stored by their value, which a word of f32 holds exactly up to 2²⁴.
  linked.provided.recall = (variable, first) => {
    const words = variable.type.scalars.map((_, i) => {
      const word = wordOf(first) + i;
      recalled.set(word, specialiser.call(module(), 'loadMemory', u32(word)).values[0]);
      return recalled.get(word) as Value;
    });
    places.write(variable, places.recast({ values: words }, variable.type));
    return undefined;
  };
  linked.provided.keep = (variable, first) => {
    for (const [i, value] of places.read(variable).values.entries()) {
      const word = wordOf(first) + i;
      builder.neededBy = storing.keepsAll ? undefined : recalled.get(word);
      specialiser.call(module(), 'storeMemory', u32(word), scalarData(convert(builder, value, 'f32')));
    }
    builder.neededBy = undefined;
    return undefined;
  };
  return linked;
}

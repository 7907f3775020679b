// A system in a kernel that keeps its state in a buffer, as shaders/integrator/words.wgsl describes.

import { convert } from '../../kernel/builtins.ts';
import { scalarData } from '../../kernel/data.ts';
import type { Module, Reference } from '../../kernel/module.ts';
import { constant, FALSE, type Value } from '../../kernel/program.ts';
import type { Specialiser } from '../../kernel/specialiser.ts';
import { type Link, link } from '../../structure/link.ts';
import { elementsOf, type System, type Varying } from '../../structure/system.ts';

/** The numbers in which a system's samples differ, each once. */
export function varyingOf<Sample>(system: System<Sample>): Varying<Sample>[] {
  const all = [
    system.massDamping,
    ...system.freedoms.flatMap(({ inverseMass, height, collapse, stiffness, damping }) => [
      inverseMass,
      height,
      collapse,
      ...[...stiffness, ...damping].map(({ value }) => value),
    ]),
    ...elementsOf(system).flatMap(({ constants, fracture = 0, flexibility }) => [...constants, fracture, flexibility]),
  ];
  return [...new Map(all.flatMap((own) => (typeof own === 'number' ? [] : [[own.key, own] as const]))).values()];
}

/** Tells a system from every other that would be compiled differently. */
export function keyOf<Sample>(system: System<Sample>): string {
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

export function linkStored<Sample>(
  system: System<Sample>,
  specialiser: Specialiser,
  module: () => Module,
  storing: Storing,
): Link {
  const { builder, places } = specialiser;
  const u32 = (number: number) => scalarData(constant('u32', number));
  const wordOf = (reference: Reference) => places.read(reference).values[0].constant as number;
  const columns = new Map(varyingOf(system).map(({ key }, column) => [key, column]));
  const loaded = new Map<string, Value>();
  const recalled = new Map<number, Value>();

  const linked = link(system, {
    specialiser,
    module,
    firstMemoryWord: storing.firstMemoryWord,
    varying({ key }, type) {
      if (type === 'bool' && storing.switchesOff) return FALSE;
      const value =
        loaded.get(key) ?? specialiser.call(module(), 'constantOf', u32(columns.get(key) as number)).values[0];
      loaded.set(key, value);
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

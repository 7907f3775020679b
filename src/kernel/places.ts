// What a name, a member or an index refers to: part of a variable, or a place in a buffer.

import type { Builder } from './builder.ts';
import { convert } from './builtins.ts';
import { asType, concrete, type Data, Refusal } from './data.ts';
import type { Reference } from './module.ts';
import { type Access, constant, TRUE } from './program.ts';
import { layoutOf, strideOf, type Type, vectorType } from './types.ts';
import type { Variables } from './variables.ts';

export type Place = Reference | Access;

export const isAccess = (place: Place): place is Access => 'buffer' in place;

/** Part `index` of a reference. */
export function partOf(whole: Reference, index: number): Reference {
  const { type, at } = whole.type.members[index];
  const choices = whole.choices.map((choice) => ({ at: choice.at + at, when: choice.when }));
  return { type, variable: whole.variable, choices, mutable: whole.mutable };
}

export class Places {
  constructor(
    private readonly builder: Builder,
    private readonly variables: Variables,
  ) {}

  /** A new variable that holds the data. */
  hold({ type, values }: Data, mutable = false, global = false): Reference {
    const variable = this.variables.create(mutable ? [...values] : values, global);
    return { type, variable, choices: [{ at: 0, when: TRUE }], mutable };
  }

  buffer(name: string, type: Type): Access {
    return { buffer: name, type, indices: [], strides: [], offset: 0, spell: () => name };
  }

  read(place: Place): Data {
    const { type } = place;
    if (type.element) throw new Refusal('A whole buffer cannot be read.');
    if (isAccess(place)) return { type, values: this.builder.load(place) };
    const held = place.variable.values;
    const [first] = place.choices;
    if (place.choices.length === 1) return { type, values: held.slice(first.at, first.at + type.scalars.length) };
    const others = place.choices.slice(1);
    const values = type.scalars.map((_, i) =>
      others.reduce(
        (value, { at, when }) => this.builder.apply('select', value, held[at + i], when),
        held[first.at + i],
      ),
    );
    return { type, values };
  }

  /** The same numbers, one for one, as the scalars of another type. */
  recast(from: Place | Pick<Data, 'values'>, type: Type): Data {
    const { values } = 'values' in from ? from : this.read(from);
    return { type, values: type.scalars.map((scalar, i) => convert(this.builder, values[i], scalar)) };
  }

  write(place: Place, data: Data): void {
    const { values } = asType(data, place.type);
    if (isAccess(place)) {
      this.builder.add({ kind: 'store', access: place, values, neededBy: this.builder.neededBy });
      return;
    }
    if (!place.mutable) throw new Refusal('This cannot be changed. Declare it with var, or pass it by pointer.');
    const { variable, choices } = place;
    for (const { at, when } of choices) {
      for (const [i, value] of values.entries())
        this.variables.write(
          variable,
          at + i,
          when === TRUE ? value : this.builder.apply('select', variable.values[at + i], value, when),
        );
    }
  }

  member(whole: Place, name: string): Place {
    const { kind, members, scalars } = whole.type;
    const named = kind === 'struct' ? members.findIndex((member) => member.name === name) : -1;
    if (named >= 0) return this.#part(whole, named);
    const letters = /^[rgba]+$/.test(name) ? 'rgba' : 'xyzw';
    const indices =
      kind === 'vector' ? [...name].map((letter) => letters.slice(0, members.length).indexOf(letter)) : [-1];
    if (indices.includes(-1) || indices.length > 4) {
      const known = kind === 'struct' ? ` It has ${members.map((member) => member.name).join(', ')}.` : '';
      throw new Refusal(`${whole.type.name} has no member ${name}.${known}`);
    }
    if (indices.length === 1) return this.#part(whole, indices[0]);
    const { values } = this.read(whole);
    return this.hold({ type: vectorType(scalars[0], indices.length), values: indices.map((index) => values[index]) });
  }

  element(whole: Place, position: Data): Place {
    const { kind, name, members, element = members[0]?.type } = whole.type;
    const [index] = position.values;
    if (kind === 'scalar' || kind === 'struct') throw new Refusal(`${name} has no elements.`);
    if (!['i32', 'u32', 'int'].includes(position.type.name)) throw new Refusal('An index must be a whole number.');
    if (index.constant !== undefined && !whole.type.element) {
      if (!members[index.constant]) throw new Refusal(`${name} has no element ${index.constant}.`);
      return this.#part(whole, index.constant);
    }
    if (isAccess(whole)) {
      const { indices, strides, spell } = whole;
      return {
        ...whole,
        type: element,
        indices: [...indices, concrete(position).values[0]],
        strides: [...strides, strideOf(element)],
        spell: (names) => `${spell(names)}[${names[indices.length]}]`,
      };
    }
    const held = whole.mutable || whole.choices.length > 1 ? whole : this.hold(concrete(this.read(whole)));
    const { apply } = this.builder;
    const choices = held.choices.flatMap(({ at, when }) =>
      members.map((member, i) => ({
        at: at + member.at,
        when: apply('&', when, apply('==', index, constant(index.type, i))),
      })),
    );
    return { ...held, type: held.type.members[0].type, choices };
  }

  #part(whole: Place, index: number): Place {
    if (!isAccess(whole)) return partOf(whole, index);
    const { name, type } = whole.type.members[index];
    const suffix = whole.type.kind === 'struct' ? `.${name}` : `[${name}]`;
    const offset =
      whole.offset + (whole.type.kind === 'array' ? index * strideOf(type) : layoutOf(whole.type).members[index]);
    return { ...whole, type, offset, spell: (names) => whole.spell(names) + suffix };
  }
}

// Gives shaders/integrator/system.wgsl its system, and dispatches each of its elements to its own law.

import { convert } from '../kernel/builtins.ts';
import { type Data, dataOf } from '../kernel/data.ts';
import type { Module, Provided, Reference } from '../kernel/module.ts';
import { partOf } from '../kernel/places.ts';
import { constant, type Value } from '../kernel/program.ts';
import type { Specialiser } from '../kernel/specialiser.ts';
import { compositeType, type Scalar, type Type } from '../kernel/types.ts';
import type { SpringDemandName } from './demands.ts';
import { type LawCode, WITHOUT_MEMORY } from './laws/code.ts';
import { type Coefficient, elementsOf, type System } from './system.ts';

export interface Linking {
  specialiser: Specialiser;
  /** That which holds system.wgsl, once it has been made. */
  module(): Module;
  /** A sample's own value of a coefficient. It may be an f32 whatever the `type`, which is the law's. */
  varying(column: number, type: Scalar): Value;
  /** The word at which the laws' memory begins, if it is kept. */
  firstMemoryWord?: number;
}

export interface Link {
  provided: Provided;
  /** A demand that an element's law works out itself, from the `LawStates`. */
  gauge(element: number, name: SpringDemandName, laws: Reference): Data;
}

export function link(system: System, linking: Linking): Link {
  const { specialiser, module, firstMemoryWord } = linking;
  const { builder, places } = specialiser;
  const elements = elementsOf(system);
  const terms = system.freedoms.flatMap(({ stiffness, damping }) => [...stiffness, ...damping]);
  const springs: Data[] = [];
  const modules: Module[] = [];

  const numberOf = (coefficient: Coefficient, type: Scalar = 'f32') =>
    typeof coefficient === 'number'
      ? constant(type, coefficient)
      : convert(builder, linking.varying(coefficient.column, type), type);

  /** Each law counts its words from 0. */
  function memoryFrom(first: number): Provided {
    const word = (index: Reference) => {
      const { type, values } = places.read(index);
      return { type, values: [builder.apply('+', values[0], constant('u32', first))] };
    };
    return {
      KEEPS_MEMORY: true,
      loadMemory: (index) => specialiser.call(module(), 'loadMemory', word(index)),
      storeMemory: (index, value) => specialiser.call(module(), 'storeMemory', word(index), value),
    };
  }

  const forgetful = new Map<LawCode, Module>();
  let nextWord = firstMemoryWord;
  for (const { code } of elements) {
    if (nextWord !== undefined && code.memory > 0) {
      modules.push(code.module(memoryFrom(nextWord)));
      nextWord += code.memory;
    } else {
      if (!forgetful.has(code)) forgetful.set(code, code.module(WITHOUT_MEMORY));
      modules.push(forgetful.get(code) as Module);
    }
  }

  function systemOf(): Data {
    for (const [e, { code, constants }] of elements.entries())
      springs[e] = { type: code.spring, values: constants.map((own, i) => numberOf(own, code.spring.scalars[i])) };
    const counted = { elements: 0, terms: 0 };
    const span = (list: keyof typeof counted, { length }: unknown[]) => {
      counted[list] += length;
      return { first: counted[list] - length, end: counted[list] };
    };
    return dataOf(specialiser.typeNamed(module(), 'System') as Type, {
      massDamping: numberOf(system.massDamping),
      stiffnessDamping: numberOf(system.stiffnessDamping ?? 0),
      freedoms: system.freedoms.map((freedom) => ({
        support: freedom.support,
        inverseMass: numberOf(freedom.inverseMass),
        height: numberOf(freedom.height),
        collapse: numberOf(freedom.collapse),
        elements: span('elements', freedom.elements),
        stiffness: span('terms', freedom.stiffness),
        damping: span('terms', freedom.damping),
        undamped: freedom.undamped ?? false,
        bends: freedom.column !== undefined,
        continuous: freedom.column?.continuous ?? false,
        flexibility: numberOf(freedom.column?.flexibility ?? 0),
      })),
      elements: elements.map(({ fracture, flexibility, perYieldDrift, steepest }) => ({
        fractures: fracture !== undefined,
        fracture: numberOf(fracture ?? 0),
        flexibility: numberOf(flexibility),
        perYieldDrift: numberOf(perYieldDrift),
        tangent: steepest !== undefined,
        steepest: numberOf(steepest ?? 0),
      })),
      terms: terms.map(({ column, value }) => ({ column, value: numberOf(value) })),
    });
  }

  const indexOf = (reference: Reference) => places.read(reference).values[0].constant as number;
  const states = elements.map(({ code }, e): [string, Type] => [`${e}`, code.state]);
  return {
    provided: {
      FREEDOMS: system.freedoms.length,
      ELEMENTS: elements.length,
      TERMS: terms.length,
      JOINTS: system.freedoms.some(({ column }) => column) ? system.freedoms.length : 0,
      ANY_UNDAMPED: system.freedoms.some(({ undamped }) => undamped),
      LawStates: compositeType('struct', 'LawStates', states),
      systemOf,
      lawForce(index, laws, stroke, pace) {
        const e = indexOf(index);
        return elements[e].code.force(specialiser, modules[e], springs[e], partOf(laws, e), stroke, pace);
      },
      lawBegin(index, laws) {
        const e = indexOf(index);
        elements[e].code.begin(specialiser, modules[e], partOf(laws, e));
        return undefined;
      },
    },
    gauge: (e, name, laws) => elements[e].code.gauge(specialiser, modules[e], name, springs[e], partOf(laws, e)),
  };
}

// A shear building as a system: a chain of floors, each story's drift a degree of freedom and its springs the elements.
//
// The laws and shaders/structure/shear-frame.wgsl are specialised with whatever is known of the study's numbers. For a
// building without variables all of it folds to constants. With variables, what is left is a kernel that works out each sample.

import { type Data, dataOf, memberOf, scalarData } from '../kernel/data.ts';
import { Module, type Provider } from '../kernel/module.ts';
import { constant, type Value } from '../kernel/program.ts';
import { shaders } from '../kernel/shaders.ts';
import type { Specialiser } from '../kernel/specialiser.ts';
import type { Scalar, Type } from '../kernel/types.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { Quantity } from '../quantity.ts';
import type { Spring } from './laws/table.ts';
import type { Structure } from './schema.ts';
import { parametersOf, springKind } from './springs.ts';
import { storyEntries } from './stories.ts';
import type { System } from './system.ts';

export const DEFAULT_DAMPING = { ratio: 0.05 };

/** As near as a bisection gets in f32. */
const F32_TOLERANCE = 1e-6;

export interface ShearChain {
  system: System<Value>;
  /** a1, s */
  stiffnessDamping: Value;
  /** The WGSL's `Timing`. */
  timing: Data;
}

/** The two modes, counted from 1, that have the structure's damping ratio. None where it gives Rayleigh's coefficients. */
export function dampedModes({ damping = DEFAULT_DAMPING }: Structure, stories: number): number[] {
  return 'rayleigh' in damping ? [] : ('modes' in damping && damping.modes) || [1, Math.min(3, stories)];
}

/**
 * @param variable gives a quantity that a variable touches
 * @param double whether what is left will be run in f64
 */
export function shearChain(
  structure: Structure,
  specialiser: Specialiser,
  variable: (text: string) => Value,
  double: boolean,
): ShearChain {
  const { builder, places } = specialiser;
  const { pDelta, collapseDriftRatio, damping = DEFAULT_DAMPING } = structure;
  const number = (quantity: Quantity) => (typeof quantity === 'number' ? quantity : variable(quantity));
  const asValue = (quantity: Quantity, type: Scalar = 'f32') =>
    typeof quantity === 'number' ? constant(type, quantity) : variable(quantity);
  const inverse = (value = constant('f32', 0)) => {
    const [zero, one] = [0, 1].map((each) => constant('f32', each));
    if (value.constant === 0) return zero;
    return builder.apply('select', zero, builder.apply('/', one, value), builder.apply('<', zero, value));
  };

  function elementOf(spring: Spring) {
    const { code } = springKind(spring);
    const { constants, properties } = code.derive(specialiser, {
      type: code.parameters,
      values: parametersOf(spring, code).map((quantity, i) => asValue(quantity, code.parameters.scalars[i])),
    });
    return {
      code,
      constants: constants.values,
      fracture: spring.fracture === undefined ? undefined : asValue(spring.fracture),
      flexibility: inverse(properties.initialStiffness),
      perYieldDrift: inverse(properties.yieldDrift),
      properties: { steepestSlope: 0, dampingSlope: 0, yieldDrift: 0, longestIncrement: 0, ...properties },
    };
  }

  // The stories of one entry share their numbers.
  const stories = storyEntries(structure).flatMap(({ count, mass, height, springs }) => {
    const story = { mass: asValue(mass), height: asValue(height), elements: springs.map(elementOf) };
    return Array.from({ length: count }, () => story);
  });
  const elements = stories.flatMap((story) => story.elements);

  /** A bisection cannot be folded, so a chain that is known has its eigenvalues from the host. */
  const eigenvalue: Provider = (...args) => {
    const [masses, links, [index], [tolerance]] = args.map((arg) =>
      places.read(arg).values.map((value) => value.constant as number),
    );
    const reachable = scalarData(constant('f32', double ? tolerance : Math.max(tolerance, F32_TOLERANCE)));
    if ([...masses, ...links].some((value) => value === undefined))
      return specialiser.call(module, 'chainEigenvalue', ...args.slice(0, 3), reachable);
    return scalarData(constant('f32', chainEigenvalue(masses, links, index, tolerance)));
  };
  const module: Module = new Module(shaders('structure/shear-frame'), {
    STORIES: stories.length,
    SPRINGS: elements.length,
    SMOOTH: elements.every(({ code, fracture }) => code.smooth && !fracture),
    eigenvalue,
  });

  let end = 0;
  const modes = dampedModes(structure, stories.length).map((mode) => Math.min(mode, stories.length) - 1);
  const frame = dataOf(specialiser.typeNamed(module, 'Frame') as Type, {
    stories: stories.map(({ mass, height, elements: { length } }) => {
      end += length;
      return { mass, height, first: end - length, end };
    }),
    springs: elements.map(({ properties }) => properties),
    pDelta,
    collapseDriftRatio,
    damping:
      'rayleigh' in damping
        ? {
            byRatio: false,
            ratio: 0,
            modes: [0, 0],
            mass: number(damping.rayleigh.mass),
            stiffness: number(damping.rayleigh.stiffness),
          }
        : { byRatio: true, ratio: number(damping.ratio), modes, mass: 0, stiffness: 0 },
  });
  const dynamics = specialiser.call(module, 'dynamicsOf', frame);
  const read = (from: Data, name: string) => memberOf(from, name).values[0];
  const floors = memberOf(dynamics, 'floors');
  const freedoms = stories.map(({ height, elements }, i) => {
    const floor = memberOf(floors, i);
    return {
      support: i - 1,
      inverseMass: read(floor, 'inverseMass'),
      height,
      collapse: read(floor, 'collapse'),
      elements,
      stiffness: [{ column: i, value: read(floor, 'geometric') }],
      damping: [{ column: i, value: read(floor, 'dashpot') }],
    };
  });
  return {
    system: { massDamping: read(dynamics, 'massDamping'), freedoms },
    stiffnessDamping: read(dynamics, 'stiffnessDamping'),
    timing: memberOf(dynamics, 'timing'),
  };
}

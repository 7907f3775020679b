// A building as a system. Its degrees of freedom are any base slab's displacement, each story's drift, and then each tuned
// mass's stroke. Their springs are the elements, in the same order.
//
// The laws and shaders/structure/shear-frame.wgsl are specialised with whatever is known of the study's numbers. For a
// building without variables all of it folds to constants. With variables, what is left is a kernel that works out each sample.

import { type Data, dataOf, memberOf, scalarData } from '../kernel/data.ts';
import { Module } from '../kernel/module.ts';
import { constant, type Value } from '../kernel/program.ts';
import { shaders } from '../kernel/shaders.ts';
import type { Specialiser } from '../kernel/specialiser.ts';
import type { Scalar, Type } from '../kernel/types.ts';
import { range } from '../numerics/arrays.ts';
import type { Quantity } from '../quantity.ts';
import { AS_BILINEAR, BEARINGS, type Bearing, bearingCall, isSpring } from './bearings.ts';
import { eigenvalueProvider } from './eigenvalues.ts';
import type { Spring } from './laws/table.ts';
import { criticalDampingOf, modalRatioOf } from './modal-damping.ts';
import type { Structure } from './schema.ts';
import { parametersOf, springKind } from './springs.ts';
import { hasColumn, storyEntries } from './stories.ts';
import type { Freedom, System } from './system.ts';

export const DEFAULT_DAMPING = { ratio: 0.05 };

/** m: the displacement that shaders/integrator/responses.wgsl takes for a numerical failure. */
const NO_LIMIT = 1e6;
const [ZERO, ONE] = [0, 1].map((each) => constant('f32', each));

export interface ShearChain {
  system: System<Value>;
  /** a1, s */
  stiffnessDamping: Value;
  /** The WGSL's `Timing`. */
  timing: Data;
}

/** The two modes, counted from 1, that have the structure's damping ratio. None where it is not set by two modes. */
export function dampedModes({ damping = DEFAULT_DAMPING, isolation }: Structure, stories: number): number[] {
  if (!('ratio' in damping) || isolation) return [];
  return ('modes' in damping && damping.modes) || [1, Math.min(3, stories)];
}

export const dampsTangent = ({ damping }: Structure) => Boolean(damping && 'tangent' in damping && damping.tangent);

/** The masses of a structure, each with its elements. */
function bodiesOf(
  structure: Structure,
  specialiser: Specialiser,
  asValue: (quantity: Quantity, type?: Scalar) => Value,
) {
  const { apply } = specialiser.builder;
  const inverse = (value = ZERO) =>
    value.constant === 0 ? ZERO : apply('select', ZERO, apply('/', ONE, value), apply('<', ZERO, value));

  function elementOf(spring: Spring, inStory: boolean, given?: Value[]) {
    const { code } = springKind(spring);
    const { constants, properties } = code.derive(specialiser, {
      type: code.parameters,
      values: given ?? parametersOf(spring, code).map((quantity, i) => asValue(quantity, code.parameters.scalars[i])),
    });
    const damped = inStory && spring.rayleigh !== false && properties.initialStiffness.constant !== 0;
    return {
      code,
      constants: constants.values,
      fracture: spring.fracture === undefined ? undefined : asValue(spring.fracture),
      flexibility: inverse(properties.initialStiffness),
      perYieldDrift: inverse(properties.yieldDrift),
      properties: { steepestSlope: 0, dampingSlope: 0, yieldDrift: 0, longestIncrement: 0, ...properties, damped },
    };
  }
  const bodyOf = ({ mass, springs }: { mass: Quantity; springs: Spring[] }, inStory: boolean) => ({
    mass: asValue(mass),
    elements: springs.map((spring) => elementOf(spring, inStory)),
  });

  // The stories of one entry share their numbers.
  const stories = storyEntries(structure).flatMap((entry) => {
    const story = {
      own: bodyOf(entry, true),
      tuned: entry.tunedMass && bodyOf(entry.tunedMass, false),
      height: asValue(entry.height),
      collapseDriftRatio: entry.collapseDriftRatio ?? structure.collapseDriftRatio,
      bending: entry.columnEI === undefined ? undefined : asValue(entry.columnEI),
    };
    return Array.from({ length: entry.count }, () => story);
  });
  if (!structure.isolation) return stories;

  const { mass, springs, collapseDisplacement = NO_LIMIT } = structure.isolation;
  const carried = stories.reduce(
    (total, { own, tuned }) => apply('+', total, apply('+', own.mass, tuned?.mass ?? ZERO)),
    asValue(mass),
  );
  function bearingOf(bearing: Bearing) {
    if (isSpring(bearing)) return elementOf(bearing, false);
    const { name, args } = bearingCall(bearing, carried);
    const given = args.map((arg) => scalarData(typeof arg === 'object' ? arg : asValue(arg)));
    return elementOf(AS_BILINEAR, false, specialiser.call(new Module(BEARINGS), name, ...given).values);
  }
  const own = { mass: asValue(mass), elements: springs.map(bearingOf) };
  return [
    { own, tuned: undefined, height: ONE, collapseDriftRatio: collapseDisplacement, bending: undefined },
    ...stories,
  ];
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
  const { apply } = specialiser.builder;
  const { pDelta, isolation, columnBase, damping = DEFAULT_DAMPING } = structure;
  const asValue = (quantity: Quantity, type: Scalar = 'f32') =>
    typeof quantity === 'number' ? constant(type, quantity) : variable(quantity);
  const levels = bodiesOf(structure, specialiser, asValue);
  const base = isolation ? 1 : 0;
  const tunedMasses = levels.flatMap(({ tuned }, support) => (tuned ? { ...tuned, support } : []));
  const elements = levels.flatMap(({ own, tuned }) => [...own.elements, ...(tuned?.elements ?? [])]);
  const [modal, tangent] = [modalRatioOf<Quantity>(structure), dampsTangent(structure)];
  const leavesOut = storyEntries(structure).some(({ springs }) => springs.some(({ rayleigh }) => rayleigh === false));

  const sources = shaders('structure/eigenvalues', 'structure/shear-frame', 'structure/modal-damping');
  const module: Module = new Module(sources, {
    LEVELS: levels.length,
    BASE: base,
    TUNED_MASSES: tunedMasses.length,
    SPRINGS: elements.length,
    SMOOTH: elements.every(({ code, fracture }) => code.smooth && !fracture),
    COLUMN: hasColumn(structure),
    MODAL: modal !== undefined,
    PARTLY_DAMPED: base > 0 || leavesOut,
    eigenvalue: eigenvalueProvider(specialiser, () => module, double),
  });

  let end = 0;
  const spanOf = (
    { mass, elements: { length } }: { mass: Value; elements: unknown[] } = { mass: ZERO, elements: [] },
  ) => {
    end += length;
    return { mass, first: end - length, end };
  };
  const isClamped = (level: number) => level === base && columnBase === 'fixed';
  const modes = dampedModes(structure, levels.length).map((mode) => Math.min(mode, levels.length) - 1);
  const rayleigh = 'rayleigh' in damping ? damping.rayleigh : { mass: 0, stiffness: 0 };
  const frame = dataOf(specialiser.typeNamed(module, 'Frame') as Type, {
    levels: levels.map(({ own, tuned, height, collapseDriftRatio, bending }, i) => ({
      own: spanOf(own),
      tuned: spanOf(tuned),
      height,
      collapseDriftRatio,
      bends: bending !== undefined,
      clamped: isClamped(i),
      bending: bending ?? 0,
    })),
    springs: elements.map(({ properties }) => properties),
    pDelta,
    damping: {
      byRatio: 'ratio' in damping,
      ratio: asValue('ratio' in damping ? damping.ratio : 0),
      modes: modes.length > 0 ? modes : [0, 0],
      mass: asValue(rayleigh.mass),
      stiffness: asValue(rayleigh.stiffness),
      modal: asValue(modal ?? 0),
      tangent,
    },
  });
  const dynamics = specialiser.call(module, 'dynamicsOf', frame);
  const read = (from: Data, name: string) => memberOf(from, name).values[0];
  const stiffnessDamping = read(dynamics, 'stiffnessDamping');

  const critical = modal === undefined ? undefined : criticalDampingOf(structure, specialiser, module, dynamics);
  const modalRow = (story: number) =>
    critical && story >= 0
      ? range(levels.length - base).map((other) => ({
          column: base + other,
          value: apply('*', asValue(modal ?? 0), critical(story, other)),
        }))
      : undefined;
  const withTangent = (element: (typeof elements)[number]) => {
    if (!tangent || !element.properties.damped) return element;
    const spring = dataOf(specialiser.typeNamed(module, 'Spring') as Type, element.properties);
    return { ...element, steepest: specialiser.call(module, 'steepestOf', spring).values[0] };
  };
  const floors = memberOf(dynamics, 'floors');
  const freedoms = levels.map(({ own, height, bending }, i): Freedom<Value> => {
    const floor = memberOf(floors, i);
    const continuous = isClamped(i) || levels[i - 1]?.bending !== undefined;
    return {
      support: i - 1,
      inverseMass: read(floor, 'inverseMass'),
      height,
      collapse: read(floor, 'collapse'),
      elements: own.elements.map(withTangent),
      stiffness: [{ column: i, value: read(floor, 'geometric') }],
      damping: modalRow(i - base) ?? [{ column: i, value: read(floor, 'dashpot') }],
      column: bending && { flexibility: read(floor, 'flexibility'), continuous },
    };
  });
  for (const { support, mass, elements } of tunedMasses) {
    const unlimited = { height: ONE, collapse: constant('f32', NO_LIMIT), stiffness: [], damping: [] };
    freedoms.push({ ...unlimited, support, inverseMass: apply('/', ONE, mass), elements, undamped: true });
  }
  const ownDamping = tangent || hasColumn(structure) ? stiffnessDamping : undefined;
  return {
    system: { massDamping: read(dynamics, 'massDamping'), stiffnessDamping: ownDamping, freedoms },
    stiffnessDamping,
    timing: memberOf(dynamics, 'timing'),
  };
}

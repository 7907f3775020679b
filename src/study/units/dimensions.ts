// The dimension of every number in a study that has one, and a walk that finds those numbers.

import type { KeyPath } from '../../errors.ts';
import type { Quantity } from '../../quantity.ts';
import { DEMANDS } from '../../structure/demands.ts';
import type { Spring } from '../../structure/laws/table.ts';
import { isBlock } from '../../text/blocks.ts';
import { type Dimension, dimensionOfUnit } from '../../units.ts';

/** What a key measures: `dimension`, times `raised.dimension` to the power of another key of the same spring. */
export class Measure {
  constructor(
    readonly dimension: Dimension,
    readonly raised?: { dimension: Dimension; by: string },
  ) {}

  /** The dimension, given the value of that other key. */
  at(exponent: number): Dimension {
    const power = (base: keyof Dimension) =>
      (this.dimension[base] ?? 0) + exponent * (this.raised?.dimension[base] ?? 0);
    return { force: power('force'), length: power('length'), mass: power('mass'), time: power('time') };
  }
}

/** A measure holds for a list's entries too. A list of measures is for points, such as [drift, force]. */
export type Rule = Measure | Measure[] | { [key: string]: Rule } | ((block: Record<string, unknown>) => Rule);

export const PURE = new Measure({});
const TIME = new Measure({ time: 1 });
const LENGTH = new Measure({ length: 1 });
const AREA = new Measure({ length: 2 });
const PER_AREA = new Measure({ length: -2 });
const MASS = new Measure({ mass: 1 });
const FORCE = new Measure({ force: 1 });
const STIFFNESS = new Measure({ force: 1, length: -1 });
const STRESS = new Measure({ force: 1, length: -2 });
const PER_LENGTH_TO_N = new Measure({}, { dimension: { length: -1 }, by: 'n' });

const pure = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, PURE]));

const YIELDING = { k: STIFFNESS, fy: FORCE, b: PURE };
const BRACE = { width: LENGTH, height: LENGTH, yieldStress: STRESS, modulus: STRESS, b: PURE };
const IMK_SIDE = { fy: FORCE, up: LENGTH, upc: LENGTH, uu: LENGTH, ...pure('fmaxFy', 'fresFy') };
// Each lambda is an energy over fy.
const IMK = {
  k: STIFFNESS,
  ...IMK_SIDE,
  negative: IMK_SIDE,
  lambdaS: LENGTH,
  lambdaC: LENGTH,
  lambdaK: LENGTH,
  c: PURE,
};

const LAW_KEYS: Record<Spring['law'], Record<string, Rule>> = {
  elastic: { k: STIFFNESS },
  bilinear: YIELDING,
  // z is a length, and E = ∫ z du an area.
  'bouc-wen': {
    k: STIFFNESS,
    fy: FORCE,
    beta: PER_LENGTH_TO_N,
    gamma: PER_LENGTH_TO_N,
    deltaNu: PER_AREA,
    deltaEta: PER_AREA,
    pinching: { p: PER_AREA, psi: LENGTH, deltaPsi: new Measure({ length: -1 }), ...pure('zetaS', 'q', 'lambda') },
    ...pure('alpha', 'n', 'A'),
  },
  'menegotto-pinto': { ...YIELDING, ...pure('R0', 'cR1', 'cR2', 'a1', 'a2', 'a3', 'a4') },
  flag: { ...YIELDING, beta: PURE },
  hysteretic: { positive: [LENGTH, FORCE], negative: [LENGTH, FORCE], ...pure('pinchX', 'pinchY', 'unloading') },
  'imk-bilinear': IMK,
  'imk-peak-oriented': { ...IMK, lambdaA: LENGTH },
  'imk-pinching': { ...IMK, lambdaA: LENGTH, ...pure('kappaF', 'kappaD') },
  pinching4: {
    positive: [LENGTH, FORCE],
    negative: [LENGTH, FORCE],
    ...pure('rDisp', 'rForce', 'uForce', 'gK', 'gD', 'gF', 'gE'),
  },
  // f = c |v|^exponent
  viscous: {
    c: new Measure({ force: 1 }, { dimension: { length: -1, time: 1 }, by: 'exponent' }),
    exponent: PURE,
    k: STIFFNESS,
    linearBelow: new Measure({ length: 1, time: -1 }),
  },
  brb: {
    ...BRACE,
    coreArea: AREA,
    coreLength: LENGTH,
    braceArea: AREA,
    braces: PURE,
    supportStiffness: STIFFNESS,
    isotropic: pure('ratio', 'ductility'),
    fatigue: pure('beta1', 'beta2', 'points', 'error'),
  },
  'brace-pair': {
    ...BRACE,
    area: AREA,
    radiusOfGyration: LENGTH,
    ...pure('effectiveLengthFactor', 'pairs', 'pinchX', 'pinchY'),
    ...pure('postBucklingStrength', 'postBucklingDuctility', 'fractureDuctility'),
  },
  // The dimensions of a user's own parameters are not known, so they are in SI whatever the study's units.
  custom: {},
};

export const LAW_NAMES = Object.keys(LAW_KEYS);

/** The rule for each numeric key of a spring, which may not have been checked yet. */
export function springRule({ law }: Record<string, unknown>): Record<string, Rule> {
  return { ...(LAW_NAMES.includes(law as string) && LAW_KEYS[law as Spring['law']]), fracture: LENGTH };
}

const BEARING_KEYS: Record<string, Rule> = {
  'lead-rubber': { bearings: PURE, qd: FORCE, kd: STIFFNESS, ku: STIFFNESS },
  'friction-pendulum': { radius: LENGTH, yieldDisplacement: LENGTH, ...pure('friction', 'weightShare') },
};

const bearingRule = (bearing: Record<string, unknown>) =>
  Object.hasOwn(BEARING_KEYS, bearing.law as string) ? BEARING_KEYS[bearing.law as string] : springRule(bearing);

const BODY = { mass: MASS, weight: FORCE, springs: springRule };

export const STORY_RULE = {
  ...BODY,
  ...pure('collapseDriftRatio'),
  count: PURE,
  height: LENGTH,
  columnEI: new Measure({ force: 1, length: 2 }),
  tunedMass: BODY,
};

const THRESHOLDS = Object.fromEntries(
  Object.entries(DEMANDS).map(([name, { unit }]) => [name, new Measure(dimensionOfUnit(unit))]),
);

/** All of `structure` is listed, so that a test can tell a pure number from a forgotten one. */
export const STUDY_RULE: Rule = {
  structure: {
    damping: { ...pure('ratio', 'modes', 'modal'), rayleigh: { mass: new Measure({ time: -1 }), stiffness: TIME } },
    collapseDriftRatio: PURE,
    timeStep: TIME,
    stories: STORY_RULE,
    isolation: { ...BODY, springs: bearingRule, collapseDisplacement: LENGTH },
    building: {
      height: LENGTH,
      mass: MASS,
      roofMass: MASS,
      weight: FORCE,
      roofWeight: FORCE,
      period: TIME,
      spring: springRule,
      ...pure('stories', 'taper', 'stiffnessFactor', 'massFactor'),
      ...pure('yieldDriftRatio', 'baseShearCoefficient', 'fractureDriftRatio'),
    },
  },
  limitStates: { ...THRESHOLDS, anyOf: THRESHOLDS },
  analysis: { springs: springRule, drifts: LENGTH, designShear: FORCE },
};

/** A number or a piece of text in a study. */
export interface Leaf {
  value: number | string;
  path: KeyPath;
  /** Undefined where no rule applies to it. */
  measure?: Measure;
  /** The power in its measure, as typed. */
  exponent: Quantity;
}

/** A copy of `node`, which may not have been checked yet, with each leaf changed. Undefined removes the leaf. */
export function mapLeaves<T>(node: T, rule: Rule, change: (leaf: Leaf) => unknown): T {
  const walk = (value: unknown, own: Rule | undefined, path: KeyPath, block: Record<string, unknown>): unknown => {
    if (Array.isArray(value)) {
      const isPoint = Array.isArray(own) && !value.some(Array.isArray);
      return value.map((item, i) => walk(item, isPoint ? own[i] : own, [...path, i], block));
    }
    if (isBlock(value)) {
      const rules = (typeof own === 'function' ? own(value) : own) as Record<string, Rule> | undefined;
      const ruleOf = (key: string) => (rules && Object.hasOwn(rules, key) ? rules[key] : undefined);
      const entries = Object.entries(value).map(([key, part]) => [key, walk(part, ruleOf(key), [...path, key], value)]);
      return Object.fromEntries(
        entries.filter(([key, part]) => part !== undefined || value[key as string] === undefined),
      );
    }
    if (typeof value !== 'number' && typeof value !== 'string') return value;
    const measure = own instanceof Measure ? own : undefined;
    const exponent = ((measure?.raised && block[measure.raised.by]) ?? 1) as Quantity;
    return change({ value, path, measure, exponent });
  };
  return walk(node, rule, [], {}) as T;
}

export function leavesOf(node: unknown, rule: Rule): Leaf[] {
  const leaves: Leaf[] = [];
  mapLeaves(node, rule, (leaf) => leaves.push(leaf));
  return leaves;
}

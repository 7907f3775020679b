// The dimensions of variables, and their distributions in SI.
//
// A variable that stands alone for a quantity, as in `fy: $strength`, has that quantity's dimension. Any other is a
// pure number. The choice decides only how the variable is reported: every product is converted as a whole.

import { exponentsIn, type Quantity, resolve, variablesIn } from '../../quantity.ts';
import type { DistributionSpec } from '../../sampling/distributions.ts';
import { isBlock } from '../../text/blocks.ts';
import { type Dimension, type Display, SI, unitName } from '../../units.ts';
import type { Study } from '../study.ts';
import { type Leaf, leavesOf, PURE, STUDY_RULE } from './dimensions.ts';

/** Whether a leaf is a variable or a product, in a part of the study that takes them. */
export function isProduct({ value, path }: Leaf): boolean {
  const takesVariables = path[0] === 'structure' || path[0] === 'motion' || path[1] === 'springs';
  const isPath = path.at(-2) === 'records';
  // Under its key, so that a name or a file is known for text.
  return takesVariables && !isPath && variablesIn({ [path[path.length - 1]]: value }).length > 0;
}

/** A leaf's dimension, unless that depends on an exponent that differs from sample to sample. */
export function dimensionOf({ measure = PURE, exponent }: Leaf, { variables, analysis }: Study): Dimension | undefined {
  const isFixed = (name: string) =>
    typeof variables[name] === 'number' && !(analysis.type === 'design' && Object.hasOwn(analysis.parameters, name));
  if (!variablesIn(exponent).every(({ name }) => isFixed(name))) return undefined;
  return measure.at(resolve(exponent, (name) => variables[name] as number));
}

/** Of each variable that stands alone somewhere in these studies. It is pure if it stands for unlike quantities. */
export function variableDimensions(studies: Study[]): Display['variables'] {
  const found = new Map<string, Dimension>();
  for (const study of studies) {
    for (const leaf of leavesOf(study, STUDY_RULE).filter(isProduct)) {
      for (const name of exponentsIn(leaf.value as Quantity)) found.set(name, {});
      const name = /^\s*-?\$(\w+)\s*$/.exec(String(leaf.value))?.[1];
      if (name === undefined) continue;
      const own = dimensionOf(leaf, study) ?? {};
      found.set(name, unitName(found.get(name) ?? own, SI) === unitName(own, SI) ? own : {});
    }
  }
  return Object.fromEntries(found);
}

/** The power of a variable's unit in each key that describes it: of a distribution, a range or a design parameter. */
const POWERS = new Map([
  ...['mean', 'sd', 'median', 'location', 'scale', 'min', 'max', 'values'].map((key) => [key, 1] as const),
  ['rate', -1],
  ['cost', -1],
]);

/** Defaults that are one of the variable's own unit. */
const UNIT_DEFAULTS: Partial<Record<DistributionSpec['distribution'], object>> = {
  beta: { max: 1 },
  'student-t': { scale: 1 },
};

function scaled(definition: unknown, size: number): unknown {
  if (size === 1) return definition;
  if (Array.isArray(definition)) return definition.map((value) => value * size);
  if (!isBlock(definition)) return (definition as number) * size;
  const whole = { ...UNIT_DEFAULTS[definition.distribution as DistributionSpec['distribution']], ...definition };
  return Object.fromEntries(
    Object.entries(whole).map(([key, value]) => [key, scaled(value, size ** (POWERS.get(key) ?? 0))]),
  );
}

/** The study with each variable in SI wherever it is described. `sizeOfVariable` gives a variable's unit in SI. */
export function withVariablesInSI(study: Study, sizeOfVariable: (name: string) => number): Study {
  const byName = <T extends object>(block: T) =>
    Object.fromEntries(Object.entries(block).map(([name, own]) => [name, scaled(own, sizeOfVariable(name))])) as T;
  const analysis = { ...study.analysis };
  if (analysis.type === 'design') analysis.parameters = byName(analysis.parameters);
  if ('proposals' in analysis) analysis.proposals &&= byName(analysis.proposals);
  if ('conditions' in analysis)
    analysis.conditions &&= analysis.conditions.map((condition) => ({ ...condition, where: byName(condition.where) }));
  return { ...study, variables: byName(study.variables), analysis };
}

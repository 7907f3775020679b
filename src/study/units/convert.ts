// From a case as it is typed to the case that is run: in SI, and with a mass for every weight.

import { InputError } from '../../errors.ts';
import { gainOf, type Quantity, resolve, times, variablesIn } from '../../quantity.ts';
import { withMasses } from '../../structure/schema.ts';
import { formatKey } from '../../text/issues.ts';
import { type Display, shownVariable, sizeOf } from '../../units.ts';
import { type CaseStudy, checkKeys, type Study } from '../study.ts';
import { type Leaf, leavesOf, mapLeaves, PURE, STUDY_RULE } from './dimensions.ts';
import { dimensionOf, isProduct, withVariablesInSI } from './variables.ts';

function converted(study: Study, display: Display): Study {
  const { units } = display;
  const sizeOfVariable = (name: string) => 1 / shownVariable(name, display).of(1);

  /** The exponent differs from sample to sample, and so does the size of the unit. */
  const withRandomExponent = ({ value, path, measure = PURE, exponent }: Leaf, gain: number): Quantity => {
    const plain = times(sizeOf(measure.dimension, units) / gain, value as Quantity);
    const base = sizeOf(measure.raised?.dimension ?? {}, units);
    if (base === 1) return plain;
    const name = /^\s*\$(\w+)\s*$/.exec(String(exponent))?.[1];
    if (name !== undefined) return `${plain} * ${base}^$${name}`;
    const key = measure.raised?.by;
    throw new InputError(`has a unit that depends on ${key}, so ${key} must be a number or a single variable.`, path);
  };

  const change = (leaf: Leaf) => {
    const value = leaf.value as Quantity;
    if (!(typeof value === 'number' ? leaf.measure : isProduct(leaf))) return value;
    const dimension = dimensionOf(leaf, study);
    if (!dimension) return withRandomExponent(leaf, gainOf(value, sizeOfVariable));
    const factor = sizeOf(dimension, units) / gainOf(value, sizeOfVariable);
    if (Math.abs(factor - 1) < 1e-14) return value;
    // Rounding keeps 3,125 kN at 3125000 N, even where a table's kN have passed through the study's kips.
    return typeof value === 'number' ? Number((factor * value).toPrecision(14)) : times(factor, value);
  };
  const { units: _, ...rest } = withVariablesInSI(mapLeaves(study, STUDY_RULE, change), sizeOfVariable);
  return checkKeys(rest);
}

/** @param study one case, with its stories written out */
export function inSI(study: Study, display?: Display): CaseStudy {
  const whole = display ? converted(study, display) : study;
  return (whole.structure ? { ...whole, structure: withMasses(whole.structure) } : whole) as CaseStudy;
}

/** Adds to an error that quotes a value of the building that the value is in SI, and not as it was typed. */
export function markedAsSI(error: unknown): unknown {
  if (!(error instanceof InputError) || !/(but is|=) -?\d|\(-?\d[\d.e+-]*\)|\d (N|m|kg)\b/.test(error.message))
    return error;
  if (['motion', 'hazard', undefined].includes(error.key?.[0] as string)) return error;
  return new InputError(`${error.message} These numbers have been converted from the study's units to SI.`, error.key);
}

/** Notices for the numbers whose units a reader of this study could mistake. */
export function doubtsAboutUnits(study: Study, display: Display): string[] {
  const { units } = display;
  const leaves = leavesOf(study, STUDY_RULE);
  const carried = leaves.filter(isProduct).find((leaf) => {
    const uses = variablesIn(leaf.value);
    const bare = Math.abs(resolve(leaf.value as Quantity, () => 1)) === 1;
    const hasUnit = sizeOf(leaf.measure?.at(1) ?? {}, units) !== 1;
    return bare && hasUnit && uses.every(({ name }) => shownVariable(name, display).unit === '');
  });
  const speed = leaves.some(
    ({ value, path }) => value === 'pgv' || path.some((key) => /pgv$|Velocity$/i.test(`${key}`)),
  );
  return [
    carried &&
      `${formatKey(carried.path)} is "${carried.value}", which does not show the unit of its variables. It is converted ` +
        "as a whole, and result.json and samples.csv give those variables as they are typed, in the study's units.",
    speed &&
      units.length !== 'm' &&
      "The ground's velocities, such as PGV, are in m/s whatever the study's units, as its accelerations are in g.",
  ].filter((doubt) => typeof doubt === 'string');
}

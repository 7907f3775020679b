// Units of measure. All that is computed is in SI; a study may be typed, and is then shown, in other units.

/** Standard gravity in m/s², the unit of every ground, floor and spectral acceleration. */
export const GRAVITY = 9.80665;

/** The international pound, kg. */
const POUND = 0.45359237;

/** Each unit in N, m or kg. `tf` is the weight of a metric tonne. */
export const UNIT_SIZES = {
  force: { N: 1, kN: 1e3, MN: 1e6, tf: 1e3 * GRAVITY, lbf: POUND * GRAVITY, kip: 1e3 * POUND * GRAVITY },
  length: { m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048 },
  mass: { kg: 1, t: 1e3, lb: POUND },
};

export interface Units {
  force: keyof typeof UNIT_SIZES.force;
  length: keyof typeof UNIT_SIZES.length;
  /** By default force × s² / length. */
  mass?: keyof typeof UNIT_SIZES.mass;
}

export const SI: Units = { force: 'N', length: 'm', mass: 'kg' };

/** The power of each base unit. Mass stands apart from force, since a study may weigh in tonnes and measure in mm. */
export interface Dimension {
  force?: number;
  length?: number;
  mass?: number;
  time?: number;
}

/** The unit of a dimension, in SI. */
export function sizeOf({ force = 0, length = 0, mass = 0 }: Dimension, units: Units): number {
  const [newtons, metres] = [UNIT_SIZES.force[units.force], UNIT_SIZES.length[units.length]];
  const kilograms = units.mass ? UNIT_SIZES.mass[units.mass] : newtons / metres;
  return newtons ** force * metres ** length * kilograms ** mass;
}

/** "kip/in", "kN·s/mm". Empty for a pure number. */
export function unitName({ force = 0, length = 0, mass = 0, time = 0 }: Dimension, units: Units): string {
  if (mass !== 0 && !units.mass)
    return unitName({ force: force + mass, length: length - mass, time: time + 2 * mass }, units);
  const powers = Object.entries({ [units.mass ?? 'kg']: mass, [units.force]: force, [units.length]: length, s: time });
  const side = (sign: number) =>
    powers
      .filter(([, power]) => sign * power > 0)
      .map(([name, power]) => name + ({ 1: '', 2: '²' }[sign * power] ?? `^${sign * power}`))
      .join('·');
  return side(-1) ? `${side(1) || 1}/${side(-1)}` : side(1);
}

/** The SI units in which a structure's responses are labelled. A ground motion keeps its g and m/s in any study. */
const RESPONSE_UNITS = new Map<string, [Dimension, size: number]>([
  ['m', [{ length: 1 }, 1]],
  ['N', [{ force: 1 }, 1]],
  ['kN', [{ force: 1 }, 1e3]],
  ['J', [{ force: 1, length: 1 }, 1]],
  ['kJ', [{ force: 1, length: 1 }, 1e3]],
  // Of probability densities.
  ['1/m', [{ length: -1 }, 1]],
  ['1/N', [{ force: -1 }, 1]],
]);

export function dimensionOfUnit(unit: string): Dimension {
  return RESPONSE_UNITS.get(unit)?.[0] ?? {};
}

/** How a study that states its `units` is shown. */
export interface Display {
  units: Units;
  /** The dimension of each variable or design parameter that has one. */
  variables: Record<string, Dimension>;
}

/** A unit for a reader, and the way to it. */
export interface Shown {
  unit: string;
  of(value: number): number;
}

/** Values that are in `unit`, such as m or kN, in the study's units; or as they are if it states none. */
export function shownAs(unit: string, display?: Pick<Display, 'units'>): Shown {
  const [dimension, size] = RESPONSE_UNITS.get(unit) ?? [];
  if (!display || !dimension || !size) return { unit, of: (value) => value };
  const factor = size / sizeOf(dimension, display.units);
  return { unit: unitName(dimension, display.units), of: (value) => value * factor };
}

/** A variable's values in the units in which it was typed. */
export function shownVariable(name: string, display?: Display): Shown {
  const dimension = display && Object.hasOwn(display.variables, name) ? display.variables[name] : {};
  const units = display?.units ?? SI;
  return { unit: unitName(dimension, units), of: (value) => value / sizeOf(dimension, units) };
}

/** "Roof (in)", or the label alone for a pure number. */
export function withUnit(label: string, { unit }: Pick<Shown, 'unit'>): string {
  return unit ? `${label} (${unit})` : label;
}

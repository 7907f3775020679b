// A unit as a heading spells it: "kN/mm", "kip-s²/in", "kN·(s/m)^0.5", "ksi".

import { type Dimension, GRAVITY, SI, UNIT_SIZES, unitName } from '../../units.ts';

interface Reading {
  size: number;
  force: number;
  length: number;
  time: number;
}

const { force: FORCES, length: LENGTHS, mass: MASSES } = UNIT_SIZES;

const ONE: Reading = { size: 1, force: 0, length: 0, time: 0 };
const force = (size: number) => ({ ...ONE, size, force: 1 });
const length = (size: number) => ({ ...ONE, size, length: 1 });
const mass = (size: number) => ({ size, force: 1, length: -1, time: 2 });
const stress = (size: number) => ({ ...force(size), length: -2 });
/** Engineers write kg, t and lb for a mass and for its weight. The column's dimension tells which. */
const massOrWeight = (size: number) => [mass(size), force(size * GRAVITY)];

/** In lower case, since no building is measured in mN or mg. "ton" is left out: it is one of three sizes. */
const SYMBOLS = new Map<string, Reading[]>(
  Object.entries({
    ...Object.fromEntries(Object.entries(FORCES).map(([name, size]) => [name.toLowerCase(), [force(size)]])),
    ...Object.fromEntries(Object.entries(LENGTHS).map(([name, size]) => [name, [length(size)]])),
    ...Object.fromEntries(Object.entries(MASSES).map(([name, size]) => [name, massOrWeight(size)])),
    kgf: [force(GRAVITY)],
    mg: [mass(1e3)],
    slug: [mass(FORCES.lbf / LENGTHS.ft)],
    s: [{ ...ONE, time: 1 }],
    pa: [stress(1)],
    kpa: [stress(1e3)],
    mpa: [stress(1e6)],
    gpa: [stress(1e9)],
    psi: [stress(FORCES.lbf / LENGTHS.in ** 2)],
    ksi: [stress(FORCES.kip / LENGTHS.in ** 2)],
    '%': [{ ...ONE, size: 0.01 }],
    1: [ONE],
  }),
);

const SPELLINGS: [RegExp, string][] = [
  [/\bkips\b|\bk\b/g, 'kip'],
  [/\blbs\b|\blbm\b/g, 'lb'],
  [/\btonf\b/g, 'tf'],
  [/\btonnes?\b/g, 't'],
  [/\binch(es)?\b|\bin\./g, 'in'],
  [/\bfeet\b|\bfoot\b|\bft\./g, 'ft'],
  [/\bmet(er|re)s?\b/g, 'm'],
  [/\bsec(?![a-z])/g, 's'],
  [/\b(k?n)s(?![a-z])/g, '$1 s'],
  [/ per /g, '/'],
  [/^[-–]+$|^(none|ratio|unitless)$/g, '1'],
];

const product = (a: Reading, b: Reading, power: number): Reading => ({
  size: a.size * b.size ** power,
  force: a.force + power * b.force,
  length: a.length + power * b.length,
  time: a.time + power * b.time,
});

/** Every way to read a unit; none if it is not one. A power in letters, as in (s/m)^α, is `exponent`. */
function readingsOf(text: string, exponent: number): Reading[] {
  const term = /\s*([/·⋅*.-]?)\s*(\([^()]*\)|[a-z]+|[%1](?!\d))(?:\^(-?\d*\.?\d+|alpha|[aαn])|(-?\d))?\s*/y;
  let readings = [ONE];
  while (term.lastIndex < text.length) {
    const [, operator, symbol, raised, digit] = term.exec(text) ?? [];
    if (symbol === undefined) return [];
    const power = (operator === '/' ? -1 : 1) * (/[a-zα]/.test(raised ?? '') ? exponent : Number(raised ?? digit ?? 1));
    const options = symbol.startsWith('(') ? readingsOf(symbol.slice(1, -1), exponent) : (SYMBOLS.get(symbol) ?? []);
    readings = readings.flatMap((sofar) => options.map((option) => product(sofar, option, power)));
  }
  return readings;
}

function readUnit(text: string, exponent = 1): Reading[] {
  const lower = text.toLowerCase().replaceAll('_', ' ').replaceAll('−', '-');
  const spelt = SPELLINGS.reduce((sofar, [pattern, symbol]) => sofar.replace(pattern, symbol), lower);
  return spelt.length > 30 ? [] : readingsOf(spelt, exponent);
}

export function isUnit(text: string): boolean {
  return readUnit(text).length > 0;
}

/** A unit's size in SI, if it is a unit of this dimension. The key `mass` may be given as a weight. */
export function sizeOfUnit(text: string, dimension: Dimension, exponent = 1, key = ''): number | undefined {
  const { force = 0, length = 0, mass = 0, time = 0 } = dimension;
  const wanted = { force: force + mass, length: length - mass, time: time + 2 * mass };
  const readings = readUnit(text, exponent);
  const fitting = (name: string) => readings.find((reading) => unitName(reading, SI) === name)?.size;
  const weighed = key === 'mass' && fitting('N');
  return fitting(unitName(wanted, SI)) ?? (weighed ? weighed / GRAVITY : undefined);
}

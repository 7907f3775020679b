// What a heading of a story table names, and in which unit.

import { LAW_NAMES, Measure, springRule } from '../units/dimensions.ts';
import { isUnit, sizeOfUnit } from './unit.ts';

export interface Heading {
  /** A key of a story or of a spring, or `story` for its name, or `elevation`. */
  key: string;
  axis?: string;
  unit: string;
}

const SPRING_KEYS = LAW_NAMES.flatMap((law) =>
  Object.entries(springRule({ law })).flatMap(([key, rule]) => (rule instanceof Measure ? key : [])),
);

/** Other names of a key, in lower case and without spaces. */
const NAMES: Record<string, string[]> = {
  story: [
    'name',
    'no',
    'number',
    'label',
    'piso',
    'nivel',
    'étage',
    'etage',
    'geschoss',
    'piano',
    '楼层',
    '层号',
    '階',
  ],
  elevation: ['elev'],
  height: ['h', 'altura'],
  mass: ['m', 'masa'],
  weight: ['w', 'peso'],
  k: ['stiffness', 'stiff', 'k0', 'ke', 'rigidez'],
  fy: ['vy', 'qy', 'strength', 'yieldforce', 'yieldshear', 'yieldstrength'],
  b: ['hardening', 'hardeningratio', 'postyieldratio', 'postyieldstiffnessratio'],
  count: [],
  law: [],
};

export const COLUMN_KEYS = [...new Set([...Object.keys(NAMES), ...SPRING_KEYS])];

const KEYS = new Map(
  COLUMN_KEYS.flatMap((key) => [key.toLowerCase(), ...(NAMES[key] ?? [])].map((name) => [name, key])),
);

const PLACE = /^(story|storey|floor|level)$/;
const QUALIFIER = /^(lateral|seismic|initial|elastic)$/;

function nameIn(text: string): Omit<Heading, 'unit'> | undefined {
  const all =
    text
      .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  // ETABS heads a story's mass UX and UY.
  const [, short, along] = /^([uk])([xy])$/.exec(all.join('')) ?? [];
  if (short) return { key: short === 'u' ? 'mass' : 'k', axis: along.toUpperCase() };
  const words = all.filter((word) => !PLACE.test(word) && !QUALIFIER.test(word));
  if (words.length === 0) return all.some((word) => PLACE.test(word)) ? { key: 'story' } : undefined;
  const whole = KEYS.get(words.join(''));
  if (whole) return { key: whole };
  // A name may be followed by a direction or by its symbol: "Stiff X", "Yield force Vy".
  const [key, last] = [KEYS.get(words.slice(0, -1).join('')), words[words.length - 1]];
  if (key && /^[xy]$/.test(last)) return { key, axis: last.toUpperCase() };
  return key && KEYS.get(last) === key ? { key } : undefined;
}

/** Without brackets about the whole. */
export function bare(unit = ''): string {
  return unit.replace(/^[([]([^()]*)[)\]]$/, '$1');
}

/** The ways to cut a heading into a name and a unit: "Mass (t)", "k [kN/m]", "Height, ft", "fy_kN", "Mass in kg". */
function cutsOf(text: string): [name: string, unit: string][] {
  const bracketed = /^([^([]*)[([](.*)[)\]]\W*$/.exec(text);
  const cuts = [...text.matchAll(/ in (?=\S)|\s*[,_/ ]\s*/g)]
    .map(({ 0: mark, index }): [string, string] => [text.slice(0, index), bare(text.slice(index + mark.length))])
    .filter(([, unit]) => unit !== '' && isUnit(unit) && !/^(k|1)$/i.test(unit));
  return [...cuts, ...(bracketed ? [[bracketed[1], bracketed[2].trim()] as [string, string]] : []), [text, '']];
}

/** The unit in a heading whose name the study has given. */
export function unitIn(text: string): string {
  return cutsOf(text)[0][1];
}

export function readHeading(text: string): Heading | undefined {
  for (const [name, unit] of cutsOf(text)) {
    const found = nameIn(name);
    if (!found) continue;
    const isLevel = found.key === 'story' && sizeOfUnit(unit, { length: 1 }) !== undefined;
    return { ...found, ...(isLevel && { key: 'elevation' }), unit };
  }
}

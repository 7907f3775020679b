import { GRAVITY } from '../../units.ts';
import { NotAcceleration } from './format.ts';

const METRES: Record<string, number> = { m: 1, cm: 0.01, mm: 1e-3, um: 1e-6, nm: 1e-9, in: 0.0254, ft: 0.3048 };

/** One of each unit, in g. */
const FACTORS = new Map<string, number>([
  ['g', 1],
  ...Object.entries(METRES).map(([length, metres]): [string, number] => [`${length}/s2`, metres / GRAVITY]),
  ['gal', 0.01 / GRAVITY],
  ['mg', 1e-3],
  ['%g', 0.01],
  ['g/10', 0.1],
]);

export const UNIT_NAMES = [...FACTORS.keys()];

const LENGTH = '(?:[cmuµμn]?m|in(?:ch(?:es)?)?|ft)';
const SECOND = 's(?:ec(?:ond)?)?';
const PER_SECOND_SQUARED = String.raw`(?: ?/ ?\(?${SECOND}(?: ?(?:\^|\*\*)? ?[2²]|[/*]${SECOND}|s)|[ .·*]?${SECOND}\^?(?:[-−]2|⁻²)|_?p?s2)`;
export const ACCELERATION_UNIT = `${LENGTH}${PER_SECOND_SQUARED}|gals?|g/10|% ?g|(?:m|milli-?)g|g(?:'?s)?`;

/** One `units` in g, for any usual spelling such as `cm/s^2` or `CM/SEC/SEC`. Undefined when it is not known. */
export function unitFactor(units: string): number | undefined {
  const name = units
    .trim()
    .toLowerCase()
    .replace(new RegExp(`^(${LENGTH})${PER_SECOND_SQUARED}$`), '$1/s2')
    .replace(/^[µμ]/, 'u')
    .replace(/^inch(?:es)?/, 'in')
    .replace(/^milli-?/, 'm')
    .replace(/^(g|gal)'?s$/, '$1')
    .replace('% ', '%');
  return FACTORS.get(name);
}

/**
 * The acceleration units that a text gives its data: "in units of g", "Acc (cm/s2)", "acc_g". Undefined when it names
 * none, or several that differ, or a multiple such as "0.01 g", "g x 100" or "g/1000".
 */
export function unitsIn(text: string): string | undefined {
  const lead = String.raw`(?:units?(?: of| are| is| in)?[ :=]*|\bin |\bacc[a-z]*[ _:,-]+|_|[(\[] ?)`;
  const pattern = new RegExp(`${lead}(${ACCELERATION_UNIT})(?![a-z0-9/^*]|\\.[a-z]|[)\\]]? ?[x×*/] ?\\d)`, 'gi');
  const found = [...text.matchAll(pattern)].map((match) => match[1]);
  return new Set(found.map(unitFactor)).size === 1 ? found[0] : undefined;
}

/** Refuses units of velocity or of displacement. */
export function refuseOtherUnits(units: string): void {
  if (new RegExp(`^${LENGTH}/${SECOND}$`, 'i').test(units.trim())) throw new NotAcceleration('velocity');
  if (new RegExp(`^${LENGTH}$`, 'i').test(units.trim())) throw new NotAcceleration('displacement');
}

// Finds the labels of two columns among the lines above them, and from those which column is which.

import { InputError } from '../../errors.ts';
import { looksLikeRates } from './clean.ts';
import { roleOf } from './heading.ts';

export interface Labels {
  rateFirst: boolean;
  /** Both are empty when neither column has a familiar label. */
  intensityLabel: string;
  valueLabel: string;
  /** The other lines. */
  titles: string[];
}

/** In the order in which they are tried. The last two split multi-word labels at the name of a measure. */
const SEPARATORS = [
  /[;\t|]/g,
  /,/g,
  /\s{2,}/g,
  /\s+(?![\s([])/g,
  /\s+/g,
  /(?<=^(?:sa|pg[av]|iml?)\S*(?:\s[([]\S*)*)\s(?![([])/gi,
  /\s(?=(?:sa|pg[av]|iml?)\S*(?:\s[([]\S*)*$)/gi,
];

export const isValue = (label: string) => ![undefined, 'intensity'].includes(roleOf(label));
const isIntensity = (label: string) => roleOf(label) === 'intensity';

/** The two cells of a line of labels or of units; undefined for any other line. */
function pairOf(line: string): string[] | undefined {
  const text = line.replace(/^[\s#%!/]+/, '').trim();
  // A separator within brackets or quotes, as in Sa(1 s, 5%), does not split a cell.
  const masked = text.replace(/"[^"]*"|\([^)]*\)|\[[^\]]*\]/g, (part) => part[0].padEnd(part.length, '~'));
  for (const separator of SEPARATORS) {
    const starts = [0, ...Array.from(masked.matchAll(separator), ({ index }) => index)];
    const cells = starts
      .map((start, i) => text.slice(start, starts[i + 1]).replace(/^[\s",;|]+|[\s",;|]+$/g, ''))
      .filter(Boolean);
    if (cells.length === 2) return cells;
  }
  return undefined;
}

/** The lines that hold the labels: one of names, and perhaps one of units under it. */
function labelLines(header: string[], pairs: (string[] | undefined)[]): number[] {
  const isUnits = (at: number) => pairs[at]?.some((cell) => /^(?:[([].*[)\]]|g|-|%)$/.test(cell));
  const names = (at: number) => pairs[at]?.some((cell) => roleOf(cell) !== undefined);
  const last = header.findLastIndex((line) => /[\p{L}\d%]/u.test(line));
  let at = isUnits(last) && pairs[last - 1] ? last - 1 : last;
  if (!names(at) && !names(last)) at = pairs.findLastIndex((pair) => pair?.some(isValue) && pair.some(isIntensity));
  return at < 0 ? [] : isUnits(at + 1) ? [at, at + 1] : [at];
}

export function labelColumns(header: string[], [first, second]: number[][]): Labels {
  const pairs = header.map(pairOf);
  const own = labelLines(header, pairs);
  const [left, right] = [0, 1].map((column) => own.map((i) => pairs[i]?.[column]).join(' '));
  const titles = header.filter((_, i) => !own.includes(i));
  const none = { rateFirst: false, intensityLabel: '', valueLabel: '', titles: header };
  // One familiar label is enough to tell which column is which.
  const order = Number(isIntensity(left)) - Number(isValue(left)) - Number(isIntensity(right)) + Number(isValue(right));
  if (order === 0) return none;
  if (order > 0) return { rateFirst: false, intensityLabel: left, valueLabel: right, titles };

  // A title such as "Annual rate, site A" reads like labels too, so the numbers have to agree.
  const rises = first[0] < first[first.length - 1];
  const agree = !rises || looksLikeRates(first, second) || roleOf(left) === 'return period';
  const mayBeTitle = order === -1 || !/[,;\t|]/.test(header[own[0]]);
  if (!agree && mayBeTitle && looksLikeRates(second, first)) return none;
  if (agree || (!mayBeTitle && !looksLikeRates(second, first)))
    return { rateFirst: true, intensityLabel: right, valueLabel: left, titles };
  throw new InputError(
    'the heading puts the rate first, but the first column rises as intensities do. Put the intensities first, and head the columns in that order.',
  );
}

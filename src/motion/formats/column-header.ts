// What the free text above a table says: the step, the count, and the names of the columns.

import { numberIn } from './format.ts';
import { type Orientation, orientationOf } from './orientation.ts';

const STEP_NAME = [
  /\bdt|Δt|\bdelta[ _]?t?|\btime[ _]?(?:step|increment|interval)|\bsampl\w*[ _](?:interval|period|time|step)/,
  /\bspaced intervals|\bintervalo de (?:muestreo|tiempo)|\bpaso de tiempo/,
]
  .map(({ source }) => source)
  .join('|');
const RATE_NAME = /\bsampl\w*?[ _]?(?:rate|freq\w*)|\b(?:frecuencia|tasa) de muestreo|\bsamples per second/.source;
const PER_SECOND = /(?:sps\b|(?:samples|pts|points|muestras) ?(?:\/|per |por )s)/.source;

/** s */
export function stepIn(header: string): number | undefined {
  const named = (name: string, unit: string) =>
    `(?:${name})(?:_(?:${unit}))? ?(?:(?:[([]|in )(?:${unit})[)\\]]?)? ?(?:of ?:|[:=,;]|of|is)? ?`;
  const find = (pattern: string) => numberIn(header, new RegExp(pattern));
  const over = (numerator: number, value?: number) => (value ? numerator / value : undefined);
  const [step, rate] = [named(STEP_NAME, 's|secs?|seconds|seg'), named(RATE_NAME, 'hz|sps|1/s')];
  const milliseconds = find(`${step}# ?(?:ms|millisec)`) ?? find(`(?:${STEP_NAME}) ?[([_]ms(?:ec)?[)\\]]? ?[:=,;]? ?#`);
  if (milliseconds !== undefined) return milliseconds / 1000;
  return (
    find(`${step}#(?![\\d.,]* ?/)`) ??
    find('\\b(?:spac(?:ing of|ed at)|intervals? of|sampled (?:at|every)) # ?s(?:ec\\w*)?\\b') ??
    over(1, find(`${rate}#(?![\\d.,]* ?(?:s\\b|sec|ms|k))`) ?? find(`${step}1 ?/ ?#`)) ??
    over(1, find(`(?<![\\d.,])# ?${PER_SECOND}`) ?? find('(?:\\bfs ?[:=]|sampled at) ?# ?hz')) ??
    find(`${rate}# ?s(?:ec\\w*)?\\b`) ??
    find('(?:^|[,;] ?|\\()(?:step|interval) ?(?:\\(s(?:ec)?\\))? ?[:=] ?(0?\\.\\d+)')
  );
}

export function countIn(header: string): number | undefined {
  return numberIn(
    header,
    /(?:\bnpts|\bndata|\b(?:number|no\.?) of (?:data points|points|samples|data)) ?[:=,;]? ?(\d+)(?![.,]?\d)/,
  );
}

/** One name for each of `width` columns, from the last lines of the header; a line of units joins the line above it. */
export function columnNames(header: string[], width: number): string[] | undefined {
  // Taiwan's CWB names its columns higher up, with the vertical first: `#DataSequence: Time U(+); N(+); E(+)`.
  const sequence = header.map((line) => /^#\s?Data\s?Sequence:(.*)/i.exec(line)?.[1]).find(Boolean);
  if (sequence) return splitNames(sequence.replaceAll(';', ' '), width);
  const lines = header.filter((line) => /[\p{L}\d]/u.test(line)).slice(-2);
  const [above, last] = [lines.at(-2), lines.at(-1)].map((line) => splitNames(line ?? '', width));
  const cells = (lines.at(-1) ?? '').split(/[\s,;"]+/, 2 * width).filter(Boolean);
  const isDamagedData =
    cells.length <= width + 1 &&
    !/[=:]/.test(cells.join('')) &&
    cells.filter((cell) => /^[+-]?\d*\.\d/.test(cell)).length > 1;
  const onlyUnits = (last ?? cells).every((name) => /^(?:[([].*[)\]]|s|sec|ms|g|gal|[cm]?m(?:\/.*)?|-)$/i.test(name));
  if (!above || !(onlyUnits || isDamagedData)) return last;
  return last && onlyUnits ? above.map((name, j) => `${name} (${last[j].replace(/^[([]|[)\]]$/g, '')})`) : above;
}

function splitNames(line: string, width: number): string[] | undefined {
  const text = line
    .slice(0, 2000)
    .normalize('NFKC')
    .replace(/<\/?(?:i|b|em|su[bp])>/g, '')
    .replace(/^\s*(?:[#%!]+|\/\/)/, '');
  for (const separator of [/\t/, /[;|]/, /,/, /\s{2,}/, /\s+(?![\s([])/, /\s+/]) {
    const cells = text.split(separator).map((cell) => cell.replaceAll('"', '').trim());
    // A data frame leaves its index column unnamed.
    const names = cells.length === width && cells[width - 1] ? cells : cells.filter(Boolean);
    if (names.length === width) return names;
  }
}

/** The direction among the words of a name such as `acc_NS (g)`. A bare number is a column's number, not a bearing. */
export function orientationNamed(name: string): Orientation {
  const words = name.replace(/[([].*/, '').split(/[\s_.:]+/);
  const directions = words
    .map((word) => word.replace(/^acc(?:el(?:eration)?)?-?|^a(?=[xyz]$)/i, ''))
    .filter((word) => !/^\d\d?$/.test(word))
    .map(orientationOf);
  return directions.findLast(({ vertical }) => vertical !== undefined) ?? {};
}

/** The direction that a line such as `Component: UP`, `Channel = HNZ` or `Dip: -90` gives the one series of a file. */
export function orientationIn(header: string): Orientation {
  const field =
    /(?:^\W*|[,;] ?)(?:comp(?:onente?)?|chan(?:nel)?|dir(?:ection)?|orientation|stream) ?[.:=] ?([\w+-]+)/gim;
  const labels = [...header.matchAll(field)].map(([, label]) => label).filter((label) => !/^\d\d?$/.test(label));
  const [dip, fromVertical] = [
    /^\W*dip(?: ?\(deg\w*\))? ?[:=] ?#/,
    /\b(?:cmpinc|inclination)(?: ?\(deg\w*\))? ?[:=] ?#/,
  ].map((pattern) => numberIn(header, pattern));
  // A dip of +90° may be the fault's. A sensor that points up has −90°.
  const inclined = dip === -90 || fromVertical === 0 || fromVertical === 180;
  return (
    labels.map(orientationOf).find(({ vertical }) => vertical !== undefined) ?? (inclined ? { vertical: true } : {})
  );
}

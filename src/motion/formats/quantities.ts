// Tables and columns that are not accelerograms, known by their names or by their values.

import { peak, smallest } from '../../numerics/arrays.ts';
import { orientationNamed } from './column-header.ts';
import { unitsIn } from './units.ts';

/** Each quantity by its name, or by its unit in brackets or after an underscore. */
const NAMED: [quantity: string, name: RegExp][] = [
  ['a spectrum', /^(?:period|per\(|freq)|^p?s[avd]\b/i],
  ['time', /^(?:t|time\w*|tiempo|tempo|temps|zeit|zaman|sec\w*)(?![a-z])/i],
  ['velocity', /(?<![a-z])vel|[([] ?(?:[cm]?m|in|ft)\/s(?:ec)? ?[)\]]/i],
  ['displacement', /(?<![a-z])d[ie]sp|[([] ?(?:[cm]?m|in|ft) ?[)\]]/i],
];
/** These are overridden by a name that says acceleration, as `shear wall acc (g)` and `acc (N)` do. */
const RESPONSES: [quantity: string, name: RegExp][] = [
  ['force', /(?<![a-z])(?:force|shear(?![ -]wa)|reaction|moment(?! mag| fra)|torque|fuerza|cortante)(?![a-z])/i],
  ['force', /[([] ?(?:[kM]?N|KN|kn|kips?|lbf?|tf|tonf?|kgf)(?:[ .*·-]?(?:[cm]?m|in|ft))? ?[)\]]|_(?:[kM]N|kips?|lbf)$/],
  ['drift', /(?<![a-z])(?:drift|rotation|strain|ductility)(?![a-z])|[([] ?m?rad(?:\/s\S*)? ?[)\]]/i],
  ['stress', /(?<![a-z])(?:stress|pressure)(?![a-z])|[([_] ?(?:[kmg]?pa|[kp]si)(?![a-z])/i],
  ['energy', /(?<![a-z])(?:energy|arias)(?![a-z])|[([] ?[kM]?J ?[)\]]/i],
  ['temperature', /(?<![a-z])temperature|°[CF]/i],
  ['volts', /[([] ?(?:mV|volts?) ?[)\]]/i],
];
const CATALOGUE_COLUMN =
  /(?<![a-z])(?:magnitude|mw|vs_?30|r_?rup|r_?jb|rsn|npts|dt|pg[avd]|file_?name|scale_?factor|duration)(?![a-z])/gi;

export function quantityNamed(name: string): string | undefined {
  return NAMED.find(([, pattern]) => pattern.test(name))?.[0];
}

/** What each column holds if, by the names of them all, it is not an acceleration. */
export function otherQuantities(names: string[]): (string | undefined)[] {
  const inBrackets = (name: string) => /[([]([^)\]]*)[)\]]\s*$/.exec(name)?.[1].trim();
  const compass = names.some((name) => /^[EW]$/.test(inBrackets(name) ?? ''));
  const unitsAreInBrackets = names.some((name) => inBrackets(name) && unitsIn(name));
  return names.map((name) => {
    const named = quantityNamed(name);
    if (named && named !== 'time') return named;
    if (/ac[ce]/i.test(name.replace(/[a-z]ac[ce]/gi, '')) || unitsIn(name) || (compass && inBrackets(name) === 'N'))
      return undefined;
    const isTitle = names.length === 1 && /[=:]|\d{4}|(?:\S+ ){5}/.test(name);
    const response = isTitle ? undefined : RESPONSES.find(([, pattern]) => pattern.test(name))?.[0];
    const foreign = unitsAreInBrackets && inBrackets(name) && orientationNamed(name).vertical === undefined;
    return response ?? (foreign ? 'another quantity' : undefined);
  });
}

/** Whether the first column is named as a spectrum's is, even if the names cannot be told apart. */
export function headsSpectrum(header: string[]): boolean {
  return /^\W*(?:period|per ?\(|freq\w*)[^:=]*$/i.test(header.at(-1)?.slice(0, 2000) ?? '');
}

/** Whether the columns are named as those of a table with a row for each record. */
export function headsCatalogue(header: string[]): boolean {
  const names = header.at(-1)?.slice(0, 2000) ?? '';
  if (/[:=]|(?<![a-z\d])\d*\.?\d|(?<![a-z])(?:t|time|acc\w*)(?![a-z])/i.test(names.replace(/vs_30/gi, '')))
    return false;
  return (
    /[,;\t]/.test(names) &&
    new Set(names.toLowerCase().match(CATALOGUE_COLUMN)).size >= 2 &&
    names.split(/[,;\t]/).length > 3
  );
}

/**
 * The ground shakes both ways, and a one-sided pulse starts or ends at rest. A spectrum is positive throughout: it
 * starts at the PGA, rises or stays level, and falls away to the end. A header that mentions time overrides this test.
 */
export function isSpectrum(series: Float64Array[], header: string, hasAbscissa: boolean): boolean {
  if (!series.every((values) => values.length >= 4 && smallest(values) >= 0 && peak(values) > 0)) return false;
  if (/(?<![a-z])(?:time|tiempo)(?![a-z])/i.test(header)) return false;
  if (/spectr|espectro|spettro|反应谱|(?<![a-z])p?s[ae](?![a-z])/i.test(header)) return true;
  return series.every((values) => {
    const [top, last] = [peak(values), values[values.length - 1]];
    const starts = values[0] > 0.1 * top && (values[0] < 0.9 * top || (hasAbscissa && values[1] >= values[0]));
    const tail = values.subarray(values.length >> 1);
    const falls = last < 0.7 * top && last < tail[0] && tail.every((value, i) => i === 0 || value < 2 * tail[i - 1]);
    return starts && falls && smallest(values) > 0 && last <= 1.5 * smallest(tail);
  });
}

/**
 * Whether one series is of times. It is a ramp of acceleration if its step is known and it rises by something else.
 * @param dt s
 */
export function isTimes(values: Float64Array, dt?: number): boolean {
  if (values.length < 10 || values[0] < 0 || values.some((value, i) => value < values[i - 1])) return false;
  const rise = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = values.every((value, i) => Math.abs(value - values[0] - i * rise) <= 3 * rise);
  return rise > 0 && (dt === undefined || (even && Math.abs(rise / dt - 1) < 0.01));
}

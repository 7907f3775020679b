// Reads a hazard table's measure, units and time span from the text around it. A column's own label overrides a title
// or a footnote.

import { InputError } from '../../errors.ts';
import { type FileCurve, imtWithPeriod, numberIn } from './file-curve.ts';

/** Where ¤ stands, a pattern captures a number. */
const pattern = ({ source, flags }: RegExp) => new RegExp(source.replaceAll('¤', '(\\d+(?:[.,]\\d+)?)'), flags);
/** Underscores and capitals also separate words, as in `annual_rate` and `AnnualRate`. */
const spaced = (text: string) => text.replaceAll('_', ' ').replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' ');

const PROBABILITY =
  /\ba?poes?(?![a-z])|\bprob(?:ab|s?\b)|\b(?:pe|aep|ape)\b|\bp\s*[([]|wahrscheinlich|chance|likelihood/i;
const RATE = /\brates?\b|fr[eé][qc]u|lambda|λ|\b[ma]afe?\b|\baf[o]?e\b|\btas[as]o?\b/i;
const ANNUAL =
  /\bann?u[ae]l|\bannua\b|yearly|per\s+(?:year|yr|annum)|\/\s*(?:years?|yrs?|a)\b|\b(?:years?|yrs?)\s*\^?-1/i;
const ANNUAL_RATE = /lambda|λ|\b[ma]afe?\b|\baf[o]?e\b/i;
const ANNUAL_PROBABILITY = /\b(?:apoe|aep|ape)\b/i;
const EXCEEDANCE = /exceed|exced|superamento/i;
const RETURN_PERIOD = /return\s*period|recurrence\s*interval|\b(?:rp|mri|ari)\b|r[ei]torno|de retour|wiederkehr/i;
const INTENSITY = /\b(?:im|imls?|p?sa|pga|pgv)(?![a-z])|intensit|acc?el|ground motion|[([]\s*g\s*[)\]]|(?:^|\s)g$/i;
/** Units that a heading may state, and that a study does not use. */
const OTHER_UNITS =
  /\b[cm]m\s*\/\s*s|\b(?:m|ft|in)\s*(?:\/\s*s(?:ec)?\s*(?:\^?2|²|\*\*2|\/\s*s)|[ .·]?s\^?-2)|\bgals?\b|%\s*g\b|[([]mg[)\]]|\bin\/s/i;

const YEARS = pattern(/¤[\s-]*(?:years?|yrs?|y|años|anos|anni|ans|jahren?)(?![a-z])|¤\s*年/gi);
const SPAN = pattern(
  /(?:(?:investigation|exposure)\s*(?:time|period)|time\s*(?:span|window|frame)|duration)(?:\s*[([]\w+[)\]])?[\s"':=,;]*(?:of\s+)?¤(?![\d.]|\s*s(?:ec\w*)?\b)|\bpoe\s?¤(?![\d.]|\s*%)/gi,
);
/** Years that name one point of a curve, and not the span of its probabilities. */
const QUOTED_LEVEL = pattern(
  /¤\s*%[a-z\s]{0,32}(?:in|\/)\s*¤[\s-]*y\w*|¤[\s-]*y\w*\s+(?:mean\s+)?(?:return|recurrence)\s*\w*|return\s*periods?\D{0,8}¤[\s-]*y\w*/gi,
);

/** What a column's label says that it holds, if anything. */
export function roleOf(
  label: string,
): 'rate' | 'probability' | 'return period' | 'exceedance' | 'intensity' | undefined {
  const words = spaced(label).trim();
  if (PROBABILITY.test(words)) return 'probability';
  if (RATE.test(words)) return 'rate';
  if (RETURN_PERIOD.test(words)) return /\b1\s*\//.test(words) ? 'rate' : 'return period';
  if (EXCEEDANCE.test(words) && !/[([]g[)\]]/.test(words)) return 'exceedance';
  if (INTENSITY.test(words) || measuresIn(words).length > 0) return 'intensity';
  return ANNUAL.test(words) || spansIn(words).length > 0 ? 'exceedance' : undefined;
}

/** The distinct numbers of years that a text gives as a span. */
function spansIn(text: string, kinds = [YEARS, SPAN]): number[] {
  const rest = text.replace(QUOTED_LEVEL, ' ');
  const found = kinds.flatMap((kind) => [...rest.matchAll(kind)].map((match) => numberIn(match[1] ?? match[2]) ?? 0));
  return [...new Set(found)].filter((years) => years > 0);
}

type Values = Pick<FileCurve, 'holds' | 'years'>;

/** What one text says of the values. `holds` is `rates` only where it calls them annual. */
function valuesIn(text: string): Values {
  const spans = spansIn(text);
  const words = text.replace(QUOTED_LEVEL, ' ');
  const [probability, rate] = [PROBABILITY.test(words), RATE.test(words)];
  const annual = [ANNUAL, ANNUAL_RATE, ANNUAL_PROBABILITY].some((kind) => kind.test(words));
  if (probability && rate) return { holds: 'unclear' };
  if (rate && spans.some((years) => years !== 1)) return { holds: 'unclear' };
  if (rate) return annual ? { holds: 'rates' } : {};
  const years = new Set([...spans, ...(annual && (probability || spans.length > 0) ? [1] : [])]);
  if (years.size > 1) return { holds: 'unclear' };
  if (probability || (years.size > 0 && (EXCEEDANCE.test(words) || spansIn(text, [SPAN]).length > 0)))
    return { holds: 'probabilities', years: [...years][0] };
  if (years.size > 0) return { holds: 'unclear' };
  return annual && EXCEEDANCE.test(words) ? { holds: 'rates' } : {};
}

/**
 * Whether the values are annual rates, or probabilities and over how long.
 * @param label of the values' column
 * @param remarks all other text in the file
 */
export function describeValues(label: string, remarks: string): Values {
  const own = valuesIn(spaced(label));
  if (own.holds === 'rates' || own.years !== undefined) return own;
  const spans = spansIn(spaced(remarks));
  if (own.holds === 'probabilities' && spans.length === 1) return { ...own, years: spans[0] };
  return valuesIn(spaced(`${remarks}\n${label}`));
}

const MEASURES: [name: string, RegExp][] = [
  ['AvgSA', /\bavg\.?\s?sa\b|\bsa[\s,]?(?:avg|ave?|gm)\b|\baverage\s+(?:sa\b|spectral)/gi],
  ['PGA', /\bpga\b(?!\s*[=:]\s*\d)|peak\s+(?:ground|horizontal)\s+acc\w*/gi],
  ['PGV', /\bpgv\b(?!\s*[=:]\s*\d)|peak\s+ground\s+vel\w*/gi],
  ['PGD', /\bpgd\b|peak\s+ground\s+disp\w*/gi],
  ['spectral displacement', /spectral\s+disp\w*|\bsd\s*[([]/gi],
  ['spectral velocity', /spectral\s+vel\w*|\bp?sv\s*[([]/gi],
  ['Arias intensity', /\barias\s+int\w*|\bia\s*[([]/gi],
  ['CAV', /\bcav\b/gi],
  ['MMI', /\bmmi\b|mercalli/gi],
  ['SA', /\bp?sa(?![a-z])|\bs a\b|spectral\s+acc\w*/gi],
];
const SA_PERIOD = pattern(
  /\bp?sa\s*[([]\s*¤\s*(?:s(?:ec)?\b|[)\],;](?!\d))|\bsa\s?(\d+p\d+)|\bp?sa\s?(\d+\.\d+)(?![\d%])|(?<![\w.,])¤[\s-]*s(?:ec\w*)?\b|(?<!return\s|exposure\s|investigation\s)\bperiod(?:\s*\(s\))?\s*[=:]\s*¤(?![\d.,]|\s*y)/gi,
);
const DAMPING = pattern(/¤\s*%[\s-]*damp|(?:damping|[ζξ])[a-z\s=:]{0,12}¤\s*%|\bp?sa\s*\([^)]{0,20}[,;]\s*¤\s*%/i);

function measuresIn(text: string): string[] {
  let rest = text;
  return MEASURES.flatMap(([name, mention]) => {
    const before = rest;
    rest = rest.replace(mention, ' ');
    return rest === before ? [] : [name];
  });
}

function periodIn(text: string): number | undefined {
  const found = [...text.matchAll(SA_PERIOD)].map((match) =>
    numberIn(match.slice(1).find(Boolean)?.replace(/p/i, '.')),
  );
  return new Set(found).size === 1 ? found[0] : undefined;
}

/**
 * The intensity measure, where the text names one alone.
 * @param label of the intensities' column
 * @param remarks all other text in the file
 */
export function describeMeasure(label: string, remarks: string): Pick<FileCurve, 'imt' | 'damping'> {
  const [own, other] = [spaced(label), spaced(remarks)];
  const unit = OTHER_UNITS.exec(/[([]\s*(?:g|m\/s)\s*[)\]]/.test(own) ? own : `${own}\n${other}`)?.[0];
  if (unit) throw new InputError(`the heading speaks of "${unit}". Give accelerations in g, and PGV in m/s.`);
  const [labelled, mentioned] = [own, other].map(measuresIn);
  const period = periodIn(own) ?? periodIn(other);
  // A column of plain "Sa" may be headed so for every period, with PGA or the average named in its title.
  const isPlain = labelled.join() === 'SA' && period === undefined && /^(?:PGA|AvgSA)$/.test(mentioned.join());
  const named = labelled.length > 0 && !isPlain ? labelled : mentioned;
  const percent = numberIn((DAMPING.exec(own) ?? DAMPING.exec(other))?.slice(1).find(Boolean));
  return { imt: imtWithPeriod(named.length === 1 ? named[0] : undefined, period), damping: percent && percent / 100 };
}

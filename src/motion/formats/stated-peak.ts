// A header's figures have units of their own: "PGA (g): 0.20" may stand above values in m/s².

import { peak } from '../../numerics/arrays.ts';
import { type Channel, headerText, NUMBER, numberIn } from './format.ts';
import { ACCELERATION_UNIT, unitsIn } from './units.ts';

const PEAK = String.raw`(?<![a-z])(?:pga|peak|a?max\w*|m[aá]xim\w*|pico)`;
const OTHER = String.raw`(?<![a-z])(?:min\w*|mean|rms|p?sa|target|trigger|threshold|full[ _-]scale|range|offset|resolution)`;
const UNIT = String.raw`(?:[(\[_] ?|\bin (?:units of )?)(?:${ACCELERATION_UNIT})(?![a-z0-9/^*]) ?[)\]]?`;
const WORDS = String.raw`(?![a-z])(?:\([^()\n]{0,12}\)|[^\n,;=:\d]){0,30}?`;
/** A named figure with its unit before it or in brackets after it, or any unit that a figure follows. */
const FIGURE = new RegExp(
  [
    `(?:${PEAK}|${OTHER})${WORDS}${UNIT}[ :=,;"]*${NUMBER}`,
    `(?:${PEAK}|${OTHER})${WORDS}[ :=,;"]*${NUMBER} ?(?=[(\\[])${UNIT}`,
    `${UNIT} ?[:=] ?${NUMBER}`,
  ].join('|'),
  'gi',
);

/** A line of a header without its figures in units of acceleration. */
export function withoutFigures(line: string): string {
  const text = headerText([line], 0, 1);
  return text.search(FIGURE) < 0 ? line : text.replace(FIGURE, '');
}

/**
 * The units of the data, and the header's peak. The peak's units are the data's only if the data do reach that peak.
 * @param series the values of each component
 */
export function unitsAndPeakIn(
  header: string,
  series: Float64Array[],
): Pick<Channel, 'units' | 'statedPeak' | 'peakUnits'> {
  const peaks = (header.match(FIGURE) ?? [])
    .filter((figure) => new RegExp(`^${PEAK}`, 'i').test(figure))
    .map((figure) => ({
      statedPeak: Math.abs(numberIn(figure.replace(new RegExp(UNIT, 'i'), ' '), /#[ )\]]*$/) ?? 0),
      peakUnits: unitsIn(figure.replace(new RegExp(`${NUMBER}$`), '')),
    }));
  const reached = peaks.find(({ statedPeak }) =>
    series.some((values) => Math.abs(peak(values) / statedPeak - 1) < 0.2),
  );
  const units = unitsIn(header.replace(FIGURE, '')) ?? reached?.peakUnits;
  return { units, ...(series.length === 1 && (reached ?? peaks[0])) };
}

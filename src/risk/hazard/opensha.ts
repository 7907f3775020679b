// The text that OpenSHA's Hazard Curve Calculator shows and saves. Each "DATASET #" lists its settings, such as
// "IMT = SA; SA Period = 1.0" and "Duration = 50.0", and then its points. A logic tree has several lists of points.

import { InputError } from '../../errors.ts';
import { readNumericTable } from '../../text/table.ts';
import { type FileCurve, imtWithPeriod, inStudyUnits, numberIn } from './file-curve.ts';
import { describeMeasure, describeValues } from './heading.ts';

const DATASET = /^\W*DATASET #\d/;
/** The line above a list of points. */
const POINTS = /^\W*(?:X\W{1,4}Y Data|(Mean) for Dataset|([\d.,]+) Fractile for Dataset|(Function #\d+) of)/i;

const indicesOf = (lines: string[], mark: RegExp) => lines.flatMap((line, i) => (mark.test(line) ? [i] : []));

/** Undefined when the lines are not OpenSHA's. */
export function readOpenSha(lines: string[]): FileCurve[] | undefined {
  if (!lines.some((line) => POINTS.test(line))) return undefined;
  const marked = indicesOf(lines, DATASET);
  const starts = marked.length > 0 ? marked : [0];
  const axes = lines.slice(0, starts[0] || undefined).join('\n');
  const sets = starts.map((start, i) => readDataset(lines, start, starts[i + 1] ?? lines.length, axes));
  const subjects = sets.flatMap((curves) => curves.slice(0, 1).map(({ location, imt }) => `${location} ${imt}`));
  if (new Set(subjects).size === subjects.length) return sets.flat();
  // Data sets of one site and measure differ in their models, so each stands as a site of its own.
  return sets.flatMap((curves, i) => curves.map((curve) => ({ ...curve, site: `dataset ${i + 1}` })));
}

function readDataset(lines: string[], start: number, end: number, axes: string): FileCurve[] {
  const lists = indicesOf(lines, POINTS).filter((i) => i >= start && i < end);
  const settings = lines.slice(start, lists[0] ?? end).join('\n');
  const common = describe(settings, axes);
  const count = numberIn(/Num Points:\W*(\d+)/i.exec(settings)?.[1]);
  return lists.map((at, i) => {
    // Other lines are blanked, so that a message gives the line's number in the file.
    const { rows } = readNumericTable(lines.slice(0, lists[i + 1] ?? end).map((line, j) => (j > at ? line : '')));
    if (rows.some((row) => row.length !== 2) || rows.length !== (count ?? rows.length))
      throw new InputError(`line ${at + 1} should be followed by ${count ?? 'its'} points, of two numbers each.`);
    const [, mean, fractile, branch] = POINTS.exec(lines[at]) ?? [];
    const statistic = mean ?? fractile ?? branch;
    return inStudyUnits({ ...common, statistic, intensities: rows.map(([x]) => x), values: rows.map(([, y]) => y) });
  });
}

function describe(settings: string, axes: string): Partial<FileCurve> {
  const setting = (name: string) =>
    new RegExp(`(?:^|[;,["\\t])\\s*${name}\\s*=\\s*([-−]?\\w+(?:[.,]\\d+)?)`, 'im').exec(settings)?.[1];
  const axis = (name: string) => new RegExp(`${name}-Axis:(.{0,200})`, 'i').exec(axes)?.[1] ?? '';
  if (/^deterministic/i.test(setting('Calculation Type') ?? ''))
    throw new InputError('these are the probabilities in one earthquake. Save a probabilistic calculation.');
  if (/^\W*period/i.test(axis('X')) || setting('Map Type'))
    throw new InputError('this is a spectrum. Save a curve from the Hazard Curve Calculator.');
  const unit = setting('Duration Units');
  if (unit && !/^years$/i.test(unit)) throw new InputError(`the duration is in ${unit}. Give OpenSHA one in years.`);
  const imt = setting('IMT') ?? describeMeasure(axis('X').replace(/cm\/sec\)/, ''), '').imt;
  const damping = numberIn(setting('SA Damping'));
  const place = [numberIn(setting('Longitude')), numberIn(setting('Latitude'))];
  const { holds, years } = describeValues(axis('Y'), '');
  return {
    imt: imtWithPeriod(imt, numberIn(setting('SA Period'))),
    damping: damping && damping / 100,
    location: place.includes(undefined) ? undefined : place.join(),
    ...(holds === 'rates' ? { holds } : { holds: 'probabilities', years: numberIn(setting('Duration')) || years }),
  };
}

// Tables with the intensities in the heading and one row a site. The form of those headings identifies the program:
//
//   0.1                  nshmp-haz, with annual rates
//   poe-0.1              OpenQuake, with the measure and the investigation time in a comment above
//   SA(1.0)-0.1          OpenQuake's older exports, which put several measures in one row
//   annual poe - 0.1 g   New Zealand's NSHM, with a row for each Vs30, period and statistic

import { InputError } from '../../errors.ts';
import { excerpt } from '../../text/table.ts';
import { type FileCurve, formatOf, imtWithPeriod, inStudyUnits, numberIn } from './file-curve.ts';
import { describeMeasure, describeValues, roleOf } from './heading.ts';
import { imtInPath } from './imt.ts';

const LEVEL = /^(?:(.{1,40}?)[\s_-]{1,4})??([\d.,]+(?:e[+-]?\d+)?)(?::float\d+|[\s_]*g)?$/i;
const MEASURE = /^(?:pg[avd]|mmi|ia|cav|avgsa|[a-z]+\([\d.,]+\))$/i;
const SITE_COLUMNS = {
  lon: /^(?:site[\s_]?)?(?:lon|lng)/i,
  lat: /^(?:site[\s_]?)?lat/i,
  site: /^(?:name|(?:custom[\s_]?)?site(?:[\s_]?(?:id|name))?)$/i,
  vs30: /^vs[\s_]?30/i,
  imt: /^(?:imt|period)$/i,
  statistic: /^(?:statistic|agg)$/i,
};
const MOST_TITLE_LINES = 200;

interface Level {
  column: number;
  /** What stands before the intensity. */
  prefix: string;
  intensity: number;
}

interface Heading {
  at: number;
  names: string[];
  levels: Level[];
  cellsOf(line: string): string[];
}

function levelsOf(names: string[]): Level[] {
  return names.flatMap((name, column) => {
    const [, prefix = '', digits] = LEVEL.exec(name) ?? [];
    const intensity = numberIn(digits);
    const known = prefix === '' || MEASURE.test(prefix) || /^(?:rate|probability)$/.test(roleOf(prefix) ?? '');
    return intensity !== undefined && known ? [{ column, prefix, intensity }] : [];
  });
}

function findHeading(lines: string[]): Heading | undefined {
  for (const [at, line] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const format = formatOf(line);
    const cellsOf = (row: string) =>
      (format.parseRows(row)[0] ?? []).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    const names = cellsOf(line.replace(/^\s*#\s*/, ''));
    const levels = levelsOf(names);
    const namesSite = names.some((name) => SITE_COLUMNS.lon.test(name) || SITE_COLUMNS.lat.test(name));
    const rising = levels.every(({ intensity }, i) => i === 0 || intensity > levels[i - 1].intensity);
    const bothNamed = [SITE_COLUMNS.lon, SITE_COLUMNS.lat].every((key) => names.some((name) => key.test(name)));
    // Beside a column of intensities, "rate_16" and "rate_84" are fractiles.
    const prefixed =
      levels.filter(({ prefix }) => prefix).length >= 2 && !names.some((name) => /^(?:sa|iml?|pga)\b\D*$/i.test(name));
    if (prefixed || (levels.length >= 3 && (bothNamed || (namesSite && rising)))) return { at, names, levels, cellsOf };
  }
  return undefined;
}

/** Undefined when the lines are not such a table. */
export function readSiteRows(lines: string[], file: string): FileCurve[] | undefined {
  const heading = findHeading(lines);
  if (!heading) return undefined;
  const { at, levels, cellsOf } = heading;
  const comments = lines.slice(0, at);
  const rows = lines.slice(at + 1).flatMap((line, i) => {
    const cells = cellsOf(line);
    if (!/^\s*#/.test(line) && cells.some((cell) => numberIn(cell) !== undefined))
      return [{ cells, values: valuesOf(cells, heading, at + i + 2, line) }];
    comments.push(line);
    return [];
  });
  if (rows.length === 0) throw new InputError('there is a heading but no site under it.');
  const comment = comments.map((line) => line.replace(/[,;\t]{2,}/g, ' ').slice(0, 1000)).join('\n');
  checkLevels(heading, rows[0].cells);

  return [...new Set(levels.map(({ prefix }) => prefix.toUpperCase()))].flatMap((key) => {
    const own = levels.filter(({ prefix }) => prefix.toUpperCase() === key);
    const intensities = own.map(({ intensity }) => intensity);
    if (MEASURE.test(key)) checkNotMap(intensities, comment, file);
    const common = describe(own[0].prefix, comment, file);
    return rows.map(({ cells, values }) =>
      inStudyUnits({
        ...common,
        ...siteOf(cells, heading),
        intensities,
        values: own.map(({ column }) => values[column]),
      }),
    );
  });
}

/** Refuses a damaged intensity in the heading, whose column would otherwise be passed over. */
function checkLevels({ at, names, levels }: Heading, row: string[]): void {
  const isLevel = (j: number) => levels.some(({ column }) => column === j);
  const isDamaged = (name: string) => !/^(?:vs|z\d)/i.test(name) && /\d|^$|^#|^(?:poe|nan|inf|n\/?a)\b/i.test(name);
  const column = names.findIndex(
    (name, j) => !isLevel(j) && (isLevel(j - 1) || isLevel(j + 1)) && isDamaged(name) && numberIn(row[j]) !== undefined,
  );
  if (column >= 0)
    throw new InputError(
      `line ${at + 1} should give an intensity in column ${column + 1}, but reads "${excerpt(names[column])}".`,
    );
}

/** The row's numbers, by column. New Zealand's rows stop short where the probability has fallen to zero. */
function valuesOf(cells: string[], { names, levels }: Heading, number: number, line: string): number[] {
  const end = /^annual.poe/i.test(levels[0].prefix) ? cells.findLastIndex(Boolean) + 1 : Infinity;
  const values = names.map((_, j) => (j >= end && j > levels[0].column ? 0 : (numberIn(cells[j]) ?? Number.NaN)));
  if (levels.some(({ column }) => Number.isNaN(values[column])) || cells.slice(names.length).some(Boolean))
    throw new InputError(
      `line ${number} needs a number under each intensity of the heading, but reads "${excerpt(line)}".`,
    );
  return values;
}

/** A row's site and statistic. Without coordinates or a name, a site is known by the cells before its values. */
function siteOf(cells: string[], { names, levels }: Heading): Partial<FileCurve> {
  const columnOf = (key: keyof typeof SITE_COLUMNS) => names.findIndex((name) => SITE_COLUMNS[key].test(name));
  const cell = (key: keyof typeof SITE_COLUMNS) => cells[columnOf(key)] || undefined;
  const place = [numberIn(cell('lon')), numberIn(cell('lat'))];
  const location = place.includes(undefined) ? undefined : place.join();
  const described = (['vs30', 'imt', 'statistic'] as const).map(columnOf);
  const leading = cells
    .slice(0, levels[0].column)
    .filter((_, j) => !described.includes(j) && !/^depth/i.test(names[j]));
  const [imt, statistic, period] = [cell('imt'), cell('statistic'), numberIn(cell('imt'))];
  return {
    site: cell('site') ?? (location ? undefined : leading.map((text) => numberIn(text) ?? text).join() || undefined),
    location,
    vs30: numberIn(cell('vs30')),
    ...(imt && { imt: period === undefined ? excerpt(imt) : `SA(${period})` }),
    ...(statistic && { statistic: excerpt(statistic) }),
  };
}

/** OpenQuake heads a hazard map's columns as it once did a curve's, but with probabilities for intensities. */
function checkNotMap(levels: number[], comment: string, file: string): void {
  const rising = levels.length > 2 && levels.every((level, i) => i === 0 || level > levels[i - 1]);
  if (levels.every((level) => level < 1) && (!rising || /generated_by|hazard_map|hmap/i.test(comment + file)))
    throw new InputError('this seems to be a hazard map, with an intensity for each probability. Export the curves.');
}

/** OpenQuake says what a table holds in a comment above it, and nshmp-haz only in the file's path. */
function describe(prefix: string, comment: string, file: string): Partial<FileCurve> {
  const setting = (name: string) =>
    new RegExp(`\\b${name}\\s*=\\s*['"]*([\\w.-]+(?:\\([^)]*\\))?(?:,\\d+)?)`, 'i').exec(comment)?.[1];
  const isMeasure = MEASURE.test(prefix);
  const stated = isMeasure ? prefix : imtWithPeriod(setting('imt'), numberIn(setting('sa_?period')));
  const years = numberIn(setting('investigation_?time'));
  const statistic = setting('kind') ?? /^"?#\s*(quantile-[\d.]+|max|std)\b/m.exec(comment)?.[1];
  return {
    ...(stated ? { imt: stated } : { imt: imtInPath(file), ...titledMeasure(comment) }),
    ...(years ? { holds: 'probabilities', years } : describeValues(isMeasure ? 'poe' : prefix, comment)),
    // A model without a logic tree has one realisation, which is its mean.
    statistic: statistic?.startsWith('rlz') ? undefined : statistic,
  };
}

/** A title may speak of PGV in cm/s, which is the unit of these tables. */
function titledMeasure(comment: string): Partial<FileCurve> {
  const { imt, damping } = describeMeasure('', comment.replace(/cm\/s(?:ec)?(?![\w^/²])/g, ''));
  return imt && imt !== 'SA' ? { imt, damping } : {};
}

// How described records are shown.

import type { RecordDescription } from '../../analysis/records/describe.ts';
import type { RecordComponent } from '../../motion/formats/read.ts';
import { extractPulse } from '../../motion/pulses/classify.ts';
import { baseName } from '../../motion/record-files.ts';
import { mean, range } from '../../numerics/arrays.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import type { Axis, Figure, Layer, Presentation, Table } from '../presentation.ts';

/** Up to this many records each get a colour, a column and their histories. */
const FEW = 6;
const PERIOD: Axis = { label: 'Period', unit: 's', log: true };
export const TIME: Axis = { label: 'Time', unit: 's' };

const number = (value: number | null) => formatNumber(value ?? Number.NaN);

export function presentRecords(described: RecordDescription[]): Omit<Presentation, 'figures'> {
  const pulses = described.filter(({ pulse }) => pulse.isPulse).length;
  const files = new Set(described.map(({ file }) => file)).size;
  const headline = `${formatCount(described.length, 'component')} in ${formatCount(files, 'file')}, ${pulses} pulse-like.`;
  return { headline, tables: [fileTable(described), intensityTable(described), ...spectrumTables(described)] };
}

function fileTable(described: RecordDescription[]): Table {
  return {
    columns: ['No.', 'File', 'Component', 'Format', 'dt, s', 'Points'],
    rows: described.map(({ file, component, vertical, format, dt, points }, i) => [
      String(i + 1),
      baseName(file),
      vertical ? `${component} (vertical)` : component,
      format,
      formatNumber(dt, 6),
      String(points),
    ]),
  };
}

function intensityTable(described: RecordDescription[]): Table {
  const verdict = ({ isPulse, pool, period }: RecordDescription['pulse']) =>
    pool === 'pulse' ? `${number(period)} s${isPulse ? '' : ', late'}` : pool === 'both' ? 'no (weak)' : 'no';
  return {
    columns: ['No.', 'PGA, g', 'PGV, m/s', 'PGD, m', 'Arias, m/s', 'CAV, m/s', 'D5-95, s', 'Indicator', 'Pulse'],
    rows: described.map(({ pga, pgv, pgd, arias, cav, significantDuration, pulse }, i) => [
      String(i + 1),
      ...[pga, pgv, pgd, arias, cav, significantDuration.d5to95].map(number),
      pulse.indicator.toFixed(2),
      verdict(pulse),
    ]),
  };
}

function spectrumTables(described: RecordDescription[]): Table[] {
  const { periods, damping } = described[0].spectrum;
  const heads = periods.map((period) => `${formatNumber(period, 4)} s`);
  const elastic = described.map(({ spectrum, averageSa }) => [...spectrum.sa, averageSa]);
  return [
    byRecord(`Sa, g, at ${number(100 * damping)}% damping`, [...heads, 'Average'], elastic),
    ...strengthsOf(described).map(({ ductility, rows }) =>
      byRecord(`Yield strength over weight at ductility ${ductility}`, heads, rows),
    ),
  ];
}

function strengthsOf(described: RecordDescription[]): { ductility: number; rows: (number | null)[][] }[] {
  return (described[0].ductilitySpectra ?? []).map(({ ductility }, k) => ({
    ductility,
    rows: described.map(({ ductilitySpectra = [] }) => ductilitySpectra[k].strength),
  }));
}

/** Records down the side or along the top, whichever fits; if neither does, their geometric mean. */
function byRecord(title: string, heads: string[], rows: (number | null)[][]): Table {
  if (heads.length <= 11)
    return { title, columns: ['No.', ...heads], rows: rows.map((row, i) => [String(i + 1), ...row.map(number)]) };
  const few = rows.length <= 10;
  const shown = few ? rows : [geometricMean(rows)];
  return {
    title,
    columns: ['Period', ...(few ? rows.map((_, i) => `No. ${i + 1}`) : ['Geometric mean'])],
    rows: heads.map((head, j) => [head, ...shown.map((row) => number(row[j]))]),
  };
}

function geometricMean(rows: (number | null)[][]): number[] {
  return rows[0].map((_, j) => Math.exp(mean(rows.map((row) => Math.log(row[j] ?? Number.NaN)))));
}

/** @param curves Sa, g, of each record at periods that are close enough to draw */
export function recordFigures(
  components: RecordComponent[],
  described: RecordDescription[],
  curves: { periods: number[]; sa: number[][] },
): Figure[] {
  const { periods, damping } = described[0].spectrum;
  const strengthAxis = { label: 'Yield strength over weight', unit: '' };
  return [
    {
      title: `Elastic spectra, ${number(100 * damping)}% damping`,
      x: PERIOD,
      y: { label: 'Sa', unit: 'g' },
      layers: spectrumLayers(curves.periods, curves.sa),
    },
    ...strengthsOf(described).map(({ ductility, rows }) => ({
      title: `Ductility ${ductility}`,
      x: PERIOD,
      y: strengthAxis,
      layers: spectrumLayers(periods, rows),
    })),
    ...(components.length <= FEW ? components.flatMap(historyFigures) : [poolFigure(described)]),
  ];
}

function spectrumLayers(x: number[], rows: (number | null)[][]): Layer[] {
  const mark = x.length < 5 ? 'dots' : 'line';
  const lines = rows.map((row) => ({ mark, x, y: row.map((value) => value ?? Number.NaN) }) as const);
  if (rows.length <= FEW) return lines.map((line, i) => ({ ...line, name: `No. ${i + 1}` }));
  return [
    ...lines.map((line) => ({ ...line, faint: true })),
    { mark, x, y: geometricMean(rows), name: 'Geometric mean' },
  ];
}

export function historyLayer(values: Float64Array, dt: number, name?: string): Layer {
  return { mark: 'line', name, x: range(values.length).map((i) => i * dt), y: [...values] };
}

function historyFigures(record: RecordComponent, i: number): Figure[] {
  const { velocity, pulse, indicator, period } = extractPulse(record);
  return [
    {
      title: `No. ${i + 1}: acceleration`,
      caption: `${baseName(record.file)}, component ${record.component}.`,
      x: TIME,
      y: { label: 'Acceleration', unit: 'g' },
      layers: [historyLayer(record.acceleration, record.dt)],
    },
    {
      title: `No. ${i + 1}: velocity`,
      caption: `The wavelets have a period of ${number(period)} s; the pulse indicator is ${indicator.toFixed(2)}.`,
      x: TIME,
      y: { label: 'Velocity', unit: 'm/s' },
      layers: [historyLayer(velocity, record.dt, 'Record'), historyLayer(pulse, record.dt, 'Wavelets')],
    },
  ];
}

function poolFigure(described: RecordDescription[]): Figure {
  const names = { pulse: 'Pulse-like', 'non-pulse': 'Non-pulse-like', both: 'In both pools' };
  const layers = Object.entries(names).flatMap(([pool, name]): Layer[] => {
    const members = described.filter(({ pulse }) => pulse.pool === pool);
    return members.length > 0
      ? [{ mark: 'dots', name, x: members.map(({ pgv }) => pgv), y: members.map(({ pulse }) => pulse.indicator) }]
      : [];
  });
  return {
    title: 'Pools',
    x: { label: 'PGV', unit: 'm/s' },
    y: { label: 'Pulse indicator', unit: '', domain: [-0.03, 1.03] },
    layers,
  };
}

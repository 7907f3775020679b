import type { MotionsOptions } from '../../analysis/motions/options.ts';
import type { ByIntensity, MotionsResult, Outline } from '../../analysis/motions/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { range } from '../../numerics/arrays.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import type { Figure, Presentation, Table } from '../presentation.ts';

/** More periods than this are too many for the terminal. */
const BRIEF_PERIODS = 16;

export function presentMotions(result: MotionsResult, _study: Setup, { damping }: MotionsOptions): Presentation {
  const { acceleration, velocity } = result.firstMotion;
  return {
    headline: headlineOf(result),
    tables: [intensityTable(result), ...filesTable(result.files)],
    figures: [
      ...spectrumFigure(result, damping),
      historyFigure('Acceleration', 'g', acceleration),
      historyFigure('Velocity', 'm/s', velocity),
    ],
  };
}

function headlineOf({ samples, median, interval, pulseProbability: pulses, pulseInterval }: MotionsResult): string {
  const within = (bounds: Interval | null) => (bounds ? ` (95%: ${formatInterval(bounds)})` : '');
  const pga = `${formatNumber(median.pga)} g${within(interval.pga)}`;
  const pgv = `${formatNumber(median.pgv)} m/s${within(interval.pgv)}`;
  const share = pulses && pulses < 1 ? `; a share of ${formatNumber(pulses)}${within(pulseInterval)} has a pulse` : '';
  return `Over ${formatCount(samples, 'motion')} the median PGA is ${pga} and the median PGV ${pgv}${share}.`;
}

function intensityTable(result: MotionsResult): Table {
  const listed = <T>({ pga, pgv, sa }: ByIntensity<T>) => [pga, pgv, ...sa];
  const names = ['PGA, g', 'PGV, m/s', ...result.periods.map((period) => `Sa(${formatNumber(period, 4)} s), g`)];
  const [median, low, high] = [result.median, result.percentile16, result.percentile84].map(listed);
  const intervals = listed(result.interval).map((interval) => (interval ? formatInterval(interval) : '–'));
  return {
    columns: ['Intensity', 'Median', '95% interval', '16th to 84th percentile'],
    rows: names.map((name, i) => [name, formatNumber(median[i]), intervals[i], formatInterval([low[i], high[i]])]),
    detail: result.periods.length > BRIEF_PERIODS,
  };
}

function filesTable(files: string[]): Table[] {
  if (files.length === 0) return [];
  return [{ columns: ['Files', 'First', 'Last'], rows: [[String(files.length), files[0], files[files.length - 1]]] }];
}

function spectrumFigure({ periods, median, percentile16, percentile84 }: MotionsResult, damping: number): Figure[] {
  const order = range(periods.length)
    .filter((i) => periods[i] > 0 && median.sa[i] > 0)
    .sort((a, b) => periods[a] - periods[b]);
  if (order.length < 2) return [];
  const [x, y, low, high] = [periods, median.sa, percentile16.sa, percentile84.sa].map((all) =>
    order.map((i) => all[i]),
  );
  return [
    {
      title: 'Response spectrum',
      caption: `The median and the band from the 16th to the 84th percentile, at ${formatNumber(100 * damping)}% damping.`,
      x: { label: 'Period', unit: 's', log: true },
      y: { label: 'Pseudo-spectral acceleration', unit: 'g', log: true },
      layers: [
        { mark: 'band', x, low, high },
        { mark: 'line', x, y },
      ],
    },
  ];
}

function historyFigure(label: string, unit: string, { time, values }: Outline): Figure {
  return {
    title: `${label} of the first motion`,
    x: { label: 'Time', unit: 's' },
    y: { label, unit },
    layers: [{ mark: 'line', x: time, y: values }],
  };
}

// How a fit of the near-fault model is shown.

import type { NearFaultFit } from '../../motion/fit/index.ts';
import type { FitCurves } from '../../motion/fit/recording.ts';
import { baseName } from '../../motion/record-files.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import type { Figure, Presentation, Table } from '../presentation.ts';
import { historyLayer, TIME } from './records.ts';

const MOST_DRAWN = 40;

export function presentFit({ statistics, recordings }: NearFaultFit): Omit<Presentation, 'figures'> {
  const { mean, interval } = statistics.pulsePeriod;
  const headline =
    `The mean pulse period of ${formatCount(recordings.length, 'recording')} is ${formatNumber(mean)} s` +
    `${interval ? ` (95% interval ${formatInterval(interval)})` : ''}.`;
  const summary: Table = {
    columns: ['Key', 'Mean', '95% interval', 'SD', 'Least', 'Most'],
    rows: Object.entries(statistics).map(([key, { mean, interval, sd, min, max }]) => [
      key,
      formatNumber(mean),
      interval ? formatInterval(interval) : '–',
      ...[sd ?? Number.NaN, min, max].map((value) => formatNumber(value)),
    ]),
  };
  const each: Table = {
    columns: ['Recording', 'Rotate, °', 'Amplitude, m/s', 'Period, s', 'Cycles', 'Time, s', 'Share of ∫v²'],
    rows: recordings.map((fit) => [
      baseName(fit.files[0]),
      fit.rotate?.toFixed(0) ?? '–',
      ...[fit.pulseAmplitude, fit.pulsePeriod, fit.pulseCycles, fit.pulseTime].map((value) => formatNumber(value)),
      fit.explained.toFixed(2),
    ]),
  };
  return { headline, tables: [summary, each] };
}

export function fitFigures({ recordings }: NearFaultFit, curves: FitCurves[]): Figure[] {
  return curves.slice(0, MOST_DRAWN).flatMap(({ dt, velocity, pulse, envelope }, i) => {
    const name = baseName(recordings[i].files[0]);
    return [
      {
        title: 'Pulse',
        caption: `${name}${recordings[i].rotate === null ? '' : ' and its pair, in the direction of the strongest pulse'}.`,
        x: TIME,
        y: { label: 'Velocity', unit: 'm/s' },
        layers: [historyLayer(velocity, dt, 'Record'), historyLayer(pulse, dt, 'Fit')],
      },
      {
        title: 'Envelope of the residual',
        caption: `${name}, without its pulse.`,
        x: TIME,
        y: { label: 'Amplitude', unit: 'g' },
        layers: [
          historyLayer(envelope.picked, envelope.dt, 'Record'),
          historyLayer(envelope.fitted, envelope.dt, 'Fit'),
        ],
      },
    ];
  });
}

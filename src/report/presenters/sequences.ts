import type { Options } from '../../analysis/sequences/options.ts';
import type { DemandStatistics, SequencesResult } from '../../analysis/sequences/result.ts';
import { range } from '../../numerics/arrays.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { intensityLabel } from '../../risk/intensity.ts';
import { DEMANDS, splitDemand } from '../../structure/demands.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import type { Axis, Figure, Layer, Presentation, Table } from '../presentation.ts';

const EVENTS: Axis = { label: 'Number of earthquakes', unit: '' };
/** As many estimates with their intervals as fit across a page. */
const MOST_COLUMNS = 4;

export function presentSequences(result: SequencesResult, options: Options): Presentation {
  const { years, limitStates, failureModes, anyFailure, collapse } = result;
  const independent = collapse.probability > 0 ? [...limitStates, { name: '(collapse)', ...collapse }] : limitStates;
  const exclusive = [...failureModes, { name: '(any failure)', ...anyFailure }];
  const several = failureModes.length > 1;
  return {
    headline: headlineOf(result),
    tables: [
      riskTable(`Each limit state on its own, in ${years} years`, 'Limit state', independent),
      ...(several ? [riskTable(`The first failure, in ${years} years`, 'Failure mode', exclusive)] : []),
      eventsTable(result, options),
      ...givenEventsTables(result),
    ],
    figures: [
      ...(several ? [riskFigure('Mutually exclusive failure modes', exclusive, years)] : []),
      riskFigure('Each limit state on its own', independent, years),
      givenEventsFigure(result),
      occurrenceFigure(result),
      ...result.demands.map(demandFigure),
    ],
  };
}

function headlineOf({ years, samples, occurrence, failureModes, anyFailure }: SequencesResult): string {
  const [leading] = failureModes.toSorted((a, b) => b.probability - a.probability);
  const what = failureModes.length > 1 ? 'any failure' : `"${leading.name}"`;
  const lead = failureModes.length > 1 && leading.probability > 0 ? `; "${leading.name}" leads` : '';
  const source = `${formatCount(samples, 'sequence')} of ${formatCount(occurrence.sequenceLength, 'earthquake')}`;
  return `The probability of ${what} in ${years} years is ${formatNumber(anyFailure.probability)} (95% interval ${formatInterval(anyFailure.interval)}), from ${source}${lead}.`;
}

function riskTable(title: string, kind: string, estimates: Estimate[]): Table {
  return {
    title,
    columns: [kind, 'Probability', '95% interval'],
    rows: estimates.map(({ name, probability, interval }) => [
      name,
      formatNumber(probability),
      formatInterval(interval),
    ]),
  };
}

function eventsTable({ selection, occurrence, intensity }: SequencesResult, options: Options): Table {
  const { minimumRecords, maximumScale } = options.selection;
  const share = (count: number) =>
    `${count.toLocaleString('en-US')} (${formatNumber((100 * count) / selection.events)}%)`;
  const threshold = `${intensityLabel(intensity)} ≥ ${options.minimumIntensity} ${intensity.unit}`;
  return {
    title: 'Earthquakes and their records',
    columns: ['Quantity', 'Value'],
    rows: [
      [`Events expected in a life, ${threshold}`, formatNumber(occurrence.expectedEvents)],
      ['Events run', `${selection.events.toLocaleString('en-US')}, from ${formatCount(selection.pool, 'motion')}`],
      ['Scale factors', formatInterval([selection.smallestScale, selection.largestScale])],
      ['Window widened', share(selection.widened)],
      [`Fewer than ${minimumRecords} records to choose from`, share(selection.tooFewRecords)],
      [`Scaled up by more than ${maximumScale}`, share(selection.overScaled)],
      [`Scaled down by more than ${maximumScale}`, share(selection.underScaled)],
      ['Record repeated in its sequence', share(selection.repeated)],
    ],
  };
}

function givenEventsTables({ limitStates, anyFailure }: SequencesResult): Table[] {
  return range(Math.ceil(limitStates.length / MOST_COLUMNS)).map((part) => {
    const shown = limitStates.slice(part * MOST_COLUMNS, (part + 1) * MOST_COLUMNS);
    return {
      title: `Probability given the number of earthquakes (95% interval)${part > 0 ? ', continued' : ''}`,
      columns: ['Earthquakes', ...shown.map(({ name }) => name)],
      rows: anyFailure.givenEvents.map(({ events }, i) => [
        String(events),
        ...shown.map(
          ({ givenEvents }) =>
            `${formatNumber(givenEvents[i].probability)} (${formatInterval(givenEvents[i].interval, 2)})`,
        ),
      ]),
      detail: true,
    };
  });
}

function riskFigure(title: string, estimates: Estimate[], years: number): Figure {
  return {
    title,
    caption: 'With 95% intervals.',
    x: { label: `Probability in ${years} years`, unit: '' },
    y: { label: '', unit: '' },
    layers: [
      {
        mark: 'bars',
        labels: estimates.map(({ name }) => name),
        values: estimates.map(({ probability }) => probability),
        low: estimates.map(({ interval }) => interval[0]),
        high: estimates.map(({ interval }) => interval[1]),
      },
    ],
  };
}

function givenEventsFigure({ limitStates }: SequencesResult): Figure {
  return {
    title: 'Probability given the number of earthquakes',
    caption: 'Each limit state on its own, with its 95% interval.',
    x: EVENTS,
    y: { label: 'Probability', unit: '' },
    layers: limitStates.flatMap(({ name, givenEvents }): Layer[] => {
      const x = givenEvents.map(({ events }) => events);
      const [low, high] = [0, 1].map((end) => givenEvents.map(({ interval }) => interval[end]));
      return [
        { name, mark: 'band', x, low, high },
        { name, mark: 'line', x, y: givenEvents.map(({ probability }) => probability) },
      ];
    }),
  };
}

function occurrenceFigure({ occurrence: { probabilities }, years }: SequencesResult): Figure {
  const x = range(probabilities.length);
  return {
    title: `Earthquakes in ${years} years`,
    x: EVENTS,
    y: { label: 'Probability', unit: '' },
    layers: [{ mark: 'intervals', x, y: probabilities, low: x.map(() => 0), high: probabilities }],
  };
}

function demandFigure({ demand, givenEvents }: SequencesResult['demands'][number]): Figure {
  const { name, spring } = splitDemand(demand);
  const { label, unit } = DEMANDS[name];
  const x = givenEvents.map(({ events }) => events);
  const column = (key: Exclude<keyof DemandStatistics, `${string}Interval`>) =>
    givenEvents.map((statistics) => statistics[key] ?? Number.NaN);
  return {
    title: spring ? `${label} of ${spring}` : label,
    caption: 'The largest value so far, in any story. The mean leaves out collapsed sequences.',
    x: EVENTS,
    y: { label, unit },
    layers: [
      { name: '10 to 90%', mark: 'band', x, low: column('p10'), high: column('p90') },
      { name: '25 to 75%', mark: 'band', x, low: column('p25'), high: column('p75') },
      { name: 'Median', mark: 'line', x, y: column('median') },
      { name: 'Mean', mark: 'line', x, y: column('mean'), dashed: true },
    ],
  };
}

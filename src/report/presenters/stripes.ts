import type { StripesResult } from '../../analysis/stripes/result.ts';
import type { Demand } from '../../structure/demands.ts';
import { formatNumber } from '../../text/format.ts';
import { type Display, shownAs } from '../../units.ts';
import type { Figure, Presentation, Table } from '../presentation.ts';
import { presentAssessment } from './risk.ts';
import { axisOf, countedPoints, demandAxis } from './risk-figures.ts';

function stripeFigure(result: StripesResult, demand: Demand): Figure[] {
  const { stripes } = result;
  if (stripes.every(({ p16 }) => p16 === null)) return [];
  const x = stripes.map(({ intensity }) => intensity);
  const [low, y, high] = (['p16', 'p50', 'p84'] as const).map((key) =>
    stripes.map((stripe) => stripe[key] ?? Number.NaN),
  );
  const spread = '16% and 84%';
  return [
    {
      title: 'Demand in each stripe',
      caption: 'A fractile ends where it falls among the collapses.',
      x: axisOf(result),
      y: demandAxis(demand),
      layers: [
        { mark: 'line', name: 'Median', x, y },
        { mark: 'dots', name: 'Median', x, y },
        { mark: 'line', name: spread, dashed: true, x, y: low },
        { mark: 'line', name: spread, dashed: true, x, y: high },
      ],
    },
  ];
}

function countTable(result: StripesResult): Table {
  const { stripes, limitStates, samples } = result;
  const { label, unit } = axisOf(result);
  return {
    title: `Runs that reach each limit state, of ${samples}`,
    columns: [`${label} (${unit})`, ...limitStates.map(({ name }) => name)],
    rows: stripes.map(({ intensity }, level) => [
      formatNumber(intensity),
      ...limitStates.map(({ failed }) => `${failed[level]}`),
    ]),
  };
}

export function presentStripes(result: StripesResult, demand: Demand, display?: Display): Presentation {
  const counted = result.limitStates.flatMap(({ name, failed }) =>
    countedPoints(
      name,
      result.stripes.map(({ intensity }, level) => ({ intensity, failed: failed[level], total: result.samples })),
    ),
  );
  return presentAssessment(result, counted, {
    demand: shownAs(demandAxis(demand).unit, display),
    figures: stripeFigure(result, demand),
    tables: [countTable(result)],
  });
}

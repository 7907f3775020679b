import type { IdaLimitState, IdaResult } from '../../analysis/ida/result.ts';
import { largest, sorted } from '../../numerics/arrays.ts';
import type { Demand } from '../../structure/demands.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { type Display, shownAs } from '../../units.ts';
import type { Figure, Layer, Presentation, Table } from '../presentation.ts';
import { presentAssessment } from './risk.ts';
import { axisOf, demandAxis } from './risk-figures.ts';

const FRACTILES = { p16: '16% and 84%', p50: 'Median', p84: '16% and 84%' };
const FLATLINE_ROOM = 1.2;
const MOST_DOTS = 60;

function curveFigure(result: IdaResult, demand: Demand): Figure[] {
  const { curves, fractiles, motions } = result;
  if (fractiles.demand.length === 0) return [];
  const widest = largest(fractiles.demand) * (curves.some(({ collapse }) => collapse !== null) ? FLATLINE_ROOM : 1);
  const records = curves.map(({ intensity, demand: demands, collapse }): Layer => {
    const flatline = collapse === null ? [] : [collapse];
    return {
      mark: 'line',
      faint: true,
      x: [0, ...demands, ...flatline.map(() => widest)],
      y: [0, ...intensity, ...flatline],
    };
  });
  const summaries = (['p50', 'p16', 'p84'] as const).map(
    (key): Layer => ({
      mark: 'line',
      name: FRACTILES[key],
      dashed: key !== 'p50',
      x: [0, ...fractiles.demand],
      y: [0, ...fractiles[key].map((intensity) => intensity ?? Number.NaN)],
    }),
  );
  const tallest = largest([...fractiles.p50, ...fractiles.p84].map((intensity) => intensity ?? 0));
  const shown =
    curves.length < motions.length
      ? `The first ${curves.length} of ${motions.length} curves`
      : formatCount(curves.length, 'curve');
  return [
    {
      title: 'IDA curves',
      caption: `${shown}, from ${formatCount(result.histories, 'history', 'histories')}. A flat line is collapse.`,
      x: { ...demandAxis(demand), domain: [0, widest] },
      y: { ...axisOf(result), ...(tallest > 0 && { domain: [0, 1.4 * tallest] }) },
      layers: [...records, ...summaries],
    },
  ];
}

function empiricalPoints({ name, capacities }: IdaLimitState): Layer {
  const ascending = sorted(capacities.filter((capacity) => capacity !== null));
  const stride = Math.ceil(ascending.length / MOST_DOTS);
  const ranks = Array.from(ascending.keys()).filter((rank) => rank % stride === 0);
  return {
    mark: 'dots',
    name,
    x: ranks.map((rank) => ascending[rank]),
    y: ranks.map((rank) => (rank + 0.5) / capacities.length),
  };
}

function capacityTable({ curves, motions, limitStates }: IdaResult): Table {
  const cell = (capacity: number | null) => (capacity === null ? 'not reached' : formatNumber(capacity));
  return {
    title: curves.length < motions.length ? `Capacities of the first ${curves.length} samples` : 'Capacities',
    detail: true,
    columns: ['Motion', ...limitStates.map(({ name }) => name)],
    rows: curves.map((_, i) => [motions[i], ...limitStates.map(({ capacities }) => cell(capacities[i]))]),
  };
}

export function presentIda(result: IdaResult, demand: Demand, display?: Display): Presentation {
  const own = {
    demand: shownAs(demandAxis(demand).unit, display),
    figures: curveFigure(result, demand),
    tables: [capacityTable(result)],
  };
  return presentAssessment(result, result.limitStates.map(empiricalPoints), own);
}

import type { CloudResult } from '../../analysis/cloud/result.ts';
import { largest, smallest } from '../../numerics/arrays.ts';
import type { Demand } from '../../structure/demands.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { type Display, shownAs } from '../../units.ts';
import type { Figure, Layer, Presentation } from '../presentation.ts';
import { presentAssessment } from './risk.ts';
import { axisOf, demandAxis } from './risk-figures.ts';

function cloudFigure(result: CloudResult, demand: Demand): Figure[] {
  const { points, regression, samples } = result;
  if (!regression) return [];
  const { a, b, dispersion } = regression;
  const ends = [smallest(points.intensity), largest(points.intensity)];
  const lineAt = (deviations: number): Layer => ({
    mark: 'line',
    name: deviations === 0 ? 'Median' : '16% and 84%',
    dashed: deviations !== 0,
    x: ends,
    y: ends.map((intensity) => a * intensity ** b * Math.exp(deviations * dispersion)),
  });
  const top = 1.3 * largest(points.demand.map((value) => value ?? 0));
  const fallen = points.intensity.filter((_, i) => points.demand[i] === null);
  const collapses: Layer[] =
    fallen.length > 0 ? [{ mark: 'dots', name: 'Collapsed', x: fallen, y: fallen.map(() => top) }] : [];
  const law = `median ${formatNumber(a)} × intensity^${formatNumber(b)}, dispersion ${formatNumber(dispersion)}`;
  return [
    {
      title: 'Demand against intensity',
      caption: `${formatCount(samples, 'run')}: ${law}.${fallen.length > 0 ? ' Collapses are drawn above the rest.' : ''}`,
      x: { ...axisOf(result), log: true },
      y: { ...demandAxis(demand), log: true },
      layers: [
        { mark: 'dots', name: 'Runs', x: points.intensity, y: points.demand.map((value) => value ?? Number.NaN) },
        ...collapses,
        ...[0, -1, 1].map(lineAt),
      ],
    },
  ];
}

export function presentCloud(result: CloudResult, demand: Demand, display?: Display): Presentation {
  return presentAssessment(result, [], {
    demand: shownAs(demandAxis(demand).unit, display),
    figures: cloudFigure(result, demand),
  });
}

import type { OutputResult, SensitivityResult } from '../../analysis/sensitivity/result.ts';
import type { Index } from '../../statistics/sobol-indices.ts';
import { formatCount } from '../../text/format.ts';
import type { Figure, Layer, Presentation, Table } from '../presentation.ts';
import { demandLabel, shortLabel } from './reliability-figures.ts';

const MOST_BARS = 10;

export function presentSensitivity(result: SensitivityResult, logarithm: boolean): Presentation {
  const labelOf = (demand: string) => `${logarithm ? 'log ' : ''}${demandLabel(demand).label.toLowerCase()}`;
  const outputs = [
    ...result.demands.map((output) => ({ ...output, name: labelOf(output.name) })),
    ...result.limitStates.map((output) => ({ ...output, name: `reaching "${output.name}"` })),
  ].filter(({ indices }) => indices.length > 0);
  const basis = formatCount(result.samples, 'history', 'histories');
  if (outputs.length === 0)
    return { headline: `Nothing that was asked for varies in ${basis}.`, tables: [], figures: [] };
  const [{ name, indices }] = outputs;
  const { variables, total } = indices.find((each) => each.variables.length === 1) ?? indices[0];
  return {
    headline: `${variables.join(', ')} matters most to ${name}: total index ${value(total)} (95% interval ${span(total)}; ${basis}).`,
    tables: outputs.map((output, i) => ({ ...tableOf(output), detail: i > 0 })),
    figures: outputs.map(figureOf),
  };
}

const value = ({ index }: Index) => index.toFixed(3);
const span = ({ interval }: Index) => interval.map((end) => end.toFixed(3)).join(' to ');

function tableOf({ name, indices }: OutputResult): Table {
  return {
    title: `Sobol indices of ${name}`,
    columns: ['Variables', 'First order', '95% interval', 'Total', '95% interval'],
    rows: indices.map(({ variables, firstOrder, total }) => [
      variables.join(', '),
      ...[firstOrder, total].flatMap((index) => [value(index), span(index)]),
    ]),
  };
}

function figureOf({ name, indices }: OutputResult): Figure {
  const top = indices.slice(0, MOST_BARS);
  const bars = (label: string, kind: 'firstOrder' | 'total'): Layer => ({
    mark: 'bars',
    name: label,
    labels: top.map(({ variables }) => shortLabel(variables, indices)),
    values: top.map((each) => each[kind].index),
    low: top.map((each) => each[kind].interval[0]),
    high: top.map((each) => each[kind].interval[1]),
  });
  return {
    title: `Sobol indices of ${name}`,
    caption: 'The share of variance that each explains alone, and with its interactions; 95% intervals.',
    x: { label: 'Share of variance', unit: '' },
    y: { label: '', unit: '' },
    layers: [bars('first order', 'firstOrder'), bars('total', 'total')],
  };
}

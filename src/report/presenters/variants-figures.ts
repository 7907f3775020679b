// Cases in one figure.

import type { Risk } from '../../analysis/variants/comparable.ts';
import { largest, smallest } from '../../numerics/arrays.ts';
import type { Axis, Figure, Layer } from '../presentation.ts';
import { LABELS, type Shown, sameSubject, titleOf } from './variants-shown.ts';

const MOST_OVERLAID = 10;
/** Risks that span more than this factor get a logarithmic axis. */
const WIDE = 30;

const ends = (risks: Risk[]) => ({
  low: risks.map(({ value, interval }) => interval?.[0] ?? value),
  high: risks.map(({ value, interval }) => interval?.[1] ?? value),
});

function axisOf({ measure }: Risk): Axis {
  if (measure === 'expectedAnnualLoss') return { label: 'Expected loss over replacement cost', unit: '1/year' };
  return { label: LABELS[measure], unit: measure === 'probability' ? '' : '1/year' };
}

/** Against the swept number, a line for each series; or else a bar for each case. */
export function riskFigure(cases: Shown[], subject: Risk, sweptPath?: string): Figure {
  const all = cases.flatMap(({ name, along, risks }) =>
    risks.filter(sameSubject(subject)).map((risk) => ({ name, along, ...risk })),
  );
  const caption = all.some(({ interval }) => interval)
    ? 'With 95% intervals. Cases that share their samples differ more surely than these suggest.'
    : undefined;
  const placed = all.flatMap(({ along, ...risk }) => (along ? { ...risk, x: along.value, series: along.series } : []));
  const series = [...new Set(placed.map((one) => one.series))];
  if (placed.length < Math.max(all.length - 1, series.length + 1) || series.length > MOST_OVERLAID) {
    const bars = { labels: all.map(({ name }) => name), values: all.map(({ value }) => value), ...ends(all) };
    const y = { label: 'Case', unit: '' };
    return {
      title: `${titleOf(subject)}, by case`,
      caption,
      x: axisOf(subject),
      y,
      layers: [{ mark: 'bars', ...bars }],
    };
  }
  const layers = series.flatMap((own): Layer[] => {
    const points = placed.filter((one) => one.series === own).sort((a, b) => a.x - b.x);
    const line = { name: own || 'As written', x: points.map(({ x }) => x), y: points.map(({ value }) => value) };
    return [
      { mark: 'line', ...line },
      { mark: 'intervals', ...line, ...ends(points) },
    ];
  });
  const values = placed.map(({ value }) => value);
  const log = smallest(values) > 0 && largest(values) > WIDE * smallest(values);
  const x = { label: sweptPath ?? '', unit: '' };
  return { title: `${titleOf(subject)}, over the sweep`, caption, x, y: { ...axisOf(subject), log }, layers };
}

export function benefitFigure(cases: Shown[]): Figure[] {
  const rows = cases.flatMap(({ name, result: { benefitCost } }) => (benefitCost ? { name, ...benefitCost } : []));
  if (rows.length === 0) return [];
  const costed = rows.flatMap(({ name, cost }) => (cost === undefined ? [] : { name, cost }));
  const bound = (side: 0 | 1) => rows.map(({ benefit, benefitInterval }) => benefitInterval?.[side] ?? benefit);
  const benefits = { labels: rows.map(({ name }) => name), values: rows.map(({ benefit }) => benefit) };
  const costs = { labels: costed.map(({ name }) => name), values: costed.map(({ cost }) => cost) };
  return [
    {
      title: 'Benefit and cost',
      caption: 'The benefit is the present value of the losses avoided, with its 95% interval where it has one.',
      x: { label: 'Money', unit: '' },
      y: { label: 'Case', unit: '' },
      layers: [
        { mark: 'bars', name: 'Benefit', ...benefits, low: bound(0), high: bound(1) },
        ...(costed.length > 0 ? [{ mark: 'bars' as const, name: 'Cost', ...costs }] : []),
      ],
    },
  ];
}

/** The one line that a figure is about, if it has such a line. Of a line for each limit state, that is the last. */
function mainLine({ layers }: Figure, limitState?: string): Layer | undefined {
  const lines = layers.filter(
    (layer) => (layer.mark === 'line' || layer.mark === 'steps') && !layer.faint && !layer.dashed,
  );
  return lines.length === 1 ? lines[0] : lines.find(({ name }) => name && (name === 'Median' || name === limitState));
}

/** Each case may measure Sa at its own period. */
const quantityOf = ({ label }: Axis) => label.replace(/Sa\(.*\)/, "Sa at each case's period");

/** A figure's main line in every case, where they all have it on the same axes and it differs among them. */
export function overlay(cases: Shown[], figure: Figure): Figure[] {
  const limitState = cases[0].study.limitStates.at(-1)?.name;
  const found = cases.flatMap(({ name, presentation }) => {
    const own = presentation.figures.find(
      ({ title, x, y }) =>
        title === figure.title && quantityOf(x) === quantityOf(figure.x) && quantityOf(y) === quantityOf(figure.y),
    );
    const line = own && mainLine(own, limitState);
    return own && line ? { own, line, name } : [];
  });
  if (found.length < cases.length || cases.length > MOST_OVERLAID) return [];
  if (new Set(found.map(({ line }) => JSON.stringify(line))).size === 1) return [];
  const [x, y] = (['x', 'y'] as const).map((side): Axis => {
    const axes = found.map(({ own }) => own[side]);
    const label = axes.every((axis) => axis.label === figure[side].label)
      ? figure[side].label
      : quantityOf(figure[side]);
    const limits = axes.flatMap(({ domain }) => domain ?? []);
    const rising = axes.every(({ domain }) => domain && domain[0] < domain[1]);
    return { ...figure[side], label, domain: rising ? [smallest(limits), largest(limits)] : undefined };
  });
  const which = found[0].line.name;
  const title = `${figure.title}${which && [limitState, 'Median'].includes(which) ? ` (${which})` : ''}, by case`;
  return [{ title, x, y, layers: found.map(({ line, name }) => ({ ...line, name })) }];
}

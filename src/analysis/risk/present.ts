import type { Interval } from '../../numerics/intervals.ts';
import type { Figure, Layer, Presentation, Table } from '../../report/presentation.ts';
import type { Assessment, Check, LimitStateRisk } from '../../risk/result.ts';
import { formatInterval, formatNumber } from '../../text/format.ts';
import { type Shown, shownAs, withUnit } from '../../units.ts';
import { levelLabel } from './criteria.ts';
import { assessmentFigures, axisOf } from './figures.ts';

const shown = (value?: number | null) => formatNumber(value ?? Number.NaN);
const bounded = (value?: number | null, interval?: Interval | null) =>
  interval ? `${shown(value)} (${formatInterval(interval)})` : shown(value);
const verdict = (passes?: boolean) => (passes === undefined ? '–' : passes ? 'pass' : 'fail');

function headlineOf(result: Assessment): string {
  const state = result.limitStates.findLast(({ median }) => median !== null);
  if (!state) return 'No fragility could be fitted.';
  const { label, unit } = axisOf(result);
  const within = (interval?: Interval | null) => (interval ? ` (95%: ${formatInterval(interval)})` : '');
  const capacity = `${state.name}: median ${result.intensity ? label : 'intensity'} ${shown(state.median)} ${unit}`;
  const rate =
    typeof state.annualRate === 'number'
      ? `, annual rate ${shown(state.annualRate)}${within(state.annualRateInterval)}`
      : '';
  return `${capacity}${within(state.medianInterval)}, dispersion ${shown(state.dispersion)}${rate}.`;
}

function fragilityTable(result: Assessment): Table {
  const rowOf = (state: LimitStateRisk) => [
    state.name,
    `${bounded(state.median, state.medianInterval)}${state.extrapolated ? ', extrapolated' : ''}`,
    bounded(state.dispersion, state.dispersionInterval),
    ...(result.hazard ? [bounded(state.annualRate, state.annualRateInterval)] : []),
  ];
  return {
    title: 'Fragility, with 95% intervals',
    columns: [
      'Limit state',
      `Median (${axisOf(result).unit})`,
      'Dispersion',
      ...(result.hazard ? ['Annual rate'] : []),
    ],
    rows: result.limitStates.map(rowOf),
  };
}

function acceptanceTable(result: Assessment): Table {
  const { limitStates, hazardLevels = [], mceIntensity } = result;
  const cell = (check?: Check) =>
    typeof check?.confidence === 'number'
      ? `${verdict(check.passes)} (${check.confidence.toFixed(2)})`
      : verdict(check?.passes);
  const margins = mceIntensity === undefined ? [] : [`Margin over ${shown(mceIntensity)} ${axisOf(result).unit}`];
  const rows = limitStates.map((state) => [
    state.name,
    ...margins.map(() => bounded(state.safetyMargin, state.safetyMarginInterval)),
    ...hazardLevels.map((_, level) => cell(state.checks?.[level])),
  ]);
  const columns = ['Limit state', ...margins, ...hazardLevels.map(levelLabel)];
  const confident = limitStates.some(({ checks }) => typeof checks?.[0]?.confidence === 'number');
  const title = `Safety margin and acceptance${confident ? ', with the confidence of passing' : ''}`;
  return { title, columns, rows: columns.length > 1 ? rows : [] };
}

function epistemicTable({ limitStates }: Assessment): Table {
  const rows = limitStates.flatMap(({ name, median, dispersion, epistemic }) => {
    if (!epistemic) return [];
    const { totalDispersion, annualRate, annualRateInterval, confidenceLevels } = epistemic;
    return [
      [name, 'mean', shown(median), shown(totalDispersion), bounded(annualRate, annualRateInterval)],
      ...confidenceLevels.map((at) => [
        name,
        `${shown(100 * at.confidence)}% confidence`,
        shown(at.median),
        shown(dispersion),
        shown(at.annualRate),
      ]),
    ];
  });
  return {
    title: 'With epistemic uncertainty',
    columns: ['Limit state', 'Method', 'Median', 'Dispersion', 'Annual rate'],
    rows,
  };
}

function p695Table({ p695 }: Assessment): Table {
  const rows = [p695].flatMap((margin) => {
    if (!margin) return [];
    const { limitState, ductility, ssf, acmr, acmrInterval, totalDispersion } = margin;
    const tests = [
      `${shown(margin.acceptable10)} ${verdict(margin.passes10)}`,
      `${shown(margin.acceptable20)} ${verdict(margin.passes20)}`,
    ];
    return [[limitState, shown(ductility), shown(ssf), bounded(acmr, acmrInterval), shown(totalDispersion), ...tests]];
  });
  return {
    title: 'FEMA P695',
    columns: ['Limit state', 'Ductility', 'SSF', 'ACMR', 'Total dispersion', 'ACMR 10%', 'ACMR 20%'],
    rows,
  };
}

function lossTable({ expectedAnnualLoss: loss, expectedAnnualLossInterval: interval }: Assessment): Table {
  return {
    columns: ['Expected annual loss over replacement cost'],
    rows: typeof loss === 'number' ? [[bounded(loss, interval)]] : [],
  };
}

function closedFormTable({ limitStates }: Assessment): Table {
  return {
    title: 'Annual rates by closed form',
    detail: true,
    columns: ['Limit state', 'Integrated', 'First order', 'Second order', 'k0', 'k', 'Probability in 50 years'],
    rows: limitStates.flatMap(({ name, annualRate, closedForm: form, probabilityIn50Years }) =>
      form
        ? [[name, ...[annualRate, form.firstOrder, form.secondOrder, form.k0, form.k, probabilityIn50Years].map(shown)]]
        : [],
    ),
  };
}

function dcfdTable({ limitStates, hazardLevels = [] }: Assessment, demand = shownAs('')): Table {
  const rows = limitStates.flatMap(({ name, checks = [] }) =>
    checks.flatMap(({ dcfd }, level) => {
      if (!dcfd) return [];
      const demands = [dcfd.demand, dcfd.capacity, dcfd.factoredDemand, dcfd.factoredCapacity].map(demand.of);
      const values = [dcfd.b, ...demands, dcfd.confidence];
      return [[name, levelLabel(hazardLevels[level]), ...values.map(shown)]];
    }),
  );
  return {
    title: withUnit('Demand and capacity factored design', demand),
    detail: true,
    columns: [
      'Limit state',
      'Hazard level',
      'b',
      'Demand',
      'Capacity',
      'Factored demand',
      'Factored capacity',
      'Confidence',
    ],
    rows,
  };
}

const TABLES = [fragilityTable, acceptanceTable, epistemicTable, p695Table, lossTable, closedFormTable, dcfdTable];

/**
 * @param observed the data, to be drawn over the fragilities
 * @param own the analysis's own figures and tables, and the unit in which its demand is shown
 */
export function presentAssessment(
  result: Assessment,
  observed: Layer[],
  own: { figures?: Figure[]; tables?: Table[]; demand?: Shown } = {},
): Presentation {
  return {
    headline: headlineOf(result),
    tables: [...TABLES.map((table) => table(result, own.demand)), ...(own.tables ?? [])].filter(
      ({ rows }) => rows.length > 0,
    ),
    figures: [...(own.figures ?? []), ...assessmentFigures(result, observed)],
  };
}

import { levelLabel } from '../../analysis/risk/criteria.ts';
import type { Assessment } from '../../analysis/risk/result.ts';
import type { Interval } from '../../numerics/intervals.ts';
import type { LimitStateRisk } from '../../risk/result.ts';
import { formatInterval } from '../../text/format.ts';
import { type Shown, shownAs, withUnit } from '../../units.ts';
import type { Figure, Layer, Presentation, Table } from '../presentation.ts';
import { acceptanceTable, marginTable, p695Table } from './risk-acceptance.ts';
import { bounded, shown } from './risk-cells.ts';
import { assessmentFigures, axisOf } from './risk-figures.ts';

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

const TABLES = [
  fragilityTable,
  acceptanceTable,
  marginTable,
  epistemicTable,
  p695Table,
  lossTable,
  closedFormTable,
  dcfdTable,
];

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

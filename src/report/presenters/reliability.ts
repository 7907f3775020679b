import type { Ranking, Summary } from '../../analysis/reliability/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import type { Estimate } from '../../numerics/intervals.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import { shownAs, shownVariable, withUnit } from '../../units.ts';
import type { Presentation, Table } from '../presentation.ts';
import { demandLabel, findingsFigures } from './reliability-figures.ts';

const METHOD_NAMES: Record<string, string> = {
  'monte-carlo': 'Monte Carlo',
  sobol: 'scrambled Sobol points',
  dpim: 'DPIM',
  importance: 'importance sampling',
  subset: 'subset simulation',
};

export function presentFindings(result: Summary & { method: string; samples: number }, study: Setup): Presentation {
  const { limitStates, failureSamples, method, samples } = result;
  const { name, probability, interval } =
    limitStates.find((each) => each.name === failureSamples.limitState) ?? limitStates[0];
  const basis = `${formatCount(samples, 'history', 'histories')} by ${METHOD_NAMES[method]}`;
  const headline =
    probability === 0
      ? `No sample reached "${name}": its probability is below ${formatNumber(interval[1])} (95% interval; ${basis}).`
      : `The probability of "${name}" is ${formatNumber(probability)} (95% interval ${formatInterval(interval)}; ${basis}).`;
  const tables = [limitStateTable, conditionTable, damageTable, demandTable, entropyTable, worstTable].map((table) =>
    table(result, study),
  );
  return { headline, tables: tables.filter(({ rows }) => rows.length > 0), figures: findingsFigures(result, study) };
}

const cell = (value: number | null | undefined, digits?: number) => formatNumber(value ?? Number.NaN, digits);
const cellsOf = ({ name, probability, interval }: Estimate) => [name, cell(probability), formatInterval(interval)];

function limitStateTable({ limitStates }: Summary): Table {
  const weighted = limitStates[0].effectiveSamples !== undefined;
  return {
    columns: ['Limit state', 'Probability', '95% interval', 'C.o.v.', 'Failures', ...(weighted ? ['Effective'] : [])],
    rows: limitStates.map((each) => [
      ...cellsOf(each),
      cell(each.cov, 2),
      each.failures.toLocaleString('en-US'),
      ...(weighted ? [Math.round(each.effectiveSamples ?? 0).toLocaleString('en-US')] : []),
    ]),
  };
}

function conditionTable({ limitStates, conditions = [] }: Summary): Table {
  return {
    title: 'Conditional risk',
    columns: ['Limit state', 'Given', 'Probability', '95% interval', 'Share of failures', 'Share of all'],
    rows: limitStates.flatMap(({ name, given = [] }) =>
      given.map((each, c) => [name, ...cellsOf(each), cell(each.share), cell(conditions[c].probability)]),
    ),
  };
}

function damageTable({ damageStates = [] }: Summary): Table {
  return {
    title: 'Damage states',
    columns: ['Highest limit state reached', 'Probability', '95% interval'],
    rows: damageStates.map(cellsOf),
    detail: true,
  };
}

function demandTable({ demands }: Summary, { display }: Setup): Table {
  const described = Object.entries(demands).filter(([, { median }]) => median !== undefined);
  return {
    columns: ['Demand in the worst story', '16%', 'Median', '84%'],
    rows: described.map(([demand, { p16, median, p84 }]) => {
      const { label, unit: metric } = demandLabel(demand);
      const { unit, of } = shownAs(metric, display);
      const values = [p16, median, p84].map((value) => (value === null ? 'collapse' : cell(of(value ?? Number.NaN))));
      return [unit ? `${label}, ${unit}` : label, ...values];
    }),
  };
}

function entropyTable({ entropy }: Summary): Table {
  const { limitState, ranking = [], given = [] } = entropy ?? {};
  const among = (some: Ranking, label: string) => some.find(({ variables }) => `${variables}` === label)?.entropy;
  return {
    title: `Relative entropy for "${limitState}", nats`,
    columns: ['Variables', 'Entropy', '95% interval', ...given.map(({ name }) => `Given ${name}`)],
    rows: ranking.map(({ variables, entropy: value, interval }) => [
      variables.join(', '),
      value.toFixed(2),
      interval.map((end) => end.toFixed(2)).join(' to '),
      ...given.map((each) => among(each.ranking, `${variables}`)?.toFixed(2) ?? '–'),
    ]),
    detail: ranking.length > 12,
  };
}

function worstTable({ worst, failureSamples }: Summary, { display }: Setup): Table {
  const names = Object.keys(failureSamples.prior)
    .filter((name) => name !== 'motion.record')
    .slice(0, 5);
  const recorded = worst[0]?.record !== undefined;
  return {
    title: `Worst samples for "${failureSamples.limitState}"`,
    columns: [
      'Sample',
      ...(recorded ? ['Record'] : []),
      'Demand over threshold',
      ...names.map((name) => withUnit(name, shownVariable(name, display))),
    ],
    rows: worst.map(({ sample, record, utilisation, variables }) => [
      String(sample),
      ...(record === undefined ? [] : [record]),
      utilisation === null ? 'collapse' : cell(utilisation),
      ...names.map((name) => cell(shownVariable(name, display).of(variables[name] ?? Number.NaN))),
    ]),
    detail: true,
  };
}

import { criteriaOf } from '../../analysis/limit-states.ts';
import type { Curve, DemandResult, Summary } from '../../analysis/reliability/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { largest, range, smallest } from '../../numerics/arrays.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import type { Axis, Figure, Layer } from '../presentation.ts';
import { failureFigures } from './failure-figures.ts';

const MOST_BARS = 16;

export function demandLabel(demand: string): Axis {
  const { name, spring } = splitDemand(demand as Demand);
  const { label, unit } = DEMANDS[name];
  return { label: spring ? `${label} (${spring})` : label, unit };
}

/** A bar's label, without the prefix "motion." unless another of `all` would then read the same. */
export function shortLabel(variables: string[], all: { variables: string[] }[]): string {
  const short = (names: string[]) => names.join(', ').replaceAll('motion.', '');
  const alike = all.filter((other) => short(other.variables) === short(variables));
  return alike.length > 1 ? variables.join(', ') : short(variables);
}

export function findingsFigures(result: Summary, study: Setup): Figure[] {
  const demands = Object.entries(result.demands);
  return [
    ...demands.flatMap(([demand, each]) => exceedanceFigure(demand, each, thresholdsOf(demand, study))),
    ...demands.slice(0, 1).flatMap(([demand, each]) => densityFigure(demand, each, thresholdsOf(demand, study))),
    ...demands.flatMap(([demand, each]) => profileFigure(demand, each)),
    ...failureFigures(result.failureSamples, study),
    ...entropyFigure(result),
  ];
}

/** One rule for each threshold, named after all the limit states that share it. */
function thresholdsOf(demand: string, { limitStates, structure }: Setup): Layer[] {
  const names = new Map<number, Set<string>>();
  for (const limitState of limitStates) {
    for (const { demand: own, threshold } of structure ? criteriaOf(limitState, structure) : []) {
      if (own !== demand || typeof threshold !== 'number') continue;
      names.set(threshold, (names.get(threshold) ?? new Set<string>()).add(limitState.name));
    }
  }
  return [...names].map(([x, shared]) => ({ mark: 'rule', x, name: [...shared].join(', ') }));
}

function exceedanceFigure(demand: string, { exceedance }: DemandResult, rules: Layer[]): Figure[] {
  const { thresholds: x, given = [] } = exceedance;
  if (x.length < 2) return [];
  const positive = (values: number[]) => values.map((value) => (value > 0 ? value : Number.NaN));
  const line = ({ name, probability }: Curve & { name: string }, dashed = false): Layer => ({
    mark: 'line',
    name,
    x,
    y: positive(probability),
    dashed,
  });
  const floor = smallest([exceedance, ...given].flatMap(({ probability }) => probability.filter((p) => p > 0))) / 2;
  const [axis, name] = [demandLabel(demand), 'all samples'];
  return [
    {
      title: `Exceedance: ${axis.label}`,
      caption: 'Probability against threshold, in any story, with its 95% interval. A collapse exceeds them all.',
      x: { ...axis, log: x[x.length - 1] > 8 * x[0] },
      y: { label: 'Probability of exceedance', unit: '', log: true, domain: [floor, 1] },
      layers: [
        { mark: 'band', name, x, low: exceedance.low.map((low) => Math.max(low, floor)), high: exceedance.high },
        line({ name, ...exceedance }),
        ...given.map((curve) => line({ ...curve, name: `given ${curve.name}` }, true)),
        ...rules,
      ],
    },
  ];
}

function densityFigure(demand: string, { density }: DemandResult, rules: Layer[]): Figure[] {
  if (!density) return [];
  const x = demandLabel(demand);
  const inView = rules.filter((rule) => rule.mark === 'rule' && (rule.x ?? 0) <= 1.5 * largest(density.values));
  return [
    {
      title: `Density: ${x.label}`,
      caption: 'Of the worst story. The area is the probability of not collapsing.',
      x,
      y: { label: 'Probability density', unit: x.unit && `1/${x.unit}` },
      layers: [{ mark: 'line', x: density.values, y: density.density }, ...inView],
    },
  ];
}

function profileFigure(demand: string, { stories }: DemandResult): Figure[] {
  if (!stories?.p16.some(Boolean)) return [];
  const y = range(stories.median.length, 1);
  const line = (name: string, values: (number | null)[], dashed: boolean): Layer[] =>
    values.some(Boolean) ? [{ mark: 'line', name, x: values.map((value) => value ?? Number.NaN), y, dashed }] : [];
  const x = demandLabel(demand);
  return [
    {
      title: `Profile: ${x.label}`,
      caption: stories.p84.includes(null) ? 'Fractiles that lie among the collapses are left out.' : undefined,
      x,
      y: { label: 'Story', unit: '' },
      layers: [
        ...line('16%', stories.p16, true),
        ...line('median', stories.median, false),
        ...line('84%', stories.p84, true),
      ],
    },
  ];
}

function entropyFigure({ entropy }: Summary): Figure[] {
  const top = entropy?.ranking.slice(0, MOST_BARS) ?? [];
  if (top.length === 0) return [];
  return [
    {
      title: 'Relative entropy',
      caption: `How far reaching "${entropy?.limitState}" moves each distribution, with 95% intervals.`,
      x: { label: 'Relative entropy', unit: 'nats' },
      y: { label: '', unit: '' },
      layers: [
        {
          mark: 'bars',
          labels: top.map(({ variables }) => shortLabel(variables, top)),
          values: top.map((each) => each.entropy),
          low: top.map(({ interval }) => interval[0]),
          high: top.map(({ interval }) => interval[1]),
        },
      ],
    },
  ];
}

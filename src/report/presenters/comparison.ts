import type { Method } from '../../analysis/comparison/methods.ts';
import type { ComparisonResult, MethodErrors, Winner } from '../../analysis/comparison/result.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import type { Axis, Figure, Layer, Presentation, Table } from '../presentation.ts';

const NAMES: Record<Method, string> = { dpim: 'DPIM', sobol: 'scrambled Sobol', 'monte-carlo': 'Monte Carlo' };

const largestBudget = ({ budgets }: MethodErrors) => budgets[budgets.length - 1];

export function presentComparison(result: ComparisonResult): Presentation {
  const { methods, winner, replicates } = result;
  const { samples, error, interval } = largestBudget(
    methods.find(({ method }) => method === winner.bySamples.method) ?? methods[0],
  );
  const caption = `The rms error of the probabilities over √(p (1 − p)), in ${replicates} replicates, with its 95% interval.`;
  const bySamples = errorFigure('Error against samples', caption, { label: 'Samples', unit: '' }, methods, 'samples');
  const counts = methods[0].budgets.map((budget) => budget.samples);
  bySamples.layers.push({ mark: 'line', name: '1 / √N', x: counts, y: counts.map((n) => n ** -0.5), dashed: true });
  return {
    headline:
      `At ${formatCount(samples, 'sample')} the smallest error is that of ${verdict(winner.bySamples)}: ` +
      `${formatNumber(error)} (95% interval ${formatInterval(interval)}). For equal time it is that of ${verdict(winner.byTime)}.`,
    tables: [errorTable(result), limitStateTable(result)],
    figures: [
      bySamples,
      errorFigure(
        'Error against time',
        'The median time of one run, the choice of points included.',
        { label: 'Time', unit: 's' },
        methods,
        'seconds',
      ),
    ],
  };
}

function verdict({ method, tied }: Winner): string {
  const level = tied.map((other) => NAMES[other]).join(' and ');
  return level ? `${NAMES[method]}, within noise of ${level}` : NAMES[method];
}

function errorTable({ methods }: ComparisonResult): Table {
  return {
    columns: ['Method', 'Samples', 'Scaled error', '95% interval', 'Seconds'],
    rows: methods[0].budgets.flatMap((_, b) =>
      methods.map(({ method, budgets }) => {
        const { samples, error, interval, seconds } = budgets[b];
        return [
          NAMES[method],
          samples.toLocaleString('en-US'),
          formatNumber(error),
          formatInterval(interval),
          formatNumber(seconds, 2),
        ];
      }),
    ),
  };
}

function limitStateTable({ limitStates, methods, reference }: ComparisonResult): Table {
  return {
    title: `Reference of ${formatCount(reference, 'sample')}, and each method's rms error at its largest budget`,
    columns: ['Limit state', 'Probability', '95% interval', ...methods.map(({ method }) => NAMES[method])],
    rows: limitStates.map(({ name, probability, interval }, k) => [
      name,
      formatNumber(probability),
      formatInterval(interval),
      ...methods.map((each) => formatNumber(largestBudget(each).limitStates[k].error, 2)),
    ]),
  };
}

function errorFigure(
  title: string,
  caption: string,
  axis: Axis,
  methods: MethodErrors[],
  along: 'samples' | 'seconds',
): Figure {
  const layers = methods.flatMap(({ method, budgets }): Layer[] => {
    const curve = {
      name: NAMES[method],
      x: budgets.map((budget) => budget[along]),
      y: budgets.map(({ error }) => error),
    };
    const [low, high] = [0, 1].map((end) => budgets.map(({ interval }) => interval[end]));
    return [
      { mark: 'line', ...curve },
      { mark: 'intervals', ...curve, low, high },
    ];
  });
  return { title, caption, x: { ...axis, log: true }, y: { label: 'Scaled error', unit: '', log: true }, layers };
}

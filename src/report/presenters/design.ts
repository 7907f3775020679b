import type { DesignOptions } from '../../analysis/design/keys.ts';
import type { Design, DesignResult, RiskKeys } from '../../analysis/design/result.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import { type Display, shownVariable, withUnit } from '../../units.ts';
import type { Axis, Figure, Layer, Presentation, Table } from '../presentation.ts';

const MOST_NAMED = 4;
const MOST_PROFILES = 6;
const COST: Axis = { label: 'Cost', unit: '' };

/** The risk in the terms in which the target was stated. */
const riskOf = ({ probability, annualRate }: RiskKeys) => (probability ?? annualRate) as number;
const intervalOf = ({ interval, annualRateInterval }: RiskKeys) => (interval ?? annualRateInterval) as Interval;
const riskCells = (keys: RiskKeys) => [formatNumber(riskOf(keys)), formatInterval(intervalOf(keys))];

function riskAxis({ target: { probability, years } }: DesignResult): Axis {
  if (probability === undefined) return { label: 'Annual rate', unit: '1/year', log: true };
  return { label: years ? `Probability in ${formatCount(years, 'year')}` : 'Probability', unit: '', log: true };
}

function headlineOf(result: DesignResult, display?: Display): string {
  const { verdict, parameters, cost, target, samples } = result;
  const values = Object.entries(parameters).map(([name, value]) => {
    const { unit, of } = shownVariable(name, display);
    return `${name} = ${formatNumber(of(value))} ${unit}`.trim();
  });
  const design = `${values.length <= MOST_NAMED ? `has ${values.join(', ')} and ` : ''}costs ${formatNumber(cost)}`;
  const [risk, interval] = riskCells(result);
  const measure = `${riskAxis(result).label.toLowerCase()} of "${target.limitState}"`;
  const found = `On ${formatCount(samples, 'fresh sample')} its ${measure} is ${risk} (95% interval ${interval})`;
  const goal = `the target of ${formatNumber(riskOf(target))}`;
  if (verdict === 'unreachable') return `No design within the bounds meets ${goal}. The safest ${design}. ${found}.`;
  const against = { met: 'which meets', borderline: 'which is within sampling error of', missed: 'which misses' };
  return `The best design ${design}. ${found}, ${against[verdict]} ${goal}.`;
}

function tablesOf(result: DesignResult, { parameters }: DesignOptions, display?: Display): Table[] {
  const shown = (name: string) => shownVariable(name, display);
  const risk = [riskAxis(result).label, '95% interval'];
  const chosen = Object.entries(parameters).map(([name, { min, max, cost }]) => {
    const value = result.parameters[name];
    const bound = value === min ? ' (min)' : value === max ? ' (max)' : '';
    const { of } = shown(name);
    return [
      withUnit(name, shown(name)),
      formatNumber(of(value), 4) + bound,
      formatInterval([of(min), of(max)]),
      formatNumber(cost * value),
    ];
  });
  return [
    { columns: ['Parameter', 'Value', 'Bounds', 'Cost'], rows: chosen },
    { columns: ['Limit state', ...risk], rows: result.limitStates.map((state) => [state.name, ...riskCells(state)]) },
    {
      title: 'The safest design found at each cost',
      columns: ['Cost', ...Object.keys(parameters).map((name) => withUnit(name, shown(name))), ...risk],
      rows: result.curve.map((one) => [
        ...[one.cost, ...Object.entries(one.parameters).map(([name, value]) => shown(name).of(value))].map((value) =>
          formatNumber(value),
        ),
        ...riskCells(one),
      ]),
      detail: true,
    },
  ];
}

/** The risk of some designs with its band, the target, and the chosen design. */
function riskLayers(result: DesignResult, designs: Design[], xOf: (design: Design) => number, name: string): Layer[] {
  // A design without failures has no place on a logarithmic axis.
  const failing = designs.filter((one) => riskOf(one) > 0);
  const series = (some: Design[]) => ({ x: some.map(xOf), y: some.map(riskOf) });
  const ends = (some: Design[]) => ({
    low: some.map((one) => intervalOf(one)[0]),
    high: some.map((one) => intervalOf(one)[1]),
  });
  const unfailing = designs.filter((one) => riskOf(one) === 0);
  const bounds: Layer = {
    mark: 'dots',
    name: 'No failure: upper bound',
    x: unfailing.map(xOf),
    y: ends(unfailing).high,
  };
  return [
    { mark: 'band', name, x: failing.map(xOf), ...ends(failing) },
    { mark: 'line', name, ...series(failing) },
    { mark: 'intervals', name: 'Chosen', ...series([result]), ...ends([result]) },
    { mark: 'rule', name: 'Target', y: riskOf(result.target) },
    ...(unfailing.length > 0 ? [bounds] : []),
  ];
}

function figuresOf(result: DesignResult, { parameters }: DesignOptions, display?: Display): Figure[] {
  const { curve, profiles, candidates, target } = result;
  const names = Object.keys(parameters);
  const y = riskAxis(result);
  const tried = candidates.filter((one) => riskOf(one) > 0);
  const dots: Layer = {
    mark: 'dots',
    name: 'Tried',
    x: tried.map(({ cost }) => cost),
    y: tried.map(riskOf),
    faint: true,
  };
  const spending: Figure = {
    title: 'Where the money goes',
    caption: 'The cost of each parameter in the chosen design.',
    x: COST,
    y: { label: 'Parameter', unit: '' },
    layers: [
      { mark: 'bars', labels: names, values: names.map((name) => parameters[name].cost * result.parameters[name]) },
    ],
  };
  return [
    {
      title: `Cost against the risk of "${target.limitState}"`,
      caption: 'The safest design found at each cost, on fresh samples, with 95% intervals. The dots are the search.',
      x: COST,
      y,
      layers: [...riskLayers(result, curve, ({ cost }) => cost, 'Safest found'), dots],
    },
    ...(names.length > 1 ? [spending] : []),
    ...profiles.slice(0, MOST_PROFILES).map(({ parameter, designs }) => ({
      title: `Risk against ${parameter}`,
      caption: `On fresh samples, with 95% intervals.${names.length > 1 ? ' The other parameters are as chosen.' : ''}`,
      x: { label: parameter, unit: shownVariable(parameter, display).unit },
      y,
      layers: riskLayers(
        result,
        designs,
        (one) => shownVariable(parameter, display).of(one.parameters[parameter]),
        target.limitState,
      ),
    })),
  ];
}

export function presentDesign(result: DesignResult, options: DesignOptions, display?: Display): Presentation {
  return {
    headline: headlineOf(result, display),
    tables: tablesOf(result, options, display),
    figures: figuresOf(result, options, display),
  };
}

import { RESPONSES } from '../../analysis/dpim/keys.ts';
import type { DpimResult, ResponseResult } from '../../analysis/dpim/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { largest, range, smallest } from '../../numerics/arrays.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { formatCount, formatInterval, formatNumber } from '../../text/format.ts';
import type { Axis, Figure, Layer, Presentation, Table } from '../presentation.ts';
import { presentFindings } from './reliability.ts';
import { demandLabel } from './reliability-figures.ts';

const TIME: Axis = { label: 'Time', unit: 's' };
/** A figure has no more colours than this. */
const MOST_CURVES = 10;

export function presentDpim(result: DpimResult, study: Setup): Presentation {
  const { headline, tables, figures } = presentFindings(result, study);
  const overTime = result.responses.flatMap((response) => responseFigures(response, result.times));
  return {
    headline,
    tables: [tables[0], ...monteCarloTable(result), ...tables.slice(1), smoothedTable(result), pointsTable(result)],
    figures: [...reliabilityFigure(result), ...leadingFigure(result), ...overTime, ...cdfFigure(result), ...figures],
  };
}

function monteCarloTable({ monteCarlo }: DpimResult): Table[] {
  if (!monteCarlo) return [];
  const title = `Monte Carlo beside it, with ${formatCount(monteCarlo.samples, 'history', 'histories')} of its own`;
  const rows = monteCarlo.limitStates.map((each) => [
    each.name,
    formatNumber(each.probability),
    formatInterval(each.interval),
  ]);
  return [{ title, columns: ['Limit state', 'Probability', '95% interval'], rows }];
}

function smoothedTable({ limitStates }: DpimResult): Table {
  return {
    title: 'Effect of smoothing',
    columns: ['Limit state', 'Sum of assigned probabilities', 'From the smoothed density'],
    rows: limitStates.map((each) => [
      each.name,
      formatNumber(each.probability),
      formatNumber(each.smoothedProbability),
    ]),
    detail: true,
  };
}

function pointsTable({ samples, replicates, effectiveSamples, discrepancy }: DpimResult): Table {
  const counts = [samples, replicates, Math.round(effectiveSamples)].map((count) => count.toLocaleString('en-US'));
  return {
    title: 'Point sets',
    columns: ['Points', 'Replicates', 'Effective points', 'Largest GF-discrepancy'],
    rows: [[...counts, formatNumber(discrepancy)]],
    detail: true,
  };
}

function band(name: string, x: number[], intervals?: Interval[]): Layer[] {
  if (!intervals) return [];
  return [{ mark: 'band', name, x, low: intervals.map(([low]) => low), high: intervals.map(([, high]) => high) }];
}

function reliabilityFigure({ limitStates, monteCarlo, times: x }: DpimResult): Figure[] {
  const curves = limitStates.flatMap(({ name, reliability, reliabilityInterval }, k): Layer[][] => {
    if (!reliability) return [];
    const beside = monteCarlo?.limitStates[k].reliability;
    const dashed: Layer[] = beside ? [{ mark: 'line', name, x, y: beside, dashed: true }] : [];
    return [[...band(name, x, reliabilityInterval), { mark: 'line', name, x, y: reliability }, ...dashed]];
  });
  if (curves.length === 0) return [];
  const stride = Math.ceil(curves.length / MOST_CURVES);
  const least = smallest(
    limitStates.flatMap(({ reliabilityInterval = [] }) => reliabilityInterval.map(([low]) => low)),
  );
  return [
    {
      title: 'First-passage reliability',
      caption: `The probability of not yet having reached each limit state, with its 95% interval.${monteCarlo ? ' Dashed lines are Monte Carlo.' : ''}`,
      x: TIME,
      y: { label: 'Reliability', unit: '', domain: [Math.max(0, least - 0.05 * (1 - least)), 1] },
      layers: curves.filter((_, k) => k % stride === 0).flat(),
    },
  ];
}

/** The limit state of the headline alone, where Monte Carlo has room for its interval and variants can be overlaid. */
function leadingFigure({ limitStates, failureSamples, monteCarlo, times: x }: DpimResult): Figure[] {
  const k = limitStates.findIndex(({ name }) => name === failureSamples.limitState);
  const { name, reliability, reliabilityInterval } = limitStates[k] ?? {};
  if (!reliability || (limitStates.length === 1 && !monteCarlo)) return [];
  const layers: Layer[] = [...band('DPIM', x, reliabilityInterval), { mark: 'line', name: 'DPIM', x, y: reliability }];
  const beside = monteCarlo?.limitStates[k];
  if (beside?.reliability) {
    const line: Layer = { mark: 'line', name: 'Monte Carlo', x, y: beside.reliability, dashed: true };
    layers.push(...band('Monte Carlo', x, beside.reliabilityInterval), line);
  }
  const y = { label: 'Reliability', unit: '' };
  return [{ title: `Reliability for "${name}"`, caption: 'With its 95% interval.', x: TIME, y, layers }];
}

function responseFigures(result: ResponseResult, times: number[]): Figure[] {
  const { response, story, values, density, mean, sd } = result;
  const { label, unit, place } = RESPONSES[response];
  const subject = story ? `${label}, ${place} ${story}` : label;
  const axis = { label, unit };
  const scale = { label: 'Probability density', unit: unit && `1/${unit}` };
  const moments: Figure = {
    title: `Mean and sd: ${subject}`,
    caption: result.meanInterval && 'With their 95% intervals.',
    x: TIME,
    y: axis,
    layers: [
      ...band('mean', times, result.meanInterval),
      ...band('sd', times, result.sdInterval),
      { mark: 'line', name: 'mean', x: times, y: mean },
      { mark: 'line', name: 'sd', x: times, y: sd },
    ],
  };
  if (largest(sd) === 0) return [moments];
  const slices = sliceInstants(sd);
  // Near rest the density is a spike, which would take the whole colour scale.
  const top = 2 * largest(density[sd.indexOf(largest(sd))]);
  const domain: [number, number] = [
    Math.max(values[0], smallest(mean.map((centre, instant) => centre - 3 * sd[instant]))),
    Math.min(values[values.length - 1], largest(mean.map((centre, instant) => centre + 3 * sd[instant]))),
  ];
  return [
    {
      title: `Evolving density: ${subject}`,
      x: TIME,
      y: { ...axis, domain },
      layers: [{ mark: 'map', x: times, y: values, z: density, scale: { ...scale, domain: [0, top] } }],
    },
    {
      title: `Density at chosen times: ${subject}`,
      x: { ...axis, domain },
      y: scale,
      layers: slices.map((instant) => ({
        mark: 'line',
        name: `${formatNumber(times[instant])} s`,
        x: values,
        y: density[instant],
      })),
    },
    moments,
  ];
}

/** The instant of the widest scatter, and the first and last at which the scatter is 60% of that. */
function sliceInstants(sd: number[]): number[] {
  const widest = largest(sd);
  const lively = range(sd.length).filter((instant) => sd[instant] >= 0.6 * widest);
  return [...new Set([lively[0], sd.indexOf(widest), lively[lively.length - 1]])];
}

function cdfFigure({ demands }: DpimResult): Figure[] {
  const [demand, { exceedance }] = Object.entries(demands)[0];
  const { thresholds: x, probability, low, high } = exceedance;
  if (x.length < 2) return [];
  const rest = (shares: number[]) => shares.map((share) => 1 - share);
  const [axis, name] = [demandLabel(demand), 'DPIM'];
  return [
    {
      title: `Distribution function: ${axis.label}`,
      caption: 'Of the extreme over all times and stories, with its 95% interval.',
      x: axis,
      y: { label: 'Probability of staying below', unit: '', domain: [0, 1] },
      layers: [
        { mark: 'band', name, x, low: rest(high), high: rest(low) },
        { mark: 'line', name, x, y: rest(probability) },
      ],
    },
  ];
}

import type { ResponseResult, ResponseRun } from '../../analysis/response/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { largest, peak, range } from '../../numerics/arrays.ts';
import { median } from '../../numerics/fractiles.ts';
import { DEMANDS } from '../../structure/demands.ts';
import { formatCount, formatNumber } from '../../text/format.ts';
import { type Shown, shownAs, withUnit } from '../../units.ts';
import type { Figure, Layer, Presentation, Table } from '../presentation.ts';

const MOST_NAMED = 4;
const MOST_DRAWN = 200;
const TERMINAL_ROWS = 30;
const REPORT_ROWS = 1000;

function profile(
  runs: ResponseRun[],
  demand: 'peakDriftRatio' | 'residualDriftRatio' | 'peakFloorAcceleration' | 'hystereticEnergy',
): Figure[] {
  const factor = demand === 'hystereticEnergy' ? 1e-3 : 1;
  const series = runs.map((run) => (run[demand] ?? []).map((value) => factor * Math.abs(value)));
  if (!series.some((values) => peak(values) > (demand === 'hystereticEnergy' ? 0.1 : 1e-5))) return [];
  const y = range(series[0].length, 1);
  const few = runs.length <= MOST_NAMED;
  const mark = y.length > 1 ? 'line' : 'dots';
  const layers = series
    .slice(0, MOST_DRAWN)
    .map((x, i): Layer => ({ mark, name: few ? runs[i].record : 'Each run', x, y, faint: !few }));
  if (!few)
    layers.push({
      mark,
      name: 'Median',
      x: y.map((_, story) => median(series.map((values) => values[story]))),
      y,
    });
  const { label, unit } = DEMANDS[demand];
  const x = { label, unit: factor === 1 ? unit : 'kJ', domain: [0, 1.05 * largest(series.flat())] as [number, number] };
  return [{ title: label, x, y: { label: demand === 'peakFloorAcceleration' ? 'Floor' : 'Story', unit: '' }, layers }];
}

function sketches({ record, sketch }: ResponseRun): Figure[] {
  if (!sketch) return [];
  const { story, interval, ground, drift, shear } = sketch;
  const time = ground.map((_, instant) => instant * interval);
  const [seconds, metres] = [
    { label: 'Time', unit: 's' },
    { label: 'Story drift', unit: 'm' },
  ];
  return [
    {
      title: 'Ground motion',
      caption: `${record}, as scaled, drawn every ${formatNumber(interval, 2)} s.`,
      x: seconds,
      y: { label: 'Acceleration', unit: 'g' },
      layers: [{ mark: 'line', x: time, y: ground }],
    },
    {
      title: `Drift of story ${story}`,
      caption: record,
      x: seconds,
      y: metres,
      layers: [{ mark: 'line', x: time, y: drift }],
    },
    {
      title: `Hysteresis of story ${story}`,
      caption: record,
      x: metres,
      y: { label: 'Story shear', unit: 'kN' },
      layers: [{ mark: 'line', x: drift, y: shear.map((force) => force / 1000) }],
    },
  ];
}

/** A run that follows a collapse in its chain has no demands of its own. */
function demandCells(run: ResponseRun, length: Shown): string[] {
  const { status, duration, peakDriftRatio, residualDriftRatio, peakFloorAcceleration, peakRoofDisplacement } = run;
  const cells = [
    formatNumber(largest(peakDriftRatio)),
    String(peakDriftRatio.indexOf(largest(peakDriftRatio)) + 1),
    status === 'ok' ? formatNumber(peak(residualDriftRatio), 2) : '–',
    formatNumber(largest(peakFloorAcceleration)),
    ...[peakRoofDisplacement, run.peakIsolatorDisplacement, run.peakTunedMassStroke].flatMap((value) =>
      value === undefined ? [] : formatNumber(length.of(value)),
    ),
  ];
  if (duration === 0) return ['collapsed before', ...cells.map(() => '–')];
  return [status === 'ok' ? status : `collapsed at ${formatNumber(duration)} s`, ...cells];
}

function runTable(runs: ResponseRun[], length: Shown): Table {
  const anyReached = runs.some(({ reached }) => reached.length > 0);
  const demands = ['Peak drift ratio', 'Story', 'Residual', 'Floor (g)', withUnit('Roof', length)];
  if (runs[0].peakIsolatorDisplacement !== undefined) demands.push(withUnit('Isolator', length));
  if (runs[0].peakTunedMassStroke !== undefined) demands.push(withUnit('Stroke', length));
  return {
    ...(runs.length > REPORT_ROWS && { title: `The first ${formatCount(REPORT_ROWS, 'run')}; samples.csv has all` }),
    columns: ['Run', 'Record', 'Status', ...demands, ...(anyReached ? ['Reaches'] : [])],
    rows: runs
      .slice(0, REPORT_ROWS)
      .map((run, i) => [
        String(i + 1),
        run.record,
        ...demandCells(run, length),
        ...(anyReached ? [run.reached.join(', ')] : []),
      ]),
    detail: runs.length > TERMINAL_ROWS,
  };
}

/** Where a record is run more than once, its name does not tell the runs apart. */
function withOwnNames(runs: ResponseRun[]): ResponseRun[] {
  if (new Set(runs.map(({ record }) => record)).size === runs.length) return runs;
  return runs.map((run, i) => ({ ...run, record: `${run.record} (run ${i + 1})` }));
}

function headlineOf(runs: ResponseRun[], standing: ResponseRun[], period: number): string {
  const fallen = runs.length - standing.length;
  const opening = `The first period is ${formatNumber(period)} s.`;
  if (standing.length === 0)
    return `${opening} ${runs.length === 1 ? 'The run ends' : `All ${runs.length} runs end`} with the building collapsed.`;
  const drifts = standing.map(({ peakDriftRatio }) => largest(peakDriftRatio));
  const worst = standing[drifts.indexOf(largest(drifts))];
  const where = `${formatNumber(largest(drifts))}, in story ${worst.peakDriftRatio.indexOf(largest(drifts)) + 1} under ${worst.record}`;
  if (runs.length === 1) return `${opening} The peak drift ratio is ${where}.`;
  const among =
    fallen > 0
      ? `${fallen} of ${formatCount(runs.length, 'run')} ${fallen > 1 ? 'end' : 'ends'} with the building collapsed. In the rest`
      : `Over ${formatCount(runs.length, 'run')}`;
  return `${opening} ${among} the median peak drift ratio is ${formatNumber(median(drifts))} and the largest ${where}.`;
}

export function presentResponse({ periods, runs }: ResponseResult, { display }: Setup): Presentation {
  const named = withOwnNames(runs);
  const standing = named.filter(({ status }) => status === 'ok');
  const fallen = runs.length - standing.length;
  const caption = fallen > 0 ? { caption: `Without the ${formatCount(fallen, 'collapsed run')}.` } : {};
  const demands = ['peakDriftRatio', 'residualDriftRatio', 'peakFloorAcceleration', 'hystereticEnergy'] as const;
  return {
    headline: headlineOf(runs, standing, periods[0]),
    tables: [runTable(runs, shownAs('m', display))],
    figures: [
      ...demands.flatMap((demand) => profile(standing, demand)).map((figure) => ({ ...figure, ...caption })),
      ...named.flatMap(sketches),
    ],
  };
}

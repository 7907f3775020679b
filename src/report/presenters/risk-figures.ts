import { levelLabel } from '../../analysis/risk/criteria.ts';
import type { Assessment } from '../../analysis/risk/result.ts';
import { largest, smallest } from '../../numerics/arrays.ts';
import { failureProbability } from '../../risk/fragility/fragility.ts';
import type { Stripe } from '../../risk/fragility/likelihood.ts';
import { intensityLabel } from '../../risk/intensity.ts';
import type { LimitStateRisk } from '../../risk/result.ts';
import { DEMANDS, type Demand, splitDemand } from '../../structure/demands.ts';
import type { Axis, Figure, Layer } from '../presentation.ts';

const RATE_AXIS: Axis = { label: 'Annual rate of exceedance', unit: '1/year', log: true };
const LOWEST_RATE_SHOWN = 1e-7;
/** A share of a rate below this is rounding error. */
const ROUNDING = 1e-12;

export function axisOf({ intensity }: Assessment): Axis {
  return intensity ? { label: intensityLabel(intensity), unit: intensity.unit } : { label: 'Intensity', unit: 'g' };
}

export function demandAxis(demand: Demand): Axis {
  return DEMANDS[splitDemand(demand).name];
}

/** The share of failures in each stripe, to be drawn over a fitted fragility. */
export function countedPoints(name: string, stripes: Stripe[]): Layer[] {
  if (stripes.length === 0) return [];
  return [
    {
      mark: 'dots',
      name,
      x: stripes.map(({ intensity }) => intensity),
      y: stripes.map(({ failed, total }) => failed / total),
    },
  ];
}

function fragilityLayers({ name, curve, median, epistemic }: LimitStateRisk): Layer[] {
  if (!curve || median === null) return [];
  const { intensity: x, probability, low, high } = curve;
  const layers: Layer[] = low && high ? [{ mark: 'band', name, x, low, high }] : [];
  layers.push({ mark: 'line', name, x, y: probability });
  if (!epistemic) return layers;
  const mean = { median, dispersion: epistemic.totalDispersion };
  const wider = x.map((_, i) => median * Math.exp(mean.dispersion * 7 * (i / (x.length - 1) - 0.5)));
  return [
    ...layers,
    { mark: 'line', name, dashed: true, x: wider, y: wider.map((at) => failureProbability(mean, at)) },
  ];
}

function fragilityFigure(result: Assessment, observed: Layer[]): Figure[] {
  const fitted = result.limitStates.flatMap(({ median, dispersion }) =>
    median === null ? [] : [median * Math.exp(Math.min(2.3 * (dispersion ?? 0) + 0.2, 1.3))],
  );
  if (fitted.length === 0) return [];
  const notes = [
    result.limitStates.some(({ curve }) => curve?.low) && 'Bands are 95% intervals.',
    observed.length > 0 && 'Dots are the data.',
    result.limitStates.some(({ epistemic }) => epistemic) && 'Dashed curves include epistemic uncertainty.',
  ];
  return [
    {
      title: 'Fragility',
      caption: notes.filter(Boolean).join(' '),
      x: { ...axisOf(result), domain: [0, largest(fitted)] },
      y: { label: 'Probability of reaching', unit: '', domain: [0, 1] },
      layers: [...result.limitStates.flatMap(fragilityLayers), ...observed],
    },
  ];
}

function hazardFigure(result: Assessment): Figure[] {
  const { hazard, hazardLevels = [] } = result;
  if (!hazard) return [];
  const [least, most] = [smallest(hazard.annualRate), largest(hazard.annualRate)];
  // A level curve needs room above and below it.
  const [lowest, highest] = least < most ? [least, most] : [least / 10, most * 10];
  const domain: Axis['domain'] = [
    Math.max(lowest, Math.min(LOWEST_RATE_SHOWN, highest / 1e3)),
    Math.min(highest, Math.max(10, lowest * 1e3)),
  ];
  const inView = hazard.intensity.filter(
    (_, i) => hazard.annualRate[i] >= domain[0] && hazard.annualRate[i] <= domain[1],
  );
  const span: Axis['domain'] = inView.length > 1 ? [inView[0] / 1.2, 1.2 * largest(inView)] : undefined;
  const levels = hazardLevels.flatMap((level): Layer[] =>
    level.intensity === null
      ? []
      : [{ mark: 'dots', name: levelLabel(level), x: [level.intensity], y: [level.annualRate] }],
  );
  return [
    {
      title: 'Hazard curve',
      x: { ...axisOf(result), log: true, domain: span },
      y: { ...RATE_AXIS, domain },
      layers: [{ mark: 'line', name: 'Hazard', x: hazard.intensity, y: hazard.annualRate }, ...levels],
    },
  ];
}

function contributionFigure(result: Assessment): Figure[] {
  const layers = result.limitStates.flatMap(({ name, contribution }): Layer[] => {
    if (!contribution) return [];
    const { intensity: edges, share } = contribution;
    // The outer bins hold the tails too, so they are not densities.
    const inner = share.map((_, i) => i).slice(1, -1);
    if (inner.every((i) => share[i] < ROUNDING)) return [];
    const x = inner.map((i) => Math.sqrt(edges[i] * edges[i + 1]));
    return [{ mark: 'line', name, x, y: inner.map((i) => share[i] / Math.log(edges[i + 1] / edges[i])) }];
  });
  if (layers.length === 0) return [];
  return [
    {
      title: 'Contribution to the annual rate',
      caption: 'The intensities of the events in which each limit state is reached.',
      x: { ...axisOf(result), log: true },
      y: { label: 'Share per unit of ln intensity', unit: '' },
      layers,
    },
  ];
}

function demandHazardFigure({ demand, demandHazard: curve }: Assessment): Figure[] {
  if (!demand || !curve || curve.demand.length < 2) return [];
  const [low, high] = [0, 1].map((end) => curve.annualRateInterval.map((interval) => interval?.[end] ?? Number.NaN));
  const name = 'Integrated';
  return [
    {
      title: 'Demand hazard',
      caption: 'The band is a 95% interval.',
      x: { ...demandAxis(demand), log: true },
      y: { ...RATE_AXIS, domain: [Math.max(smallest(curve.annualRate) / 5, 1e-12), 3 * largest(curve.annualRate)] },
      layers: [
        { mark: 'band', name, x: curve.demand, low, high },
        { mark: 'line', name, x: curve.demand, y: curve.annualRate },
        {
          mark: 'line',
          name: 'Closed form',
          dashed: true,
          x: curve.demand,
          y: curve.closedForm.map((rate) => rate ?? Number.NaN),
        },
      ],
    },
  ];
}

/** @param observed the data, to be drawn over the fragilities */
export function assessmentFigures(result: Assessment, observed: Layer[]): Figure[] {
  return [
    ...fragilityFigure(result, observed),
    ...hazardFigure(result),
    ...contributionFigure(result),
    ...demandHazardFigure(result),
  ];
}

// From each limit state's fit to the result that `risk`, `ida`, `stripes` and `cloud` share.

import { InputError } from '../../errors.ts';
import { logSpace } from '../../numerics/arrays.ts';
import type { Interval } from '../../numerics/intervals.ts';
import { endShares } from '../../risk/annual-rate.ts';
import { assessLimitState, probabilityAt } from '../../risk/assess-limit-state.ts';
import { type DemandModel, dcfdOf, demandHazardOf } from '../../risk/demand-based.ts';
import { type FitOutcome, meanFragility } from '../../risk/fragility/fragility.ts';
import { type Hazard, rateAt } from '../../risk/hazard/curve.ts';
import { expectedAnnualLoss } from '../../risk/loss.ts';
import { collapseMargin } from '../../risk/p695.ts';
import type { LimitStateRisk } from '../../risk/result.ts';
import { formatInterval, formatNumber, formatPercent } from '../../text/format.ts';
import type { Context } from '../analysis.ts';
import type { StudyCriteria } from './criteria.ts';
import type { Assessment } from './result.ts';

/** An end of the hazard table that carries more than this share of a rate is remarked on. */
const NOTICEABLE_SHARE = 0.05;
const MOST_HAZARD_POINTS = 100;
/** FEMA P695's limit on the probability of collapse under the MCE, on average over a performance group. */
const ACCEPTED_COLLAPSE = 0.1;

/** @param fits one for each of the study's limit states */
export async function assess(
  context: Context,
  criteria: StudyCriteria,
  fits: FitOutcome[],
  demands?: DemandModel,
): Promise<Assessment> {
  const { hazard, levels, mceIntensity, epistemic } = criteria;
  const limitStates = context.study.limitStates.map(({ name, collapse }, i) => {
    const state = assessLimitState(name, fits[i], criteria);
    remarkOn(context, state, fits[i], criteria);
    if (collapse || /collapse(?!.prevention)/i.test(name)) remarkOnCollapse(context, state, criteria);
    for (const [level, check] of (state.checks ?? []).entries()) {
      const dcfd = demands && dcfdOf(demands, i, levels[level], epistemic);
      if (dcfd) check.dcfd = dcfd;
    }
    return state;
  });
  return {
    intensity: criteria.intensity ?? null,
    limitStates,
    ...(mceIntensity && { mceIntensity }),
    ...marginOf(limitStates, criteria),
    ...(hazard && { ...lossOf(context, limitStates), hazardLevels: levels, hazard: tabulate(hazard) }),
    ...(hazard && demands && { demandHazard: await demandHazardOf(demands, hazard) }),
  };
}

function remarkOn(
  { notice }: Context,
  state: LimitStateRisk,
  fit: FitOutcome,
  { hazard, epistemic }: StudyCriteria,
): void {
  const name = `"${state.name}"`;
  if ('reason' in fit) {
    notice(`No fragility can be fitted for ${name}: ${fit.reason}.`);
    return;
  }
  if (!Number.isFinite(state.epistemic?.annualRate ?? state.annualRate ?? 0))
    throw new InputError(`The annual rate of ${name} overflows: the hazard is too steep for its dispersion.`, [
      'hazard',
    ]);
  if (state.extrapolated && fit.observed)
    notice(
      `The median of ${name} is extrapolated: it lies outside the intensities of the data, ${formatInterval(fit.observed)}.`,
    );
  if (!fit.region && fit.method !== 'given')
    notice(`The data are too few to put an interval on the fragility of ${name}.`);
  if (!hazard) return;
  const { low, high } = endShares(hazard, meanFragility(fit, epistemic));
  const share = (value: number) => `${formatNumber(100 * value, 2)}% of the annual rate of ${name}`;
  if (low > NOTICEABLE_SHARE)
    notice(
      `${share(low)} rests on the hazard curve's first point. Weaker events are left out, so extend the curve downwards.`,
    );
  if (high > NOTICEABLE_SHARE) {
    const cure = hazard.zeroAt ? `add points between it and the zero at ${hazard.zeroAt}` : 'extend the curve upwards';
    notice(
      `${share(high)} rests on the hazard curve's last point. Stronger events are counted as if they were there, so ${cure}.`,
    );
  }
}

/** A rate of collapse can pass at a hazard level while collapse under the MCE is far likelier than FEMA P695 accepts. */
function remarkOnCollapse({ notice }: Context, state: LimitStateRisk, { mceIntensity, p695 }: StudyCriteria): void {
  if (p695 || mceIntensity === undefined || !state.checks?.some(({ passes }) => passes)) return;
  const probability = probabilityAt(state, mceIntensity) ?? 0;
  if (probability > ACCEPTED_COLLAPSE)
    notice(
      `A pass for "${state.name}" is of its annual rate alone. Its probability under the MCE is ${formatPercent(probability)}, above the ${formatPercent(ACCEPTED_COLLAPSE)} that FEMA P695 aims at.`,
    );
}

function tabulate(hazard: Hazard): Assessment['hazard'] {
  const { intensities } = hazard;
  const asGiven = !hazard.unbounded && intensities.length <= MOST_HAZARD_POINTS;
  const intensity = asGiven
    ? intensities
    : logSpace(intensities[0], intensities[intensities.length - 1], MOST_HAZARD_POINTS);
  return { intensity, annualRate: intensity.map((at) => rateAt(hazard, at)) };
}

function marginOf(states: LimitStateRisk[], { p695, epistemic }: StudyCriteria): Pick<Assessment, 'p695'> {
  const { safetyMargin, safetyMarginInterval } = states.find(({ name }) => name === p695?.limitState) ?? {};
  if (!p695 || safetyMargin === undefined) return {};
  const margin = collapseMargin(p695, safetyMargin, epistemic);
  const acmrInterval = (safetyMarginInterval?.map((end) => margin.ssf * end) as Interval | undefined) ?? null;
  return { p695: { ...p695, ...margin, acmrInterval } };
}

/** The interval takes every state's rate at the same end of its own, since one set of records gave them all. */
function lossOf({ study, notice }: Context, states: LimitStateRisk[]): Partial<Assessment> {
  const damaging = study.limitStates.flatMap(({ lossRatio }, i) =>
    lossRatio === undefined ? [] : [{ lossRatio, rates: states[i].epistemic ?? states[i] }],
  );
  if (damaging.length === 0) return {};
  const lossAt = (rateOf: (rates: (typeof damaging)[number]['rates']) => number | null | undefined) => {
    const loss = expectedAnnualLoss(
      damaging.map(({ lossRatio, rates }) => ({ lossRatio, annualRate: rateOf(rates) ?? Number.NaN })),
    );
    return Number.isNaN(loss) ? null : loss;
  };
  const loss = lossAt(({ annualRate }) => annualRate);
  const [low, high] = [0, 1].map((end) => lossAt(({ annualRateInterval }) => annualRateInterval?.[end]));
  if (loss === null) notice('There is no expected annual loss, because a damage state has no fragility.');
  const outOfOrder = damaging.some((cheap) =>
    damaging.some(
      (dear) => dear.lossRatio > cheap.lossRatio && (dear.rates.annualRate ?? 0) > (cheap.rates.annualRate ?? Infinity),
    ),
  );
  if (outOfOrder)
    notice('A damage state is more frequent than a cheaper one, which the loss takes to be reached with it.');
  return { expectedAnnualLoss: loss, expectedAnnualLossInterval: low === null || high === null ? null : [low, high] };
}

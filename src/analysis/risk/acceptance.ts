// The tables of checks. Each verdict stands beside the two figures that were compared.

import { normalCdf } from '../../numerics/normal.ts';
import type { Table } from '../../report/presentation.ts';
import { failureProbability } from '../../risk/fragility/fragility.ts';
import type { Assessment, LimitStateRisk } from '../../risk/result.ts';
import { formatInterval } from '../../text/format.ts';
import { bounded, percent, shown } from './cells.ts';
import { levelLabel } from './criteria.ts';
import { axisOf } from './figures.ts';

/** "pass: 3.1e-4 ≤ 4.04e-4", with as many figures as tell the two apart. */
function verdict(passes: boolean, value: number, bound: 'at most' | 'at least', limit: number): string {
  const sign = bound === 'at most' ? (passes ? '≤' : '>') : passes ? '≥' : '<';
  return `${passes ? 'pass' : 'fail'}: ${formatInterval([value, limit]).replace('to', sign)}`;
}

/** The probability of reaching a limit state at an intensity, by the mean method. */
export function probabilityAt(
  { median, dispersion, epistemic }: LimitStateRisk,
  intensity: number,
): number | undefined {
  if (median === null || dispersion === null) return undefined;
  return failureProbability({ median, dispersion: epistemic?.totalDispersion ?? dispersion }, intensity);
}

export function acceptanceTable(result: Assessment): Table {
  const { limitStates, hazardLevels = [] } = result;
  const confident = limitStates.some(({ checks }) => typeof checks?.[0]?.confidence === 'number');
  const rows = limitStates.flatMap((state) =>
    hazardLevels.map((level, i) => {
      const check = state.checks?.[i];
      const rate = state.epistemic?.annualRate ?? state.annualRate ?? Number.NaN;
      return [
        state.name,
        levelLabel(level),
        check ? verdict(check.passes, rate, 'at most', level.annualRate) : '–',
        ...(confident ? [check?.confidence?.toFixed(2) ?? '–'] : []),
        typeof check?.failureProbability === 'number'
          ? `${percent(check.failureProbability)} at ${shown(level.intensity)} ${axisOf(result).unit}`
          : '–',
      ];
    }),
  );
  return {
    title: `Acceptance: the annual rate${confident ? ', with epistemic uncertainty,' : ''} must not exceed the hazard level's`,
    columns: ['Limit state', 'Hazard level', 'Annual rate', ...(confident ? ['Confidence'] : []), 'P(reached | level)'],
    rows,
  };
}

export function marginTable(result: Assessment): Table {
  const { limitStates, mceIntensity } = result;
  const rows = limitStates.flatMap((state) => {
    const probability = mceIntensity === undefined ? undefined : probabilityAt(state, mceIntensity);
    if (probability === undefined) return [];
    return [[state.name, bounded(state.safetyMargin, state.safetyMarginInterval), percent(probability)]];
  });
  return {
    title: `Safety margin over the MCE, ${shown(mceIntensity)} ${axisOf(result).unit}${result.p695 ? ', without the spectral shape factor' : ''}`,
    columns: ['Limit state', 'Margin', 'P(reached | MCE)'],
    rows,
  };
}

export function p695Table({ p695 }: Assessment): Table {
  const rows = [p695].flatMap((margin) => {
    if (!margin) return [];
    const { limitState, ductility, ssf, acmr, acmrInterval, totalDispersion } = margin;
    return [
      ['Limit state', limitState],
      ['Ductility', shown(ductility)],
      ['Spectral shape factor', shown(ssf)],
      ['ACMR', bounded(acmr, acmrInterval)],
      ['Total dispersion', shown(totalDispersion)],
      ['P(collapse | MCE), from these', percent(normalCdf(-Math.log(acmr) / totalDispersion))],
      ['ACMR for at most 20%, as one archetype needs', verdict(margin.passes20, acmr, 'at least', margin.acceptable20)],
      [
        "ACMR for at most 10%, as a group's mean needs",
        verdict(margin.passes10, acmr, 'at least', margin.acceptable10),
      ],
    ];
  });
  return { title: 'FEMA P695', columns: ['Quantity', 'Value'], rows };
}

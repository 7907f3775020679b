// The tables of checks. Each verdict stands beside the two figures that were compared.

import { levelLabel } from '../../analysis/risk/criteria.ts';
import type { Assessment } from '../../analysis/risk/result.ts';
import { normalCdf } from '../../numerics/normal.ts';
import { probabilityAt } from '../../risk/assess-limit-state.ts';
import { formatInterval, formatPercent } from '../../text/format.ts';
import type { Table } from '../presentation.ts';
import { bounded, shown } from './risk-cells.ts';
import { axisOf } from './risk-figures.ts';

/** "pass: 3.1e-4 ≤ 4.04e-4", with as many figures as tell the two apart. */
function verdict(passes: boolean, value: number, bound: 'at most' | 'at least', limit: number): string {
  const sign = bound === 'at most' ? (passes ? '≤' : '>') : passes ? '≥' : '<';
  return `${passes ? 'pass' : 'fail'}: ${formatInterval([value, limit]).replace('to', sign)}`;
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
          ? `${formatPercent(check.failureProbability)} at ${shown(level.intensity)} ${axisOf(result).unit}`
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
    return [[state.name, bounded(state.safetyMargin, state.safetyMarginInterval), formatPercent(probability)]];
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
      ['P(collapse | MCE), from these', formatPercent(normalCdf(-Math.log(acmr) / totalDispersion))],
      ['ACMR for at most 20%, as one archetype needs', verdict(margin.passes20, acmr, 'at least', margin.acceptable20)],
      [
        "ACMR for at most 10%, as a group's mean needs",
        verdict(margin.passes10, acmr, 'at least', margin.acceptable10),
      ],
    ];
  });
  return { title: 'FEMA P695', columns: ['Quantity', 'Value'], rows };
}

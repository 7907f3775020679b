// What the cases of each analysis are compared by.

import type { Interval } from '../../numerics/intervals.ts';
import type { AnalysisType, ResultOf } from '../results.ts';
import type { Assessment } from '../risk/result.ts';
import type { Measure } from './result.ts';

export interface Risk {
  /** The limit state's name; absent for the loss. */
  limitState?: string;
  measure: Measure;
  value: number;
  interval?: Interval | null;
}

export interface Comparable {
  risks: Risk[];
  fragilities?: Pick<Assessment, 'intensity' | 'limitStates'>;
  /** An IDA's capacities pair its cases motion by motion. */
  ida?: Pick<ResultOf<'ida'>, 'motions' | 'limitStates'>;
}

function byProbability({ limitStates }: ResultOf<'reliability' | 'comparison' | 'sequences'>): Comparable {
  return {
    risks: limitStates.map(({ name, probability, interval }) => ({
      limitState: name,
      measure: 'probability',
      value: probability,
      interval,
    })),
  };
}

function byRate(result: Assessment): Comparable {
  const { limitStates, expectedAnnualLoss: loss, expectedAnnualLossInterval } = result;
  const risks = limitStates.flatMap(({ name, annualRate, annualRateInterval }): Risk[] =>
    typeof annualRate === 'number'
      ? [{ limitState: name, measure: 'annualRate', value: annualRate, interval: annualRateInterval }]
      : [],
  );
  if (typeof loss === 'number')
    risks.push({ measure: 'expectedAnnualLoss', value: loss, interval: expectedAnnualLossInterval });
  return { risks, fragilities: result };
}

/** The other analyses give no risk; and that of a design is its target, so only its cost tells cases apart. */
const COMPARED: { [Type in AnalysisType]?: (result: ResultOf<Type>) => Comparable } = {
  reliability: byProbability,
  comparison: byProbability,
  sequences: byProbability,
  ida: (result) => ({ ...byRate(result), ida: result }),
  stripes: byRate,
  cloud: byRate,
  risk: byRate,
};

/** @param result of an analysis of this `type` */
export function comparableOf<Type extends AnalysisType>(type: Type, result: object): Comparable {
  return COMPARED[type]?.(result as ResultOf<Type>) ?? { risks: [] };
}

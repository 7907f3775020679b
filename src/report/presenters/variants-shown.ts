// What the tables and figures need of one case.

import type { Comparable, Risk } from '../../analysis/variants/comparable.ts';
import type { Measure, VariantResult } from '../../analysis/variants/result.ts';
import type { Case } from '../../study/cases.ts';
import type { Presentation } from '../presentation.ts';

export interface Shown extends Pick<Case, 'name' | 'along' | 'study'>, Comparable {
  result: Omit<VariantResult, 'name' | 'set' | 'folder'>;
  presentation: Presentation;
}

export const LABELS: Record<Measure, string> = {
  probability: 'Probability',
  annualRate: 'Annual rate',
  expectedAnnualLoss: 'Expected annual loss',
};

export const sameSubject = (a: Pick<Risk, 'limitState' | 'measure'>) => (b: typeof a) =>
  a.limitState === b.limitState && a.measure === b.measure;

export const titleOf = ({ limitState, measure }: Risk) => limitState ?? LABELS[measure];

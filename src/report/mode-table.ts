// The periods and damping ratios of a study's building.

import { InputError } from '../errors.ts';
import { variablesIn } from '../quantity.ts';
import { tunedMassesOf } from '../structure/attachments.ts';
import { modalRatioOf } from '../structure/modal-damping.ts';
import { dampingRatiosOf, periodsOf } from '../structure/modes.ts';
import type { CaseStudy } from '../study/study.ts';
import { typicalOf } from '../study/typical.ts';
import { formatNumber } from '../text/format.ts';
import type { Table } from './presentation.ts';

/** None without a structure, or where the typical one cannot stand, as may happen in an analysis that never runs it. */
export function modeTables(study: CaseStudy): Table[] {
  if (!study.structure) return [];
  const structure = typicalOf(study, study.structure);
  const midway = study.analysis.type === 'design' ? ' and design parameters midway' : '';
  try {
    const ratios = dampingRatiosOf(structure);
    const rows = periodsOf(structure).map((period, mode) => [
      String(mode + 1),
      formatNumber(period),
      formatNumber(100 * ratios[mode]),
    ]);
    const title = variablesIn(study.structure).length > 0 ? `Modes, with variables at their medians${midway}` : 'Modes';
    const without = tunedMassesOf(structure).length > 0 ? ', without the tuned mass' : '';
    const damping = `Damping, ${modalRatioOf(structure) === undefined ? 'Rayleigh' : 'modal'} and linear dampers (% of critical)`;
    return [{ title: title + without, columns: ['Mode', 'Period (s)', damping], rows }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

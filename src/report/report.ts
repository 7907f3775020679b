// report.html, from a result or from any presentation.

import type { RunRecord } from '../run/result.ts';
import { blankDocument } from './document.ts';
import { basisMarkup, findingsMarkup, reportPage, titleOf } from './page.ts';
import type { Presentation } from './presentation.ts';
import { presentAnalysis } from './presenters/index.ts';

/** The report of a study's result, as one HTML file that loads nothing. */
export function renderReport(result: RunRecord): string {
  const findings = findingsMarkup(presentAnalysis(result, result.study), result.notices, blankDocument());
  return reportPage(titleOf(result), findings, basisMarkup(result));
}

/** A report of something other than a study, such as a set of records. */
export function renderPresentation(title: string, presentation: Presentation): string {
  return reportPage(title, findingsMarkup(presentation, [], blankDocument()));
}

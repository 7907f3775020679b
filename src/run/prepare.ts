// From a study to its one job.

import type { Context } from '../analysis/analysis.ts';
import { type Job, withErrors, withResult } from '../analysis/job.ts';
import { type Case, casesOf, inCase } from '../study/cases.ts';
import { doubtsAboutDamping } from '../study/damping-doubts.ts';
import { readModelFiles } from '../study/model-files.ts';
import { doubtsAboutBuilding } from '../study/plausibility.ts';
import type { Study } from '../study/study.ts';
import { markedAsSI } from '../study/units/convert.ts';
import { analysisOf } from './division.ts';
import type { RunContext } from './session.ts';
import { prepareVariants } from './variants/prepare.ts';

/** Tells what is doubtful in each case, and in a variant only what is not so in the base case. */
function remarkOnCases(cases: Case[], notice: Context['notice']): void {
  const told = new Set<string>();
  for (const one of cases) {
    try {
      for (const doubt of [
        ...one.notices,
        ...doubtsAboutBuilding(one.study, one.display?.units),
        ...doubtsAboutDamping(one.study),
      ]) {
        if (!told.has(doubt)) notice(one.key.length > 0 ? `${one.name}: ${doubt}` : doubt);
        told.add(doubt);
      }
    } catch (error) {
      throw inCase(one, error);
    }
  }
}

export async function prepareStudy(context: RunContext, study: Study): Promise<Job> {
  const modelFiles = await readModelFiles(study, context.files);
  const cases = casesOf(study, modelFiles);
  const prepare = async () => {
    remarkOnCases(cases, context.notice);
    const [{ study: base }] = cases;
    return cases.length > 1
      ? prepareVariants(context, study, cases)
      : analysisOf(base).prepare({ ...context, study: base }, base.analysis);
  };
  const job = await withErrors(prepare, (error) => (study.units ? markedAsSI(error) : error));
  return withResult(job, (answer) => (Object.keys(modelFiles).length > 0 ? { ...answer, modelFiles } : answer));
}

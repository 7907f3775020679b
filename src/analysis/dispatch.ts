import { type Case, casesOf, inCase } from '../study/cases.ts';
import { readModelFiles } from '../study/model-files.ts';
import { doubtsAboutBuilding } from '../study/plausibility.ts';
import type { CaseStudy, Study } from '../study/study.ts';
import { markedAsSI } from '../study/units/convert.ts';
import type { Analysis, Context } from './analysis.ts';
import { ANALYSES } from './table.ts';
import { runVariants } from './variants/run.ts';

const analysisOf = (study: Study) => ANALYSES[study.analysis.type] as Analysis;
const runCase = (context: Context, study: CaseStudy) => analysisOf(study).run(context, study.analysis);

/** Tells what is doubtful in each case, and in a variant only what is not so in the base case. */
function remarkOnCases(cases: Case[], notice: Context['notice']): void {
  const told = new Set<string>();
  for (const one of cases) {
    try {
      for (const doubt of [...one.notices, ...doubtsAboutBuilding(one.study, one.display?.units)]) {
        if (!told.has(doubt)) notice(one.key.length > 0 ? `${one.name}: ${doubt}` : doubt);
        told.add(doubt);
      }
    } catch (error) {
      throw inCase(one, error);
    }
  }
}

/** Runs the study's analysis, on its variants too. */
export async function runAnalysis(context: Omit<Context, 'study'>, study: Study): Promise<object> {
  const modelFiles = await readModelFiles(study, context.files);
  const cases = casesOf(study, modelFiles);
  const base = { ...context, study: cases[0].study };
  try {
    remarkOnCases(cases, context.notice);
    const answer = await (cases.length > 1
      ? runVariants(base, cases, study.benefitCost, runCase)
      : runCase(base, base.study));
    return Object.keys(modelFiles).length > 0 ? { ...answer, modelFiles } : answer;
  } catch (error) {
    throw study.units ? markedAsSI(error) : error;
  }
}

/** Whether the study's samples are independent, so that it can be sharded, resumed and extended. */
export function streams(study: Study): boolean {
  return analysisOf(study).streams?.(study.analysis) ?? false;
}

// Which presenter shows which analysis.

import type { DpimResult } from '../../analysis/dpim/result.ts';
import type { AnalysisType, ResultOf } from '../../analysis/results.ts';
import { stripesOf } from '../../analysis/risk/index.ts';
import type { Setup } from '../../analysis/setup.ts';
import type { VariantsResult } from '../../analysis/variants/result.ts';
import { type Case, casesOf } from '../../study/cases.ts';
import type { ModelFiles } from '../../study/model-files.ts';
import type { Study } from '../../study/study.ts';
import { figureInUnits } from '../in-units.ts';
import type { Presentation } from '../presentation.ts';
import { presentCloud } from './cloud.ts';
import { presentComparison } from './comparison.ts';
import { presentCyclic } from './cyclic.ts';
import { presentDesign } from './design.ts';
import { presentDpim } from './dpim.ts';
import { presentIda } from './ida.ts';
import { presentMotions } from './motions.ts';
import { presentPushover } from './pushover.ts';
import { presentFindings } from './reliability.ts';
import { presentResponse } from './response.ts';
import { presentAssessment } from './risk.ts';
import { countedPoints } from './risk-figures.ts';
import { presentSensitivity } from './sensitivity.ts';
import { presentSequences } from './sequences.ts';
import { presentStripes } from './stripes.ts';
import { presentVariants } from './variants.ts';

type Presenter<Type extends AnalysisType> = (
  result: ResultOf<Type>,
  study: Setup,
  options: Study['analysis'] & { type: Type },
) => Presentation;

const PRESENTERS: { [Type in AnalysisType]: Presenter<Type> } = {
  cyclic: presentCyclic,
  response: presentResponse,
  reliability: (result, study, { method }) =>
    method === 'dpim' ? presentDpim(result as DpimResult, study) : presentFindings(result, study),
  comparison: presentComparison,
  sensitivity: (result, _, { logarithm = false }) => presentSensitivity(result, logarithm),
  motions: presentMotions,
  pushover: presentPushover,
  ida: (result, { display }, { demand }) => presentIda(result, demand, display),
  stripes: (result, { display }, { demand }) => presentStripes(result, demand, display),
  cloud: (result, { display }, { demand }) => presentCloud(result, demand, display),
  risk: (result, { limitStates }) =>
    presentAssessment(
      result,
      limitStates.flatMap((state) => countedPoints(state.name, stripesOf(state) ?? [])),
    ),
  sequences: (result, _, options) => presentSequences(result, options),
  design: (result, { display }, options) => presentDesign(result, options, display),
};

function presentCase(result: object, { study, display }: Case): Presentation {
  const present = PRESENTERS[study.analysis.type] as (result: object, study: Setup, options: object) => Presentation;
  const presentation = present(result, { ...study, display }, study.analysis);
  return { ...presentation, figures: presentation.figures.map((figure) => figureInUnits(figure, display)) };
}

export function presentAnalysis(result: { modelFiles?: ModelFiles }, study: Study): Presentation {
  const cases = casesOf(study, result.modelFiles);
  return cases.length > 1
    ? presentVariants(result as VariantsResult, study, cases, presentCase)
    : presentCase(result, cases[0]);
}

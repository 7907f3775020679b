// A study with variants. The result is the base case's, with each variant's own under `variants`.

import { modelSource } from '../../motion/models/table.ts';
import { scoreCorrelation } from '../../statistics/paired.ts';
import { type Case, inCase } from '../../study/cases.ts';
import type { CaseStudy } from '../../study/study.ts';
import type { Context } from '../analysis.ts';
import { type BenefitCostTerms, benefitCostOf } from './benefit-cost.ts';
import { comparableOf } from './comparable.ts';
import { folderOf, runCases } from './lock-step.ts';
import { someNames } from './names.ts';
import { reductionsOf } from './reductions.ts';
import type { VariantResult, VariantsResult } from './result.ts';

/** Random numbers are dealt to the variables in order, then to those of a stochastic motion, then to its noise. */
function dealOf(of: Case): string {
  const { variables, motion } = of.study;
  try {
    const drawn = motion && 'model' in motion ? modelSource(motion).inputs.map(({ name }) => name) : [];
    return String([...Object.keys(variables).filter((name) => typeof variables[name] === 'object'), ...drawn]);
  } catch (error) {
    throw inCase(of, error);
  }
}

function remarkOnDeals({ notice }: Context, cases: Case[]): void {
  const deals = cases.map(dealOf);
  const apart = cases.filter(({ against }, i) => deals[i] !== deals[against]).map(({ name }) => name);
  if (apart.length === 0) return;
  notice(
    `Other variables are random in ${someNames(apart)} than in the ` +
      'case compared with, so not all random numbers are shared. The intervals hold, but are wider. To share them, ' +
      'keep each variable random in every case, and change where it is used.',
  );
}

export async function runVariants(
  context: Context,
  cases: Case[],
  terms: BenefitCostTerms | undefined,
  run: (context: Context, study: CaseStudy) => Promise<object>,
): Promise<VariantsResult> {
  remarkOnDeals(context, cases);
  const { results, pairs, samples } = await runCases(context, cases, run);
  const compared = results.map((result) => comparableOf(cases[0].study.analysis.type, result));
  const variants = cases.map(({ name, set, study, against, cost }, index): VariantResult => {
    const correlation = (limitState: string) => {
      const sums = pairs[`${index}/${study.limitStates.findIndex((one) => one.name === limitState)}`];
      return sums && scoreCorrelation(sums, samples[index]);
    };
    const identical = JSON.stringify(study) === JSON.stringify(cases[against].study);
    const reductions = reductionsOf(compared[against], compared[index], correlation, identical);
    const benefitCost = terms && benefitCostOf(terms, reductions, cost);
    return {
      name,
      set,
      folder: folderOf(index),
      against: cases[against].name,
      reductions,
      ...(benefitCost && { benefitCost }),
      ...results[index],
    };
  });
  return { caseName: cases[0].name, ...results[0], variants: variants.slice(1) };
}

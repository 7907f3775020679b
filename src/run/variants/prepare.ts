// A study with variants. The result is the base case's, with each variant's own under `variants`.

import type { Context } from '../../analysis/analysis.ts';
import { type Job, type Listing, withErrors, withResult } from '../../analysis/job.ts';
import { type BenefitCostTerms, benefitCostOf } from '../../analysis/variants/benefit-cost.ts';
import { comparableOf } from '../../analysis/variants/comparable.ts';
import { reductionsOf } from '../../analysis/variants/reductions.ts';
import type { VariantResult, VariantsResult } from '../../analysis/variants/result.ts';
import type { Engine } from '../../engine/engine.ts';
import { modelSource } from '../../motion/models/table.ts';
import { scoreCorrelation } from '../../statistics/paired.ts';
import { type Case, inCase } from '../../study/cases.ts';
import type { Study } from '../../study/study.ts';
import { analysisOf } from '../division.ts';
import type { RunContext } from '../session.ts';
import { type CaseResults, jointPartsJob, jointSampleJob, namedEstimates, namedHistories } from './joint-job.ts';
import { someNames } from './names.ts';
import { SharedCurves } from './shared-curves.ts';
import { sharedKernels } from './shared-kernel.ts';

/** A few variants each run faster with their own numbers compiled in. For this many, compiling would cost more. */
const MANY_CASES = 12;

/** Where a case's further files go, under the output folder. */
const folderOf = (index: number) => (index === 0 ? '' : `variant-${index}/`);

/** Random numbers go to the variables in order, then to those of a stochastic motion, then to its noise. */
function randomInputsOf(of: Case): string {
  const { variables, motion } = of.study;
  try {
    const drawn = motion && 'model' in motion ? modelSource(motion).inputs.map(({ name }) => name) : [];
    return String([...Object.keys(variables).filter((name) => typeof variables[name] === 'object'), ...drawn]);
  } catch (error) {
    throw inCase(of, error);
  }
}

function remarkOnRandomInputs({ notice }: RunContext, cases: Case[]): void {
  const inputs = cases.map(randomInputsOf);
  const apart = cases.filter(({ against }, i) => inputs[i] !== inputs[against]).map(({ name }) => name);
  if (apart.length === 0) return;
  notice(
    `Other variables are random in ${someNames(apart)} than in the ` +
      'case compared with, so not all random numbers are shared. The intervals hold, but are wider. To share them, ' +
      'keep each variable random in every case, and change where it is used.',
  );
}

function compare(cases: Case[], { results, pairs, samples }: CaseResults, terms?: BenefitCostTerms): VariantsResult {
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

export async function prepareVariants(context: RunContext, study: Study, cases: Case[]): Promise<Job<VariantsResult>> {
  remarkOnRandomInputs(context, cases);
  const heard = new Set<string>();
  const curves = new SharedCurves();
  const structures = cases.flatMap((one) => one.study.structure ?? []);
  const share = (study.sweep || cases.length >= MANY_CASES) && structures.length === cases.length;
  const kernels = share ? sharedKernels(structures) : [];
  const listed = cases.map((): Listing[] => []);

  function contextOf(of: Case, index: number): Context {
    const shared = kernels[index] ?? ((engine: Engine) => engine);
    return {
      ...context,
      study: of.study,
      engine: () => context.engine().then(shared),
      remember: (name, work) => context.remember(`${index}/${name}`, (engine) => work(shared(engine))),
      // What the base case has said already is not said again for each variant.
      notice(text) {
        if (index === 0) heard.add(text);
        context.notice(heard.has(text) ? text : `${of.name}: ${text}`);
      },
      shareCurve: (own, isFixed) => curves.measureOf(of, own, isFixed),
      estimate: (estimates) => context.estimate(namedEstimates(of.name, estimates)),
      list(listing) {
        listed[index].push({ rows: listing.rows, scores: listing.scores });
        return context.list({ histories: namedHistories(of.name, listing) });
      },
      writeFile: (name, contents) => context.writeFile(folderOf(index) + name, contents),
    };
  }

  const jobs: Job[] = [];
  for (const [index, of] of cases.entries()) {
    await context.pause();
    const prepare = () => analysisOf(of.study).prepare(contextOf(of, index), of.study.analysis);
    jobs.push(await withErrors(prepare, (error) => inCase(of, error)));
  }
  for (const text of curves.notices()) context.notice(text);
  // All cases have one analysis and one method, so their jobs are of one kind.
  const [ofSamples, ofParts] = [
    jobs.filter((job) => job.kind === 'samples'),
    jobs.filter((job) => job.kind === 'parts'),
  ];
  const joint =
    ofSamples.length > 0 ? jointSampleJob(cases, ofSamples) : jointPartsJob(context, cases, ofParts, listed);
  return withResult(joint, (results) => compare(cases, results, study.benefitCost));
}

// From a study to its script.

import type { Context } from '../analysis/analysis.ts';
import { springsOf } from '../analysis/cyclic/index.ts';
import { medianStructure, requireStructure } from '../analysis/model.ts';
import type { Engine } from '../engine/engine.ts';
import { InputError } from '../errors.ts';
import { resolve } from '../quantity.ts';
import { runStudy } from '../run/driver.ts';
import { type RunOptions, withSession } from '../run/session.ts';
import { variablesOf } from '../structure/sampled.ts';
import type { CaseStudy } from '../study/study.ts';
import { type Choice, type Found, findHistories } from './replay.ts';
import { type Chain, comparedDemands, cyclicScript, historiesScript, type ScriptOptions } from './script.ts';

export interface ExportOptions extends ScriptOptions, RunOptions {
  /** Without it, the runs of the study's response analysis, or of one that takes the place of its analysis. */
  choice?: Choice;
  /** A design's winning parameters, where they are known already. */
  parameters?: Record<string, number>;
}

/** Runs a chain again, for every demand that a script compares. */
async function compare(engine: Engine, { batch, names }: Found): Promise<Chain> {
  const { structure, variables: columns = {}, motions, scale } = batch;
  const compared = comparedDemands(structure);
  const { demands, collapsed, duration } = await engine.simulate({ ...batch, demands: compared });
  const accelerograms = motions.kind === 'recorded' ? motions.records : await engine.synthesise(motions);
  const variables = Object.fromEntries(variablesOf(structure).map((name) => [name, columns[name][0]]));
  const runs = names.map((name, run) => ({
    name,
    motion: accelerograms[run],
    scale: scale[run],
    duration: duration[run],
    collapsed: collapsed[run] === 1,
    demands: compared.map((demand) => {
      const values = demands[demand] as Float64Array;
      const width = values.length / names.length;
      return [...values.subarray(run * width, (run + 1) * width)];
    }),
  }));
  return { structure: resolve(structure, (name) => variables[name]), variables, runs };
}

async function asResponse(study: CaseStudy, options: ExportOptions): Promise<CaseStudy> {
  const { analysis } = study;
  if (analysis.type === 'response') return study;
  const designed = async () => (await runStudy(study, options)).parameters as Record<string, number>;
  const parameters = analysis.type === 'design' ? (options.parameters ?? (await designed())) : {};
  const freeVibration = 'freeVibration' in analysis ? analysis.freeVibration : undefined;
  const variables = { ...study.variables, ...parameters };
  return { ...study, variables, limitStates: [], analysis: { type: 'response', freeVibration } };
}

async function write(context: Context, study: CaseStudy, options: ExportOptions) {
  const { choice } = options;
  const { analysis, variables, motion } = study;
  if (choice && (analysis.type === 'cyclic' || analysis.type === 'design' || !motion))
    throw new InputError(`This ${analysis.type} analysis lists no single histories. Export it without --sample.`);
  if (analysis.type === 'cyclic') {
    const springs = springsOf(analysis, variables);
    const forces = [...(await (await context.engine()).cycle(springs, analysis.drifts))];
    return { script: cyclicScript({ springs, drifts: analysis.drifts, forces }, options), found: [] };
  }
  requireStructure(context);
  if (!motion) {
    context.notice('The study has no motion, so the script builds the model and compares only its periods.');
    return {
      script: historiesScript([{ structure: medianStructure(context), variables: {}, runs: [] }], options),
      found: [],
    };
  }
  const replayed = choice ? study : await asResponse(study, options);
  const found = await findHistories({ ...context, study: replayed }, replayed, choice ?? {});
  const chains: Chain[] = [];
  for (const one of found) chains.push(await compare(await context.engine(), one));
  return { script: historiesScript(chains, options), found };
}

/** @param study one case, without variants */
export async function exportStudy(
  study: CaseStudy,
  options: ExportOptions,
): Promise<{ script: string; found: Found[] }> {
  return withSession(study, options, ({ context }) => write({ ...context, study }, study, options));
}

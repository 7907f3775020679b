// What the worker does with a study: checks it, previews it and runs it.

import { evaluate, loadModel } from '../../analysis/model.ts';
import { monteCarloSampler } from '../../analysis/reliability/samplers.ts';
import { createProcessorEngine } from '../../engine/processor/engine.ts';
import { blankDocument } from '../../report/document.ts';
import type { Size } from '../../report/figure/draw.ts';
import { html } from '../../report/html.ts';
import { basisMarkup, findingsMarkup, reportPage, titleOf } from '../../report/page.ts';
import { presentAnalysis } from '../../report/presenters/index.ts';
import { runStudy } from '../../run/driver.ts';
import type { Progress } from '../../run/meter.ts';
import type { RunRecord } from '../../run/result.ts';
import { withSession } from '../../run/session.ts';
import { type Case, casesOf } from '../../study/cases.ts';
import { readModelFiles } from '../../study/model-files.ts';
import { parseStudy } from '../../study/parse.ts';
import type { Study } from '../../study/study.ts';
import { type EngineOptions, openEngine } from '../open-engine.ts';
import type { Draft, Finished, History, News, Replay } from '../protocol.ts';
import { draftFiles } from './files.ts';
import { Histories } from './histories.ts';
import { replay } from './replay.ts';

const PREVIEW_SAMPLES = 4;
/** Milliseconds between reports of progress that bring no new estimate. */
const NEWS_INTERVAL = 100;

/** For single histories, which are over before a kernel would have compiled. */
const here = createProcessorEngine({ backend: 'cpu' });

/** Does work on a checked study, and adds its line to any error that has a key. */
async function withStudy<T>({ text, name }: Draft, work: (study: Study) => Promise<T>): Promise<T> {
  const { study, locate } = parseStudy(text, name);
  return work(study).catch((error) => Promise.reject(locate(error)));
}

async function baseCase(study: Study, draft: Draft): Promise<Case> {
  return casesOf(study, await readModelFiles(study, draftFiles(draft)))[0];
}

export function check(draft: Draft): Promise<void> {
  return withStudy(draft, async (study) => void (await baseCase(study, draft)));
}

export function preview(draft: Draft): Promise<History[]> {
  return withStudy(draft, async (whole) => {
    const { study, display } = await baseCase(whole, draft);
    // A design supplies some variables itself, so its model cannot be drawn beforehand.
    if (!study.structure || !study.motion || 'parameters' in study.analysis) return [];
    const histories = new Histories();
    await withSession(study, { files: draftFiles(draft), engine: here }, async (session) => {
      const context = { ...session.context, study };
      const model = await loadModel(context);
      const count = model.dimensions + model.noiseKeys > 0 ? PREVIEW_SAMPLES : 1;
      const { points } = monteCarloSampler(model, study.seed).draw(0, count);
      const simulated = await evaluate(context, model.realise(points), { demands: ['peakDriftRatio'] });
      histories.add({ ...simulated, idOf: (run) => ({ preview: run + 1 }) });
    });
    return histories.list('Drawn before the run', display);
  });
}

export function replayHere(history: History): Promise<Replay> {
  return replay(here, history);
}

export function run(
  draft: Draft,
  backend: EngineOptions['backend'],
  figureSize: Size | undefined,
  tell: (news: News) => void,
): Promise<Finished> {
  return withStudy(draft, async (study) => {
    const histories = new Histories();
    let device = '';
    let [latest, told]: (Progress | undefined)[] = [];
    const flush = () => {
      if (latest && latest !== told) tell({ progress: latest, device });
      told = latest;
    };
    const result = await runStudy(study, {
      files: draftFiles(draft),
      async engine(options) {
        const engine = await openEngine({ backend, ...options });
        device = engine.device.name;
        return engine;
      },
      onHistories: (batch) => histories.add(batch),
      onProgress(progress) {
        latest = progress;
        const due = !told || 1000 * (progress.seconds - told.seconds) > NEWS_INTERVAL;
        if (due || progress.estimates !== told?.estimates) flush();
      },
    });
    flush();
    const [{ display }] = casesOf(study, result.modelFiles);
    return { ...documentsOf(result, figureSize), histories: histories.list('From the run', display) };
  });
}

/** On the page the study is in view already, so there the figures come before the model. */
function documentsOf(result: RunRecord, figureSize?: Size): Omit<Finished, 'histories'> {
  const presentation = presentAnalysis(result, result.study);
  const findings = findingsMarkup(presentation, result.notices, blankDocument());
  const shown = figureSize ? findingsMarkup(presentation, result.notices, blankDocument(), figureSize) : findings;
  const basis = basisMarkup(result);
  return {
    headline: presentation.headline,
    result: `${JSON.stringify(result, null, 2)}\n`,
    report: reportPage(titleOf(result), findings, basis),
    body: html`${shown.answer}${shown.evidence}${basis}`.source,
  };
}

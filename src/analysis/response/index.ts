// One run for each record, or a few samples of a stochastic model, with every demand story by story.

import { z } from 'zod';
import type { Outcome } from '../../engine/engine.ts';
import { createProcessorEngine } from '../../engine/processor/engine.ts';
import { InputError } from '../../errors.ts';
import { largest, range } from '../../numerics/arrays.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { lackOf, tunedMassesOf } from '../../structure/attachments.ts';
import {
  DEMAND_NAMES,
  type DemandName,
  SINGLE_DEMANDS,
  SPRING_DEMANDS,
  type SpringDemandName,
} from '../../structure/demands.ts';
import { frameOf } from '../../structure/frame.ts';
import { dampingRatiosOf, periodsOf } from '../../structure/modes.ts';
import type { Structure } from '../../structure/schema.ts';
import { springHas } from '../../structure/springs.ts';
import { storyKinds } from '../../structure/stories.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { identified } from '../history.ts';
import { partsJob, type Rows } from '../job.ts';
import { freeVibrationKey } from '../keys.ts';
import { worstOf } from '../limit-states.ts';
import {
  type Evaluation,
  evaluate,
  loadModel,
  type Model,
  medianStructure,
  pickSamples,
  requireStructure,
  type Samples,
} from '../model.ts';
import { type FirstPass, sketchRun, writeHistories } from './histories.ts';
import type { ResponseResult, ResponseRun } from './result.ts';

const MOST_RUNS = 10_000;
/** How many runs are sketched for the report: those of the largest drifts. */
const SKETCHED = 2;

const schema = z.strictObject({
  type: z.literal('response'),
  freeVibration: freeVibrationKey,
  chain: z.boolean().optional().describe('Start each run from the state that the last one left'),
  samples: z
    .int()
    .min(1)
    .max(MOST_RUNS)
    .optional()
    .describe('Draw this many samples of the variables, for each record'),
  histories: z
    .union([z.boolean(), z.strictObject({ interval: z.number().min(1e-5).describe('s between rows') })])
    .optional()
    .describe("Write each run's full histories as CSV"),
});

/** Without `samples`, records are run with every variable at its median. */
function drawRuns({ study, notice }: Context, model: Model, { samples, chain }: z.output<typeof schema>): Samples {
  const { records } = model.source;
  const count = (records?.length ?? 1) * (samples ?? 1);
  if (count > MOST_RUNS)
    throw new InputError(
      `gives ${count} runs, and at most ${MOST_RUNS} are listed one by one. Use the reliability analysis.`,
      ['analysis', 'samples'],
    );
  const points = randomPoints(model, randomStream(study.seed, 'response'), 0, count);
  const own = model.dimensions - model.source.inputs.length;
  if (records && samples === undefined) {
    points.normal.fill(0);
    if (own > 0) notice('Each random variable is at its median. Give analysis.samples to draw them.');
  }
  const chainLength = records?.length ?? count;
  for (let run = 0; chain && run < count; run++) {
    // A chain is one building, so its runs share the study's variables.
    const first = (run - (run % chainLength)) * model.dimensions;
    points.normal.copyWithin(run * model.dimensions, first, first + own);
  }
  return model.realise(
    points,
    records && { 'motion.record': new Float64Array(count).map((_, run) => (run % records.length) + 1) },
  );
}

/** Every demand on the frame, and those on springs that a law works out itself. */
function demandsFor(structure: Structure): DemandName[] {
  const springs = storyKinds(structure).flat();
  const has = (name: SpringDemandName) =>
    springs.some((spring) => (name === 'peakDuctility' ? springHas(spring, name) : spring.code.gauges.includes(name)));
  return DEMAND_NAMES.filter((name) =>
    name in SPRING_DEMANDS ? has(name as SpringDemandName) : !lackOf(name, structure),
  );
}

function rowsOf(
  runs: ResponseRun[],
  numbers: number[],
  demands: DemandName[],
  samples: Samples,
  outcome: Outcome,
): Rows {
  const { 'motion.record': _, ...values } = samples.values;
  const before = { run: numbers, record: runs.map(({ record }) => record), scale: samples.scale };
  const after = {
    status: runs.map(({ status }) => status),
    ...Object.fromEntries(demands.map((demand) => [demand, worstOf(demand, outcome)])),
  };
  const taken = Object.keys({ ...before, ...after });
  const variables = Object.entries(values).map(([name, column]) => [
    taken.includes(name) ? `variables.${name}` : name,
    column,
  ]);
  return { ...before, ...Object.fromEntries(variables), ...after };
}

/** @param records the name of each run's motion */
function describeRuns(
  { study }: Context,
  samples: Samples,
  records: string[],
  demands: DemandName[],
  { outcome, utilisation }: Evaluation,
): ResponseRun[] {
  const variables = Object.entries(samples.values).filter(([name]) => name !== 'motion.record');
  return records.map((record, run) => {
    const valuesOf = (demand: DemandName) => {
      const values = outcome.demands[demand] ?? new Float64Array();
      const stories = values.length / outcome.runs;
      return SINGLE_DEMANDS.includes(demand) ? values[run] : [...values.subarray(run * stories, (run + 1) * stories)];
    };
    return {
      record,
      scale: samples.scale[run],
      status: outcome.collapsed[run] ? 'collapsed' : 'ok',
      timeStep: outcome.timeStep[run],
      duration: outcome.duration[run],
      reached: study.limitStates.filter((_, i) => utilisation[i][run] >= 1).map(({ name }) => name),
      ...(variables.length > 0 && {
        variables: Object.fromEntries(variables.map(([name, values]) => [name, values[run]])),
      }),
      ...Object.fromEntries(demands.map((demand) => [demand, valuesOf(demand)])),
    } as ResponseRun;
  });
}

/** Writes the histories that were asked for, and sketches those of the largest drifts. */
async function addHistories(
  context: Context,
  { histories }: z.output<typeof schema>,
  first: FirstPass,
  runs: ResponseRun[],
  period: number,
): Promise<void> {
  if (histories) {
    const files = await writeHistories(context, first, histories === true ? undefined : histories.interval);
    for (const [run, file] of files.entries()) if (file) runs[run].historyFile = file;
  }
  // This thread draws a run or two sooner than an adapter could compile a kernel that traces them.
  const here = { ...context, plan() {}, engine: async () => createProcessorEngine({ backend: 'cpu' }) };
  const drifts = runs.map(({ peakDriftRatio }) => largest(peakDriftRatio));
  const drawable = range(runs.length).filter((run) => runs[run].duration > 0);
  for (const run of drawable.sort((a, b) => drifts[b] - drifts[a]).slice(0, SKETCHED)) {
    await context.pause();
    runs[run].sketch = await sketchRun(here, first, run, runs[run].peakDriftRatio.indexOf(drifts[run]), period);
  }
}

export const response = defineAnalysis({
  schema,
  division: () => 'parts',

  async prepare(context, options) {
    const model = await loadModel(context);
    const median = medianStructure(context);
    const { massDamping, stiffnessDamping, period, stories } = frameOf(median);
    const samples = drawRuns(context, model, options);
    const demands = demandsFor(requireStructure(context));
    const { records } = model.source;
    // A part is a chain, or a lone run.
    const length = options.chain ? (records?.length ?? samples.count) : 1;
    const follows = options.chain ? new Uint8Array(samples.count).map((_, run) => Math.sign(run % length)) : undefined;
    const asked = { freeVibration: options.freeVibration, demands, follows };
    return partsJob<ResponseResult, ResponseRun[]>({
      parts: samples.count / length,
      together: MOST_RUNS,
      historiesOf: () => length,
      indexOf: (run) => Math.floor((run - 1) / length),
      async run(start, count) {
        const rows = range(count * length, start * length);
        const picked = pickSamples(samples, rows);
        const evaluation = await evaluate(context, picked, { ...asked, follows: follows?.slice(0, rows.length) });
        const names = rows.map((run) => records?.[samples.motion[run]].name ?? `sample ${run + 1}`);
        const runs = describeRuns(context, picked, names, demands, evaluation);
        const numbers = rows.map((run) => run + 1);
        await context.list({
          rows: rowsOf(runs, numbers, demands, picked, evaluation.outcome),
          histories: identified(evaluation, (run) => ({ run: numbers[run] })),
        });
        return range(count).map((chain) => runs.slice(chain * length, (chain + 1) * length));
      },
      async finish(chains) {
        const runs = chains.flat();
        const column = (key: 'duration' | 'timeStep') => Float64Array.from(runs, (run) => run[key]);
        const outcome = { runs: runs.length, duration: column('duration'), timeStep: column('timeStep') };
        await addHistories(
          context,
          options,
          {
            samples,
            options: asked,
            outcome,
            stories: stories.length,
            isolated: Boolean(median.isolation),
            tunedMasses: tunedMassesOf(median).length,
          },
          runs,
          period,
        );
        return {
          periods: periodsOf(median),
          dampingRatios: dampingRatiosOf(median),
          rayleigh: { mass: massDamping, stiffness: stiffnessDamping },
          runs,
        };
      },
    });
  },
});

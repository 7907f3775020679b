// One run for each record, or a few samples of a stochastic model, with every demand story by story.

import { z } from 'zod';
import { createProcessorEngine } from '../../engine/processor/engine.ts';
import { InputError } from '../../errors.ts';
import { largest, range } from '../../numerics/arrays.ts';
import { randomPoints } from '../../sampling/points.ts';
import { randomStream } from '../../sampling/stream.ts';
import { DEMAND_NAMES, type DemandName, SPRING_DEMANDS, type SpringDemandName } from '../../structure/demands.ts';
import { frameOf } from '../../structure/frame.ts';
import { dampingRatiosOf, periodsOf } from '../../structure/modes.ts';
import type { Structure } from '../../structure/schema.ts';
import { springHas } from '../../structure/springs.ts';
import { storyKinds } from '../../structure/stories.ts';
import { type Context, defineAnalysis, type Rows } from '../analysis.ts';
import { freeVibrationKey } from '../keys.ts';
import { worstOf } from '../limit-states.ts';
import { evaluate, loadModel, type Model, medianStructure, requireStructure, type Samples } from '../model.ts';
import { type Made, sketchRun, writeHistories } from './histories.ts';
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
  return DEMAND_NAMES.filter((name) => !(name in SPRING_DEMANDS) || has(name as SpringDemandName));
}

function rowsOf(runs: ResponseRun[], demands: DemandName[], { samples, outcome }: Made): Rows {
  const { 'motion.record': _, ...values } = samples.values;
  const before = { run: range(runs.length, 1), record: runs.map(({ record }) => record), scale: samples.scale };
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

export const response = defineAnalysis({
  schema,

  async run(context, options): Promise<ResponseResult> {
    const model = await loadModel(context);
    const median = medianStructure(context);
    const { massDamping, stiffnessDamping, period, stories } = frameOf(median);
    const samples = drawRuns(context, model, options);
    const demands = demandsFor(requireStructure(context));
    const { records } = model.source;
    const follows = options.chain
      ? new Uint8Array(samples.count).map((_, run) => Math.sign(run % (records?.length ?? samples.count)))
      : undefined;
    const asked = { freeVibration: options.freeVibration, demands, follows };
    context.plan(samples.count);
    const { outcome, utilisation } = await evaluate(context, samples, asked);
    const variables = Object.entries(samples.values).filter(([name]) => name !== 'motion.record');
    const runs = range(samples.count).map((run) => {
      const byStory = (demand: DemandName) => [
        ...(outcome.demands[demand] ?? new Float64Array()).subarray(run * stories.length, (run + 1) * stories.length),
      ];
      return {
        record: records?.[samples.motion[run]].name ?? `sample ${run + 1}`,
        scale: samples.scale[run],
        status: outcome.collapsed[run] ? 'collapsed' : 'ok',
        timeStep: outcome.timeStep[run],
        duration: outcome.duration[run],
        reached: context.study.limitStates.filter((_, i) => utilisation[i][run] >= 1).map(({ name }) => name),
        ...(variables.length > 0 && {
          variables: Object.fromEntries(variables.map(([name, values]) => [name, values[run]])),
        }),
        ...Object.fromEntries(demands.map((demand) => [demand, byStory(demand)])),
        peakRoofDisplacement: outcome.demands.peakRoofDisplacement?.[run],
      } as ResponseRun;
    });

    const made = { samples, options: asked, outcome, stories: stories.length };
    await context.writeRows(rowsOf(runs, demands, made));
    if (options.histories) {
      const files = await writeHistories(
        context,
        made,
        options.histories === true ? undefined : options.histories.interval,
      );
      for (const [run, file] of files.entries()) if (file) runs[run].historyFile = file;
    }
    // This thread draws a run or two sooner than an adapter could compile a kernel that traces them.
    const here = { ...context, plan() {}, engine: async () => createProcessorEngine({ backend: 'cpu' }) };
    const drifts = worstOf('peakDriftRatio', outcome);
    const drawable = range(runs.length).filter((run) => outcome.duration[run] > 0);
    for (const run of drawable.sort((a, b) => drifts[b] - drifts[a]).slice(0, SKETCHED)) {
      const { peakDriftRatio } = runs[run];
      runs[run].sketch = await sketchRun(here, made, run, peakDriftRatio.indexOf(largest(peakDriftRatio)), period);
    }
    return {
      periods: periodsOf(median),
      dampingRatios: dampingRatiosOf(median),
      rayleigh: { mass: massDamping, stiffness: stiffnessDamping },
      runs,
    };
  },
});

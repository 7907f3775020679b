// Responses over time: whole, as CSV files, and thinned, as sketches for the report. The runs are simulated again for
// them, once their durations are known.

import type { Channel, Outcome } from '../../engine/engine.ts';
import { largest, pickRows, range, smallest } from '../../numerics/arrays.ts';
import { csvLine } from '../../text/csv.ts';
import type { Context } from '../analysis.ts';
import { type EvaluateOptions, evaluate, pickSamples, type Samples } from '../model.ts';
import type { Sketch } from './result.ts';

/** The most numbers that one request may return. */
const MOST_VALUES = 2 ** 23;
const SKETCH_INSTANTS = 1200;
const RESPONSES = { drift: 'm', shear: 'N', displacement: 'm', acceleration: 'g' } as const;

/** The runs as they were first simulated. */
export interface FirstPass {
  samples: Samples;
  options: EvaluateOptions;
  outcome: Pick<Outcome, 'runs' | 'duration' | 'timeStep'>;
  stories: number;
  isolated: boolean;
  tunedMasses: number;
}

/** Simulates consecutive runs again. */
async function repeat(context: Context, { samples, options }: FirstPass, runs: number[], extra: EvaluateOptions) {
  const follows = options.follows && pickRows(options.follows, runs).fill(0, 0, 1);
  context.plan(runs.length);
  return (await evaluate(context, pickSamples(samples, runs), { ...options, follows, ...extra })).outcome;
}

/**
 * For each of the consecutive `runs`, one series a channel, cut at the run's end. If they begin within a chain, they
 * must end within it.
 */
async function trace(
  context: Context,
  first: FirstPass,
  runs: number[],
  channels: Channel[],
  interval: number,
): Promise<number[][][]> {
  const instantsOf = (run: number) => Math.floor(first.outcome.duration[run] / interval + 1e-6) + 1;
  const instants = largest(runs.map(instantsOf));
  const head = first.options.follows?.lastIndexOf(0, runs[0]) ?? runs[0];
  const before = range(runs[0] - head, head);
  const start = before.length > 0 ? (await repeat(context, first, before, { saveState: true })).state : undefined;
  const { traces = [] } = await repeat(context, first, runs, {
    start,
    trace: { channels, interval, instants },
  });
  return runs.map((run, i) =>
    traces.map((values) =>
      Array.from(values.subarray(i * instants, i * instants + instantsOf(run)), (value) =>
        Number(value.toPrecision(6)),
      ),
    ),
  );
}

const everyStory = (stories: number, responses: (keyof typeof RESPONSES)[]): Channel[] => [
  { response: 'ground' },
  ...responses.flatMap((response) => range(stories).map((story) => ({ response, story }))),
];

/**
 * Writes a file for each run whose chain had not already collapsed, and returns their names. Without `interval`, there
 * is a row at least every step.
 */
export async function writeHistories(
  context: Context,
  first: FirstPass,
  interval = Number(smallest(first.outcome.timeStep).toPrecision(9)),
): Promise<(string | undefined)[]> {
  const { outcome, stories, isolated, tunedMasses } = first;
  const responses = Object.keys(RESPONSES) as (keyof typeof RESPONSES)[];
  const attached = [...(isolated ? [-1] : []), ...range(tunedMasses, stories)];
  const channels = [
    ...everyStory(stories, responses),
    ...attached.flatMap((story) => responses.map((response) => ({ response, story }))),
  ];
  const placeOf = (story = 0) =>
    story < 0 ? 'isolation' : story < stories ? story + 1 : `tuned mass ${story - stories + 1}`;
  const valuesAt = (spacing: number) => channels.length * (largest(outcome.duration) / spacing + 1);
  const spacing = interval * Math.ceil(valuesAt(interval) / MOST_VALUES);
  if (spacing > interval)
    context.notice(`The histories have a row every ${spacing} s, because a finer table would be too large.`);
  const header = csvLine([
    'time (s)',
    ...channels.map((channel) =>
      channel.response === 'ground'
        ? 'ground acceleration (g)'
        : `${channel.response} ${placeOf(channel.story)} (${RESPONSES[channel.response as 'drift']})`,
    ),
  ]);
  const names = range(outcome.runs).map((run) =>
    outcome.duration[run] > 0
      ? `histories/run-${String(run + 1).padStart(String(outcome.runs).length, '0')}.csv`
      : undefined,
  );
  const together = Math.max(1, Math.floor(MOST_VALUES / valuesAt(spacing)));
  const { follows } = first.options;
  for (let next = 0; next < outcome.runs; ) {
    const nextChain = follows?.[next] ? follows.indexOf(0, next) : -1;
    const runs = range(Math.min(together, (nextChain < 0 ? outcome.runs : nextChain) - next), next);
    next += runs.length;
    for (const [i, series] of (await trace(context, first, runs, channels, spacing)).entries()) {
      const name = names[runs[i]];
      if (name === undefined) continue;
      await context.pause();
      const lines = series[0].map((_, instant) =>
        csvLine([Number((instant * spacing).toPrecision(10)), ...series.map((values) => values[instant])]),
      );
      await context.writeFile(name, header + lines.join(''));
    }
  }
  return names;
}

/** @param period the first period, s, which the sketch resolves unless the run is very long */
export async function sketchRun(
  context: Context,
  first: FirstPass,
  run: number,
  story: number,
  period: number,
): Promise<Sketch> {
  const { duration, timeStep } = first.outcome;
  const interval = Math.max(
    timeStep[run],
    Math.min(duration[run] / SKETCH_INSTANTS, period / 25),
    duration[run] / (5 * SKETCH_INSTANTS),
  );
  const channels: Channel[] = [{ response: 'ground' }, { response: 'drift', story }, { response: 'shear', story }];
  const [[ground, drift, shear]] = await trace(context, first, [run], channels, interval);
  return { story: story + 1, interval, ground, drift, shear };
}

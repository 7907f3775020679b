// Draws motions and measures them where they are made.

import { extentOf } from '../../motion/motions.ts';
import { range, sum } from '../../numerics/arrays.ts';
import { binomialInterval } from '../../numerics/intervals.ts';
import type { Counts } from '../../sampling/tally.ts';
import type { LogHistogram } from '../../statistics/log-histogram.ts';
import type { Context } from '../analysis.ts';
import type { Rows, SampleJob } from '../job.ts';
import type { Model, Samples } from '../model.ts';
import type { MotionsOptions } from './options.ts';
import { histogramOf } from './spread.ts';

export type MotionsTally = {
  /** Of PGA, PGV and Sa at each period. */
  intensities: LogHistogram[];
  /** The motions that are known to have a pulse or not, and those that have one. */
  pulses: Counts;
};

export function motionsJob(
  context: Context,
  model: Model,
  draw: (start: number, count: number) => Samples,
  options: MotionsOptions,
): Pick<SampleJob<object, MotionsTally>, 'run' | 'estimates'> {
  const names = ['pga', 'pgv', ...options.periods.map((period) => `sa(${period})`)];
  return {
    async run(start, count) {
      const samples = draw(start, count);
      const intensities = await measure(context, samples, options);
      const pulse = samples.values['motion.pulse'];
      const measured = Object.fromEntries(names.map((name, i) => [name, intensities[i]]));
      return {
        tally: { intensities: intensities.map(histogramOf), pulses: { counts: pulse ? [count, sum(pulse)] : [0, 0] } },
        rows: rowsOf(model, samples, start, measured),
      };
    },
    estimates({ pulses: { counts } }) {
      const [known, pulses] = counts;
      return known > 0
        ? [{ name: 'pulse', probability: pulses / known, interval: binomialInterval(pulses, known) }]
        : [];
    },
  };
}

/** Columns of PGA, PGV and Sa at each period. */
async function measure(context: Context, samples: Samples, { periods, damping }: MotionsOptions) {
  const engine = await context.engine();
  const { pga, pgv, sa } = await engine.measure(samples.motions, { periods, damping });
  const column = (of: (motion: number) => number) =>
    samples.scale.map((scale, i) => Math.abs(scale) * of(samples.motion[i]));
  return [
    column((motion) => pga[motion]),
    column((motion) => pgv[motion]),
    ...periods.map((_, p) => column((motion) => sa[motion * periods.length + p])),
  ];
}

function rowsOf({ source: { records } }: Model, samples: Samples, start: number, measured: Rows): Rows {
  const extents = Array.from(samples.motion, (motion) => extentOf(samples.motions, motion));
  const first = {
    sample: range(samples.count, start + 1),
    ...(records && { record: Array.from(samples.motion, (motion) => records[motion].name) }),
  };
  const last = {
    start: extents.map((extent) => Number(extent.start.toPrecision(12))),
    end: extents.map((extent) => Number((extent.start + (extent.points - 1) * extent.dt).toPrecision(12))),
    ...measured,
  };
  const values = Object.entries(samples.values).map(([name, column]) => [
    Object.hasOwn(first, name) || Object.hasOwn(last, name) ? `variables.${name}` : name,
    column,
  ]);
  return { ...first, ...Object.fromEntries(values), ...last };
}

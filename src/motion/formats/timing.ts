// Times, or the step, kept in another file than the accelerations, as for OpenSees's `timeSeries Path -fileTime`.

import { InputError } from '../../errors.ts';
import { formatStep } from '../../text/format.ts';
import type { Channel, ReadContext } from './format.ts';
import { clockOf } from './time-column.ts';

export interface Timing {
  file: string;
  /** s: a time for each sample, or the step alone. */
  values: Float64Array;
  /** The user named this file. One that was only found beside a record is used if the record has no step of its own. */
  named?: boolean;
}

/** The channel with its step from the one of `timings` that fits it. */
export function withTiming(channel: Channel, timings: Timing[], { dt: given, notice }: ReadContext): Channel {
  const named = timings.some((timing) => timing.named);
  if (timings.length === 0 || (channel.dt !== undefined && !named)) return channel;
  const points = channel.values.length;
  const fitting = timings.filter(({ values }) => values.length === 1 || values.length === points);
  if (fitting.length !== 1 && !named && given !== undefined) return channel;
  if (fitting.length === 0)
    throw new InputError(
      `it holds ${points} values, but ${timings[0].file} holds ${timings[0].values.length} times. Give "times" (--times) with one for each value, or "dt" (--dt).`,
    );
  const [{ file, values }, other] = fitting;
  if (other) throw new InputError(`its times could be in ${file} or ${other.file}. Name one as "times" (--times).`);
  const clock = values.length > 1 ? clockOf(values, (row) => `value ${row + 1} of ${file}`, notice) : undefined;
  const dt = clock?.dt ?? values[0];
  const stated = channel.dt ?? given;
  if (stated !== undefined && !(Math.abs(stated / dt - 1) <= 1e-3))
    throw new InputError(
      `its time step is ${channel.dt ? '' : 'given as '}${formatStep(stated)} s, but ${file} makes it ${formatStep(dt)} s. Leave one of them out.`,
    );
  if (!named) notice(`its time step, ${formatStep(dt)} s, was taken from ${file}.`);
  return { ...channel, dt, values: clock?.resample(channel.values) ?? channel.values };
}

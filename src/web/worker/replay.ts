// One history run again with its responses traced.

import type { Channel, Engine } from '../../engine/engine.ts';
import { extentOf } from '../../motion/motions.ts';
import { peak } from '../../numerics/arrays.ts';
import { resolve } from '../../quantity.ts';
import { tunedMassesOf } from '../../structure/attachments.ts';
import { storiesOf } from '../../structure/stories.ts';
import type { History, Replay } from '../protocol.ts';

const MOST_INSTANTS = 6000;
/** s */
const SHORTEST_INTERVAL = 0.005;
/** The history is shown until ground and building stay within this share of their peaks. */
const QUIET = 0.08;

export async function replay(engine: Engine, { batch }: History): Promise<Replay> {
  const run = batch.motion.length - 1;
  const structure = resolve(batch.structure, (name) => batch.variables?.[name]?.[run] ?? Number.NaN);
  const heights = storiesOf(structure).map(({ height }) => height);
  const demands = [...new Set([...batch.demands, 'peakDriftRatio' as const])];

  const plain = await engine.simulate({ ...batch, demands });
  const seconds = Math.max(SHORTEST_INTERVAL, plain.duration[run] + extentOf(batch.motions, batch.motion[run]).start);
  const interval = Math.max(SHORTEST_INTERVAL, seconds / MOST_INSTANTS);
  const instants = Math.ceil(seconds / interval) + 1;
  const byStory = (response: 'driftRatio' | 'shear') => heights.map((_, story) => ({ response, story }));
  const tuned = tunedMassesOf(structure);
  const attached = [...tuned.map((_, i) => heights.length + i), ...(structure.isolation ? [-1] : [])];
  const strokes = attached.map((story): Channel => ({ response: 'drift', story }));
  const channels: Channel[] = [{ response: 'ground' }, ...strokes, ...byStory('driftRatio'), ...byStory('shear')];
  const { traces = [] } = await engine.simulate({ ...batch, demands, trace: { channels, interval, instants } });

  const whole = traces.map((trace) => trace.subarray(run * instants));
  const shown = Math.max(2, ...whole.slice(0, 1 + strokes.length + heights.length).map(instantsUntilQuiet));
  const [ground, ...responses] = whole.map((trace) => [...trace.subarray(0, shown)]);
  const moved = responses.splice(0, strokes.length);
  return {
    slab: moved[tuned.length],
    tunedMasses: tuned.map(({ story }, i) => ({ story, stroke: moved[i] })),
    interval,
    heights,
    ground,
    driftRatio: responses.slice(0, heights.length),
    shear: responses.slice(heights.length),
    peakDriftRatio: [...(plain.demands.peakDriftRatio?.subarray(run * heights.length) ?? [])],
    collapsed: plain.collapsed[run] === 1,
  };
}

function instantsUntilQuiet(trace: Float64Array): number {
  const [end, band] = [trace[trace.length - 1], QUIET * peak(trace)];
  return Math.ceil(1.05 * (trace.findLastIndex((value) => Math.abs(value - end) > band) + 2));
}

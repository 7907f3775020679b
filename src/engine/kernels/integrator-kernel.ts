// The integrator, specialised to a batch: its structure, its demands and its traces.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { convert } from '../../kernel/builtins.ts';
import { type Data, dataOf, memberOf, scalarData } from '../../kernel/data.ts';
import { Module, type Provided, type Reference } from '../../kernel/module.ts';
import { constant, type Value } from '../../kernel/program.ts';
import { shaders } from '../../kernel/shaders.ts';
import { Specialiser } from '../../kernel/specialiser.ts';
import { arrayType, scalarType, type Type } from '../../kernel/types.ts';
import { sum } from '../../numerics/arrays.ts';
import type { Frame } from '../../structure/frame.ts';
import type { Link } from '../../structure/link.ts';
import { shearChain } from '../../structure/shear-chain.ts';
import { elementsOf, type System, type Varying } from '../../structure/system.ts';
import { type Channel, COLLAPSED_PEAK } from '../engine.ts';
import type { Plan } from '../plan.ts';
import type { Readings } from '../readings.ts';
import { CHECK_EVERY, settles } from '../schedule.ts';
import type { Kernel } from './device.ts';
import { keyOf, linkStored, varyingOf } from './stored-system.ts';

export const Job = d
  .struct({
    /** The lanes to advance, of all those in the round. */
    first: d.u32,
    end: d.u32,
    allLanes: d.u32,
    slots: d.u32,
    /** 1 in a round's first dispatch. */
    begins: d.u32,
    budget: d.u32,
    frames: d.u32,
    /** The first of this dispatch's two words in `counts`. */
    count: d.u32,
  })
  .$name('Job');

export const Run = d
  .struct({
    slot: d.u32,
    offset: d.u32,
    lastPoint: d.u32,
    lastShaken: d.u32,
    steps: d.u32,
    substeps: d.u32,
    quietSteps: d.u32,
    quietIncrement: d.f32,
    step: d.f32,
    scale: d.f32,
    spacing: d.f32,
    lead: d.f32,
  })
  .$name('Run');

const entries = {
  job: { uniform: Job },
  runs: { storage: d.arrayOf(Run) },
  tracks: { storage: d.arrayOf(d.f32) },
  constants: { storage: d.arrayOf(d.f32) },
  words: { storage: d.arrayOf(d.f32), access: 'mutable' },
  traces: { storage: d.arrayOf(d.f32), access: 'mutable' },
  written: { storage: d.arrayOf(d.u32), access: 'mutable' },
  counts: { storage: d.arrayOf(d.atomic(d.u32)), access: 'mutable' },
} as const;

const layout = tgpu.bindGroupLayout(entries);

const SOURCES = shaders(
  'laws/parts/stroke',
  ...['words', 'system', 'leapfrog', 'responses', 'trace', 'integrate'].map((name) => `integrator/${name}`),
);

/** A building's first words. Its `Progress`, its `Building` and its laws' memory follow the readings. */
export const WORDS = { finished: 0, steps: 1, status: 2, readings: 3 };

export interface Integrator {
  /** For samples whose laws have all their switches off, and for the rest. */
  kernels: Record<'ordinary' | 'general', Kernel<typeof entries>>;
  isOrdinary(frame: Frame): boolean;
  /** The rows of the buffer `constants`. */
  columns: Varying<Frame>[];
  /** The first word of the state that a run hands on, the first of the laws' memory, and the number of all. */
  words: { state: number; memory: number; count: number };
}

function channelOf(specialiser: Specialiser, responses: Data, channel: Channel): Value {
  if (channel.response === 'ground') return memberOf(responses, 'ground').values[0];
  const each = memberOf(responses, 'each');
  const stories = channel.story === undefined ? each.type.members.map(({ name }) => name) : [channel.story];
  return stories
    .map((story) => memberOf(memberOf(each, story), channel.response).values[0])
    .reduce((worst, value) => specialiser.builder.apply('max', worst, value));
}

/** The row that `Readings` describes. */
function rowOf(
  specialiser: Specialiser,
  system: System<Frame>,
  readings: Readings,
  { gauge }: Link,
  responses: Data,
  laws: Reference,
) {
  const each = memberOf(responses, 'each');
  const stories = system.freedoms.map((_, i) => memberOf(each, i));
  const firstElement = (story: number) => sum(system.freedoms.slice(0, story).map(({ elements }) => elements.length));
  const roof = memberOf(stories[stories.length - 1], 'peakDisplacement').values[0];
  return [
    ...readings.byStory.flatMap((name) => stories.map((story) => memberOf(story, name).values[0])),
    readings.roof ? roof : constant('f32', 0),
    ...readings.gauges.map(({ story, spring, name }) => gauge(firstElement(story) + spring, name, laws).values[0]),
  ].map((value) => convert(specialiser.builder, value, 'f32'));
}

export function integratorOf({ batch, readings, frameOf }: Plan): Integrator {
  const system = shearChain(batch.structure, frameOf(0));
  const channels = batch.trace?.channels ?? [];
  const settings = { SETTLES: settles(batch), CHANNELS: channels.length };
  const keepsAll = batch.saveState === true;

  const probe = new Specialiser();
  const types: Module = new Module(SOURCES, { ...settings, ...linkStored(system, probe, () => types, {}).provided });
  const sizeOf = (name: string) => (probe.typeNamed(types, name) as Type).scalars.length;
  const progress = WORDS.readings + readings.width;
  const state = progress + sizeOf('Progress');
  const memory = state + sizeOf('Building');
  const count = memory + (readings.keepsMemory ? sum(elementsOf(system).map(({ code }) => code.memory)) : 0);

  const provide =
    (switchesOff: boolean) =>
    (specialiser: Specialiser, module: () => Module): Provided => {
      const { builder, places } = specialiser;
      const firstMemoryWord = readings.keepsMemory ? memory : undefined;
      const linked = linkStored(system, specialiser, module, { firstMemoryWord, keepsAll, switchesOff });
      const isPeak = channels.map(({ response }) => response.startsWith('peak'));
      return {
        ...linked.provided,
        ...settings,
        CHECK_EVERY,
        FINISHED_WORD: WORDS.finished,
        PROGRESS_WORD: progress,
        BUILDING_WORD: state,
        IS_PEAK: dataOf(arrayType(scalarType('bool'), channels.length), isPeak),
        COLLAPSED_PEAK: scalarData(constant('f32', COLLAPSED_PEAK)),
        channelsOf: (responses) => ({
          type: arrayType(scalarType('f32'), channels.length),
          values: channels.map((channel) => channelOf(specialiser, places.read(responses), channel)),
        }),
        report(steps, status, responses, laws) {
          const counts = [steps, status].map((count) => convert(builder, places.read(count).values[0], 'f32'));
          const row = rowOf(specialiser, system, readings, linked, places.read(responses), laws);
          for (const [i, value] of [...counts, ...row].entries())
            specialiser.call(module(), 'storeMemory', scalarData(constant('u32', WORDS.steps + i)), scalarData(value));
          return undefined;
        },
      };
    };

  const { stories: _, ...asked } = readings;
  const key = keyOf(system) + JSON.stringify([asked, channels, settings, keepsAll]);
  const kernel = (ordinary: boolean) => ({
    key: `${ordinary} ${key}`,
    layout,
    sources: SOURCES,
    provide: provide(ordinary),
  });
  const switches = elementsOf(system).flatMap(({ code, constants }) =>
    constants.flatMap((own, i) => (typeof own !== 'number' && code.spring.scalars[i] === 'bool' ? own : [])),
  );
  return {
    kernels: { ordinary: kernel(true), general: kernel(false) },
    isOrdinary: (frame) => switches.every(({ of }) => of(frame) === 0),
    columns: varyingOf(system),
    words: { state, memory, count },
  };
}

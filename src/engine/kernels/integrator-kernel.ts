// The integrator, specialised to a batch: its structure, its demands and its traces.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { InputError } from '../../errors.ts';
import { convert } from '../../kernel/builtins.ts';
import { type Data, dataOf, memberOf, scalarData } from '../../kernel/data.ts';
import { Module, type Provided } from '../../kernel/module.ts';
import { constant, type Value } from '../../kernel/program.ts';
import { shaders } from '../../kernel/shaders.ts';
import { Specialiser } from '../../kernel/specialiser.ts';
import { arrayType, scalarType, type Type } from '../../kernel/types.ts';
import { range, sum } from '../../numerics/arrays.ts';
import { lackOf } from '../../structure/attachments.ts';
import { type SpringDemandName, splitDemand } from '../../structure/demands.ts';
import type { SpringKind } from '../../structure/springs.ts';
import { storyKinds } from '../../structure/stories.ts';
import { elementsOf } from '../../structure/system.ts';
import { type Batch, type Channel, COLLAPSED_PEAK } from '../engine.ts';
import { widthOf } from '../plan.ts';
import { CHECK_EVERY, settles } from '../schedule.ts';
import type { Kernel } from './device.ts';
import { readingsOf } from './readings.ts';
import type { SampledSystem } from './sampled-system.ts';
import { linkStored } from './stored-system.ts';

export const Job = d
  .struct({
    /** The lanes to advance, of all those in the round. */
    first: d.u32,
    end: d.u32,
    allLanes: d.u32,
    allRuns: d.u32,
    slots: d.u32,
    /** 1 in a round's first dispatch. */
    begins: d.u32,
    budget: d.u32,
    instants: d.u32,
    /** The first of this dispatch's two words in `counts`. */
    count: d.u32,
  })
  .$name('Job');

export const Run = d
  .struct({
    slot: d.u32,
    /** Among the runs of all rounds. */
    index: d.u32,
    offset: d.u32,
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
  readings: { storage: d.arrayOf(d.f32), access: 'mutable' },
  traces: { storage: d.arrayOf(d.f32), access: 'mutable' },
  written: { storage: d.arrayOf(d.u32), access: 'mutable' },
  counts: { storage: d.arrayOf(d.atomic(d.u32)), access: 'mutable' },
} as const;

const layout = tgpu.bindGroupLayout(entries);

const SOURCES = shaders(
  'laws/parts/stroke',
  ...['words', 'system', 'column', 'leapfrog', 'responses', 'trace', 'integrate'].map((name) => `integrator/${name}`),
);

export interface Integrator {
  /** For samples whose laws have all their switches off, and for the rest. */
  kernels: Record<'ordinary' | 'general', Kernel<typeof entries>>;
  stories: SpringKind[][];
  /** The words that a run writes down: its steps, its status and its demands. */
  readings: number;
  /** Of a building's words: the first of the state that a run hands on, the first of the laws' memory, and their number. */
  words: { state: number; memory: number; count: number };
}

/** After the word that says whether the run has finished. */
const PROGRESS_WORD = 1;

/** @param stories the degree of freedom of each */
function channelOf(specialiser: Specialiser, responses: Data, channel: Channel, stories: number[]): Value {
  if (channel.response === 'ground') return memberOf(responses, 'ground').values[0];
  const each = memberOf(responses, 'each');
  return (channel.story === undefined ? stories : [stories[0] + channel.story])
    .map((story) => memberOf(memberOf(each, story), channel.response).values[0])
    .reduce((worst, value) => specialiser.builder.apply('max', worst, value));
}

export function integratorOf(batch: Batch, { system, key: systemKey }: SampledSystem): Integrator {
  const { demands } = batch;
  const stories = storyKinds(batch.structure);
  const { isolation } = batch.structure;
  const freedoms = range(stories.length, isolation ? 1 : 0);
  const lack = demands.map((demand) => lackOf(splitDemand(demand).name, batch.structure)).find(Boolean);
  if (lack) throw new InputError(lack);
  const keepsMemory =
    Boolean(batch.start || batch.saveState) || demands.some((demand) => demand.startsWith('fatigueDamage'));
  const channels = batch.trace?.channels ?? [];
  const settings = { SETTLES: settles(batch), CHANNELS: channels.length };
  const keepsAll = batch.saveState === true;

  const probe = new Specialiser();
  const types: Module = new Module(SOURCES, { ...settings, ...linkStored(system, probe, () => types, {}).provided });
  const sizeOf = (name: string) => (probe.typeNamed(types, name) as Type).scalars.length;
  const state = PROGRESS_WORD + sizeOf('Progress');
  const memory = state + sizeOf('Building');
  const count = memory + (keepsMemory ? sum(elementsOf(system).map(({ code }) => code.memory)) : 0);

  const provide =
    (switchesOff: boolean) =>
    (specialiser: Specialiser, module: () => Module): Provided => {
      const { builder, places } = specialiser;
      const firstMemoryWord = keepsMemory ? memory : undefined;
      const linked = linkStored(system, specialiser, module, { firstMemoryWord, keepsAll, switchesOff });
      const isPeak = channels.map(({ response }) => response.startsWith('peak'));
      return {
        ...linked.provided,
        ...settings,
        CHECK_EVERY,
        FINISHED_WORD: 0,
        PROGRESS_WORD,
        BUILDING_WORD: state,
        IS_PEAK: dataOf(arrayType(scalarType('bool'), channels.length), isPeak),
        COLLAPSED_PEAK: scalarData(constant('f32', COLLAPSED_PEAK)),
        channelsOf: (responses) => ({
          type: arrayType(scalarType('f32'), channels.length),
          values: channels.map((channel) => channelOf(specialiser, places.read(responses), channel, freedoms)),
        }),
        report(index, steps, status, responses, laws) {
          const u32 = (number: number) => scalarData(constant('u32', number));
          const end = {
            specialiser,
            module: module(),
            responses: places.read(responses),
            bearings: isolation?.springs.length ?? 0,
            gauge: (element: number, name: SpringDemandName) => linked.gauge(element, name, laws),
          };
          const counts = [steps, status].map((count) => [convert(builder, places.read(count).values[0], 'f32')]);
          let before = 0;
          for (const row of [...counts, ...demands.map((demand) => readingsOf(demand, stories, end))]) {
            for (const [i, value] of row.entries())
              specialiser.call(
                module(),
                'storeReading',
                u32(before),
                u32(row.length),
                index,
                u32(i),
                scalarData(value),
              );
            before += row.length;
          }
          return undefined;
        },
      };
    };

  const names = stories.map((springs) => springs.map(({ name }) => name));
  const key = systemKey + JSON.stringify([demands, names, channels, settings, keepsAll, keepsMemory]);
  const kernel = (ordinary: boolean) => ({
    key: `${ordinary} ${key}`,
    layout,
    sources: SOURCES,
    provide: provide(ordinary),
  });
  return {
    kernels: { ordinary: kernel(true), general: kernel(false) },
    stories,
    readings: 2 + sum(demands.map((demand) => widthOf(demand, stories.length))),
    words: { state, memory, count },
  };
}

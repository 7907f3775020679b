// A structure with variables: what of it is the same in every sample, and the kernel that works out the rest for each.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { convert } from '../../kernel/builtins.ts';
import { scalarData, unflatten } from '../../kernel/data.ts';
import { constant, FALSE, type Value } from '../../kernel/program.ts';
import { shaders } from '../../kernel/shaders.ts';
import { Specialiser } from '../../kernel/specialiser.ts';
import { Recent } from '../../numerics/recent.ts';
import type { Structure } from '../../structure/schema.ts';
import { shearChain } from '../../structure/shear-chain.ts';
import { mapSystem, type System } from '../../structure/system.ts';
import type { Timing } from '../../structure/timing.ts';
import { type Buffer, type Device, type Kernel, workgroups } from './device.ts';
import { keyOf } from './stored-system.ts';

const Job = d.struct({ slots: d.u32 }).$name('Job');

const entries = {
  job: { uniform: Job },
  quantities: { storage: d.arrayOf(d.f32) },
  constants: { storage: d.arrayOf(d.f32), access: 'mutable' },
  facts: { storage: d.arrayOf(d.f32), access: 'mutable' },
} as const;
const layout = tgpu.bindGroupLayout(entries);

/**
 * A sample's first fact. It is `ordinary` when every switch of its laws is off, such as Bouc-Wen's `retraces`, and is then
 * run by a kernel without them. A device that did nothing leaves `unsound`.
 */
export const KINDS = { unsound: 0, ordinary: 1, general: 2 };

export interface SampledSystem {
  system: System;
  key: string;
  /** The texts of the quantities that the kernel reads, and how many columns of constants it writes. */
  quantities: string[];
  columns: number;
  /** How many words of facts a sample has: its kind, and then its timing if that varies. */
  facts: number;
  timingVaries: boolean;
  /** A sample's timing, from its facts. It holds until the next is asked for. */
  timingOf(facts: ArrayLike<number>, slot: number): Timing;
  kernel(double: boolean): Kernel<typeof entries>;
}

const described = new Recent<SampledSystem>(64);
const LARGEST_F32 = 3e38;

function describe(structure: Structure, key: string): SampledSystem {
  const probe = new Specialiser();
  const unknown = new Map<string, Value>();
  const variable = (text: string) =>
    unknown.get(text) ?? (unknown.set(text, probe.builder.fresh('f32')).get(text) as Value);
  const chain = shearChain(structure, probe, variable, true);

  // What comes out constant is compiled in. Each other value has a column, and is known by where it is first met.
  const [columnOf, firstMet] = [new Map<string, number>(), [] as number[]];
  let met = -1;
  const system = mapSystem(chain.system, (value) => {
    met++;
    if (value.constant !== undefined) return value.constant;
    if (!columnOf.has(value.key)) columnOf.set(value.key, firstMet.push(met) - 1);
    return { column: columnOf.get(value.key) as number };
  });
  const timingVaries = chain.timing.values.some((value) => value.constant === undefined);
  const facts = 1 + (timingVaries ? chain.timing.values.length : 0);
  const quantities = [...unknown.keys()];
  const timing = unflatten(
    chain.timing.type,
    chain.timing.values.map((value) => value.constant ?? 0),
  ) as unknown as Timing;

  const kernel = (double: boolean): Kernel<typeof entries> => ({
    key: `samples ${key}`,
    layout,
    sources: shaders('structure/samples'),
    provide: (specialiser, module) => ({
      FACTS: facts,
      describeSample() {
        const { builder } = specialiser;
        const u32 = (number: number) => scalarData(constant('u32', number));
        const store = (where: string, values: Value[]) => {
          for (const [i, value] of values.entries())
            specialiser.call(module(), where, u32(i), scalarData(convert(builder, value, 'f32')));
        };
        const read = quantities.map((_, column) => specialiser.call(module(), 'quantityOf', u32(column)).values[0]);
        const own = shearChain(structure, specialiser, (text) => read[quantities.indexOf(text)], double);
        const all: Value[] = [];
        mapSystem(own.system, (value) => all.push(value));
        const columns = firstMet.map((at) => all[at]);
        const { apply } = builder;
        const any = (values: Value[]) => values.reduce((a, b) => apply('|', a, b), FALSE);
        const isInfinite = (value: Value) =>
          apply('not', apply('<', apply('abs', value), constant('f32', LARGEST_F32)));
        const [unsound, ordinary, general] = Object.values(KINDS).map((kind) => constant('f32', kind));
        const switched = apply('select', ordinary, general, any(columns.filter(({ type }) => type === 'bool')));
        const kind = apply(
          'select',
          switched,
          unsound,
          any(columns.filter(({ type }) => type === 'f32').map(isInfinite)),
        );
        store('storeConstant', columns);
        store('storeFact', [kind, ...(timingVaries ? own.timing.values : [])]);
        return undefined;
      },
    }),
  });

  return {
    system,
    key: keyOf(system),
    quantities,
    columns: firstMet.length,
    facts,
    timingVaries,
    kernel,
    timingOf(words, slot) {
      if (!timingVaries) return timing;
      let at = slot * facts;
      timing.period = words[++at];
      timing.accurateStep = words[++at];
      timing.stableStep = words[++at];
      timing.accelerationStep = words[++at];
      timing.dashpotRate = words[++at];
      timing.lag = words[++at];
      timing.leastHeight = words[++at];
      timing.leastStiffness = words[++at];
      for (const mode of timing.modes) {
        mode.frequency = words[++at];
        mode.dampingRatio = words[++at];
      }
      return timing;
    },
  };
}

export function sampledSystem(structure: Structure): SampledSystem {
  const key = JSON.stringify(structure);
  return described.get(key, () => describe(structure, key));
}

/** @param quantities column after column, each with a value for every slot */
export async function describeSamples(device: Device, sampled: SampledSystem, quantities: Float64Array, slots: number) {
  const constants: Buffer = device.storage(sampled.columns * slots);
  const facts = await device.scope(() => {
    const buffers = {
      job: device.uniform(Job, { slots }),
      quantities: device.storage(quantities),
      facts: device.storage(sampled.facts * slots),
    };
    device.dispatch(sampled.kernel(device.double), { ...buffers, constants }, workgroups(device, slots));
    return device.floats(buffers.facts, sampled.facts * slots);
  });
  return { constants, facts };
}

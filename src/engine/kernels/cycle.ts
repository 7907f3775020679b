// Springs taken slowly along a drift path, by the same laws as the integrator uses.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import { sum } from '../../numerics/arrays.ts';
import { strokeCount } from '../../structure/slow-story.ts';
import type { FrameSpring } from '../../structure/springs.ts';
import { parallelElements } from '../../structure/system.ts';
import { columnsOf, type Device, type Kernel } from './device.ts';
import { keyOf, linkStored } from './stored-system.ts';

const PathLeg = d.struct({ drift: d.f32, increment: d.f32, strokes: d.u32 }).$name('PathLeg');
const Job = d.struct({ first: d.u32, end: d.u32 }).$name('Job');

const entries = {
  job: { uniform: Job },
  path: { storage: d.arrayOf(PathLeg) },
  words: { storage: d.arrayOf(d.f32), access: 'mutable' },
  forces: { storage: d.arrayOf(d.f32), access: 'mutable' },
} as const;
const layout = tgpu.bindGroupLayout(entries);

const STROKES_A_DISPATCH = 8000;

export async function cycleOnDevice(
  device: Device,
  springs: FrameSpring[],
  drifts: number[],
  signal?: AbortSignal,
): Promise<Float64Array> {
  const system = parallelElements(
    springs.map(({ code, constants, fractures, fracture }) => ({
      code,
      constants: [...constants],
      fracture: fractures ? fracture : undefined,
    })),
  );
  const kernel: Kernel<typeof entries> = {
    key: `cycle ${keyOf(system)}`,
    layout,
    sources: shaders('laws/parts/stroke', 'integrator/words', 'integrator/system', 'integrator/cycle'),
    provide: (specialiser, module) => linkStored(system, specialiser, module, {}).provided,
  };
  const legs = drifts.map((drift, i) => {
    const distance = drift - (drifts[i - 1] ?? 0);
    const strokes = strokeCount(springs, distance);
    return { drift, increment: distance / strokes, strokes };
  });
  const buffers = {
    path: device.structs(PathLeg, columnsOf(legs)),
    words: device.storage(sum(springs.map(({ code }) => 2 + code.state.scalars.length))),
    forces: device.storage(legs.length),
  };
  for (let end = 0; end < legs.length; ) {
    signal?.throwIfAborted();
    const first = end;
    for (let strokes = 0; end < legs.length && strokes < STROKES_A_DISPATCH; end++) strokes += legs[end].strokes;
    device.dispatch(kernel, { ...buffers, job: device.uniform(Job, { first, end }) }, 1);
    await device.idle();
  }
  return new Float64Array(await device.floats(buffers.forces, legs.length));
}

// Brings motions onto the device, and makes the tracks that the integrator reads.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { InputError } from '../../errors.ts';
import { shaders } from '../../kernel/shaders.ts';
import { type Accelerogram, extentOf, type Motions, motionCount } from '../../motion/motions.ts';
import { largest } from '../../numerics/arrays.ts';
import { formatCount } from '../../text/format.ts';
import { trackPoints } from '../schedule.ts';
import { type Buffer, columnsOf, type Device, type DeviceMotions, workgroups } from './device.ts';
import { synthesiseOnDevice } from './synthesis.ts';

/** Records are uploaded; synthetic motions are made in place and never visit the host. They last until the next call. */
export async function motionsOnDevice(device: Device, motions: Motions, signal?: AbortSignal): Promise<DeviceMotions> {
  const count = motionCount(motions);
  const [offset, points, dt] = [new Uint32Array(count), new Uint32Array(count), new Float64Array(count)];
  let total = 0;
  for (let i = 0; i < count; i++) {
    ({ points: points[i], dt: dt[i] } = extentOf(motions, i));
    offset[i] = total;
    // Synthesis writes four points at a time.
    total += Math.ceil(points[i] / 4) * 4;
  }
  if (total > device.mostWords) {
    throw new InputError(
      `Motions of ${formatCount(total, 'point')} in one run do not fit this device. Shorten them, or use another back end.`,
    );
  }
  if (motions.kind === 'synthetic') {
    const target = { buffer: device.workspace('motions', total), offset, points, dt };
    await synthesiseOnDevice(device, motions, target, signal);
    return target;
  }
  const values = new (device.double ? Float64Array : Float32Array)(total);
  for (const [i, { acceleration }] of motions.records.entries()) values.set(acceleration, offset[i]);
  return { buffer: device.storage(values), offset, points, dt };
}

export async function readMotions(
  device: Device,
  { buffer, offset, points, dt }: DeviceMotions,
): Promise<Accelerogram[]> {
  const values = await device.floats(buffer, largest(offset.map((first, i) => first + points[i])));
  return Array.from(offset, (first, i) => ({
    dt: dt[i],
    acceleration: new Float64Array(values.subarray(first, first + points[i])),
  }));
}

const Recipe = d
  .struct({ motionOffset: d.u32, motionPoints: d.u32, stride: d.u32, offset: d.u32, points: d.u32 })
  .$name('Recipe');
const Job = d.struct({ first: d.u32 }).$name('Job');
const POINTS_EACH = 64;
const MOST_WORKGROUPS = 65_535;

const trackKernel = {
  layout: tgpu.bindGroupLayout({
    job: { uniform: Job },
    recipes: { storage: d.arrayOf(Recipe) },
    motions: { storage: d.arrayOf(d.f32) },
    tracks: { storage: d.arrayOf(d.f32), access: 'mutable' },
  }),
  key: 'track',
  sources: shaders('integrator/track'),
  provide: () => ({ POINTS_EACH }),
};

/** A buffer with the track of each run, and where each begins. With no stride over 1 the motions serve as they are. */
export function tracksOnDevice(
  device: Device,
  motions: DeviceMotions,
  motionOf: Uint32Array,
  schedules: { stride: number }[],
): { buffer: Buffer; offset: Uint32Array } {
  if (schedules.every(({ stride }) => stride === 1))
    return { buffer: motions.buffer, offset: motionOf.map((motion) => motions.offset[motion]) };
  const recipes = new Map<number, d.Infer<typeof Recipe>>();
  let total = 0;
  const offset = motionOf.map((motion, run) => {
    const { stride } = schedules[run];
    const key = stride * motions.offset.length + motion;
    const known = recipes.get(key);
    if (known) return known.offset;
    const points = trackPoints(motions.points[motion], stride);
    const recipe = {
      motionOffset: motions.offset[motion],
      motionPoints: motions.points[motion],
      stride,
      offset: total,
      points,
    };
    total += points;
    recipes.set(key, recipe);
    return recipe.offset;
  });
  const list = [...recipes.values()];
  const buffers = {
    recipes: device.structs(Recipe, columnsOf(list)),
    motions: motions.buffer,
    tracks: device.storage(total),
  };
  const across = workgroups(device, largest(list.map(({ points }) => points)) / POINTS_EACH);
  for (let first = 0; first < list.length; first += MOST_WORKGROUPS) {
    device.dispatch(
      trackKernel,
      { ...buffers, job: device.uniform(Job, { first }) },
      across,
      Math.min(list.length - first, MOST_WORKGROUPS),
    );
  }
  return { buffer: buffers.tracks, offset };
}

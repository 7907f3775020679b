import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import { range, sum } from '../../numerics/arrays.ts';
import type { Histogram, Reduction } from '../engine.ts';
import { type Buffer, type Device, workgroups } from './device.ts';

const TraceChannel = d.struct({ index: d.u32, instants: d.u32, lanes: d.u32, edges: d.u32, firstStep: d.u32 });

const layout = tgpu.bindGroupLayout({
  channel: { uniform: TraceChannel },
  values: { storage: d.arrayOf(d.f32) },
  written: { storage: d.arrayOf(d.u32) },
  edges: { storage: d.arrayOf(d.f32) },
  /** A lane and its weight. */
  members: { storage: d.arrayOf(d.vec2u) },
  /** A group, and the start and end of a run of its members. */
  slices: { storage: d.arrayOf(d.vec4u) },
  mass: { storage: d.arrayOf(d.atomic(d.u32)), access: 'mutable' },
  /** An origin, and the weighted sums of the values' offsets from it and of their squares. */
  moments: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
});

const kernel = { key: 'histogram', layout, sources: shaders('statistics/histogram') };

/** Traces that stay on the device, for `lanes` runs. */
export interface DeviceTraces {
  /** At `(channel × instants + instant) × lanes + lane`. */
  values: Buffer;
  /** For each lane: how many instants it wrote, at least 1. Its last one is repeated for all that follow. */
  written: Buffer;
  lanes: number;
  instants: number;
}

/** Sums in f32 are kept this short, and finished in f64. */
const SLICE_LANES = 128;

interface Slice {
  group: number;
  start: number;
  end: number;
  weight: number;
}

/** Adds traces to `into`, one histogram a channel. `weights` and `group` are given lane by lane. */
export async function reduceOnDevice(
  device: Device,
  traces: DeviceTraces,
  reduction: Reduction,
  into: Histogram[],
): Promise<void> {
  const { lanes, instants, values, written } = traces;
  const total = sum(reduction.weights);
  if (total === 0) return;
  // A power of two as the unit of weight keeps whole weights exact.
  const unit = 2 ** (Math.ceil(Math.log2(total)) - 31);
  const { members, slices } = sliceByGroup(reduction, lanes, unit);
  await device.scope(async () => {
    const shared = {
      values,
      written,
      members: device.storage(members),
      slices: device.storage(Uint32Array.from(slices.flatMap(({ group, start, end }) => [group, start, end, 0]))),
      moments: device.storage(4 * slices.length * instants),
    };
    for (const [index, histogram] of into.entries()) {
      const edges = reduction.edges[index];
      const firstStep = 2 ** Math.floor(Math.log2(Math.max(edges.length, 1)));
      const own = {
        channel: device.uniform(TraceChannel, { index, instants, lanes, edges: edges.length, firstStep }),
        edges: device.storage(device.double ? edges : roundUp(edges)),
        mass: device.storage(histogram.mass.length),
      };
      device.dispatch(kernel, { ...shared, ...own }, workgroups(device, instants), slices.length);
      const mass = await device.integers(own.mass, histogram.mass.length);
      for (let i = 0; i < mass.length; i++) histogram.mass[i] += mass[i] * unit;
      const moments = await device.floats(shared.moments, 4 * slices.length * instants);
      addMoments(moments, slices, unit, histogram);
    }
  });
}

function sliceByGroup({ weights, group }: Reduction, lanes: number, unit: number) {
  const members = new Uint32Array(2 * lanes);
  const slices: Slice[] = [];
  const byGroup = range(lanes).sort((a, b) => group[a] - group[b]);
  for (const [at, lane] of byGroup.entries()) {
    const last = slices.at(-1);
    if (last?.group !== group[lane] || at - last.start === SLICE_LANES)
      slices.push({ group: group[lane], start: at, end: at, weight: 0 });
    const slice = slices[slices.length - 1];
    members[2 * at] = lane;
    members[2 * at + 1] = Math.round(weights[lane] / unit);
    slice.end++;
    slice.weight += members[2 * at + 1];
  }
  return { members, slices };
}

function addMoments(moments: Float32Array | Float64Array, slices: Slice[], unit: number, into: Histogram): void {
  const instants = moments.length / 4 / slices.length;
  for (const [index, { group, weight }] of slices.entries()) {
    for (let instant = 0; instant < instants; instant++) {
      const at = 4 * (index * instants + instant);
      const [origin, offsets, squares] = [moments[at], moments[at + 1], moments[at + 2]];
      into.sum[group * instants + instant] += unit * (weight * origin + offsets);
      into.squares[group * instants + instant] += unit * (weight * origin ** 2 + 2 * origin * offsets + squares);
    }
  }
}

/** The least f32 at or above each edge, which an f32 value reaches exactly when it reaches the edge. */
function roundUp(edges: Float64Array): Float32Array {
  const rounded = Float32Array.from(edges);
  const bits = new Int32Array(rounded.buffer);
  for (const [i, edge] of edges.entries()) if (rounded[i] < edge) bits[i] += edge > 0 ? 1 : -1;
  return rounded;
}

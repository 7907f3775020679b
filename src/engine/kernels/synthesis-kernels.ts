// What each stochastic model runs on the device.

import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import { NEAR_FAULT_FIELDS, type NearFaultSettings, shuffledTerms } from '../../motion/models/near-fault-residual.ts';
import { POINT_SOURCE_FIELDS, type PointSourceSettings } from '../../motion/models/point-source-residual.ts';
import { NOISE_KEYS } from '../../motion/models/recipe.ts';
import type { SyntheticMotions } from '../../motion/motions.ts';

/** How many elements, of four points each, an invocation handles when it sweeps over a motion. */
export const SHARE = 32;

export const Chunk = d
  .struct({ first: d.u32, count: d.u32, points: d.u32, dt: d.f32, entries: d.u32, independent: d.u32 })
  .$name('Chunk');

const Place = d.struct({ offset: d.u32, points: d.u32 }).$name('Place');

function kernelOf(fields: readonly string[], entry: d.U32 | d.Vec2f, ...own: string[]) {
  const Row = d.struct(Object.fromEntries(fields.map((name) => [name, d.f32]))).$name('Row');
  const layout = tgpu.bindGroupLayout({
    chunk: { uniform: Chunk },
    rows: { storage: d.arrayOf(Row) },
    keys: { storage: d.arrayOf(d.u32) },
    table: { storage: d.arrayOf(entry) },
    places: { storage: d.arrayOf(Place) },
    values: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
    summaries: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
    ground: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
  });
  const files = ['phasor', 'threefry', 'butterflies', 'pulse', 'synthesis', ...own].map((name) => `motion/${name}`);
  return { key: own.join(), layout, sources: shaders(...files), provide: () => ({ SHARE, NOISE_KEYS }) };
}

export interface Synthesis {
  kernel: ReturnType<typeof kernelOf>;
  /** What follows the first transform: `integrate` only reads the points, and `shape` needs a second transform. */
  sweep: 'integrate' | 'shape';
  /** What all the motions share, and how many entries it has. */
  table: Uint32Array | Float64Array;
  entries: number;
  independent: boolean;
}

const kernels: Partial<Record<SyntheticMotions['model'], Synthesis['kernel']>> = {};

export function synthesisOf({ model, settings }: SyntheticMotions): Synthesis {
  if (model === 'near-fault') {
    const { terms, independent } = settings as NearFaultSettings;
    kernels[model] ??= kernelOf(NEAR_FAULT_FIELDS, d.u32, 'envelope', model);
    return { kernel: kernels[model], sweep: 'integrate', table: shuffledTerms(terms), entries: terms, independent };
  }
  kernels[model] ??= kernelOf(POINT_SOURCE_FIELDS, d.vec2f, model);
  const table = Float64Array.from((settings as PointSourceSettings).site.flat());
  return { kernel: kernels[model], sweep: 'shape', table, entries: table.length / 2, independent: true };
}

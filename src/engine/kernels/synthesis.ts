// Makes stochastic motions on the device, a chunk of one transform size at a time.

import { transformSizes } from '../../motion/models/recipe.ts';
import { pickMotions, type SyntheticMotions } from '../../motion/motions.ts';
import { largest, range } from '../../numerics/arrays.ts';
import { type Buffer, type Device, type DeviceMotions, workgroups } from './device.ts';
import { transformOnDevice } from './fourier.ts';
import { Chunk, SHARE, synthesisOf } from './synthesis-kernels.ts';

/** Transform points in a chunk: enough to fill a real GPU, or few enough to stay in a processor's cache. */
const CHUNK_POINTS = { hardware: 2 ** 24, software: 2 ** 20, processor: 2 ** 16 };
/** Waiting for the device leaves it idle for a moment, but lets the run be stopped. */
const CHUNKS_IN_FLIGHT = 32;
const MOST_WORKGROUPS = 65535;

interface MotionSpan {
  first: number;
  count: number;
  /** Of each transform. */
  points: number;
}

/** Fills `target`, whose motions' places are laid out already and begin at multiples of 4, with the motions. */
export async function synthesiseOnDevice(
  device: Device,
  motions: SyntheticMotions,
  target: DeviceMotions,
  signal?: AbortSignal,
): Promise<void> {
  if (motions.count === 0) return;
  const sizes = transformSizes(motions);
  const order = range(motions.count).sort((a, b) => sizes[a] - sizes[b]);
  const ordered = pickMotions(motions, order);
  const room = Math.min(device.bufferWords, CHUNK_POINTS[device.kind]);
  const chunks = chunksOf(transformSizes(ordered), room);
  const places = Uint32Array.from(order.flatMap((i) => [target.offset[i], target.points[i]]));
  await device.scope(async () => {
    const scratchPoints = largest(chunks.map(({ count, points }) => count * points));
    const submit = chunkSubmitter(
      device,
      ordered,
      { places: device.storage(places), ground: target.buffer },
      scratchPoints,
    );
    for (const [index, chunk] of chunks.entries()) {
      if (index % CHUNKS_IN_FLIGHT === CHUNKS_IN_FLIGHT - 1) await device.idle();
      signal?.throwIfAborted();
      submit(chunk);
    }
  });
}

/** Uploads the motions' recipes, and returns what submits the kernels for a chunk of them. */
function chunkSubmitter(
  device: Device,
  motions: SyntheticMotions,
  output: { places: Buffer; ground: Buffer },
  scratchPoints: number,
): (span: MotionSpan) => void {
  const { kernel, sweep, table, entries, independent } = synthesisOf(motions);
  const scratch = {
    values: device.workspace('values', scratchPoints),
    spare: device.workspace('spare', scratchPoints),
  };
  const shared = {
    ...output,
    rows: device.storage(motions.parameters),
    keys: device.storage(motions.noise),
    table: device.storage(table),
    summaries: device.storage(scratchPoints / SHARE),
  };
  return (span) => {
    const { first, count } = span;
    const chunk = device.uniform(Chunk, { ...span, dt: motions.dt, entries, independent: Number(independent) });
    const run = (entry: string, invocations: number, rows: number) => {
      const buffers = { ...shared, chunk, values: scratch.values };
      device.dispatch({ ...kernel, entry }, buffers, workgroups(device, invocations), rows);
    };
    const elements = span.points / 4;
    run('excite', elements / 8, count);
    transformOnDevice(device, scratch, elements, count, 8);
    run(sweep, elements / SHARE, count);
    if (sweep === 'shape') transformOnDevice(device, scratch, elements, count, 1);
    run('normalise', count, 1);
    run('assemble', largest(motions.points.subarray(first, first + count)) / (4 * SHARE), count);
  };
}

/** Cuts ascending sizes into runs of one size that fit in `room` points, or hold a single motion. */
function chunksOf(sizes: Uint32Array, room: number): MotionSpan[] {
  const chunks: MotionSpan[] = [];
  for (const [first, points] of sizes.entries()) {
    const open = chunks.at(-1);
    if (open?.points === points && open.count < Math.min(MOST_WORKGROUPS, Math.floor(room / points))) open.count++;
    else chunks.push({ first, count: 1, points });
  }
  return chunks;
}

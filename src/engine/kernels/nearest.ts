import { tgpu } from 'typegpu';
import * as d from 'typegpu/data';
import { shaders } from '../../kernel/shaders.ts';
import type { NearestRequest } from '../engine.ts';
import { onLattice } from '../lattice.ts';
import { type Device, workgroups } from './device.ts';

/** The draws, in eights, and the points that one dispatch compares. */
const Tile = d.struct({ firstOctet: d.u32, octets: d.u32, firstPoint: d.u32, endPoint: d.u32 });

/** The points of a tile are uniforms, which are the fastest to read when all invocations read alike. */
const Rows = d.arrayOf(d.vec4f, 2048);

const layout = tgpu.bindGroupLayout({
  tile: { uniform: Tile },
  rows: { uniform: Rows },
  draws: { storage: d.arrayOf(d.vec4f) },
  least: { storage: d.arrayOf(d.vec4f), access: 'mutable' },
  nearest: { storage: d.arrayOf(d.vec4u), access: 'mutable' },
});

const OCTETS_PER_DISPATCH = 4096;

/** For each draw, the index of the nearest point; the lowest index wins a tie. */
export function nearestOnDevice(device: Device, request: NearestRequest, signal?: AbortSignal): Promise<Uint32Array> {
  const { dimensions } = request;
  const { points, draws } = onLattice(request);
  const [pointCount, drawCount] = [points.length / dimensions, draws.length / dimensions];
  const octets = Math.ceil(drawCount / 8);
  const pointsPerDispatch = Math.floor((4 * Rows.elementCount) / rowWidth(dimensions));
  const kernel = {
    key: `nearest ${dimensions}`,
    layout,
    sources: shaders('statistics/nearest'),
    provide: () => ({ DIMENSIONS: dimensions }),
  };
  return device.scope(async () => {
    const buffers = {
      draws: device.storage(inFours(draws, dimensions, 8 * octets)),
      least: device.storage(new Float32Array(8 * octets).fill(2 ** 25)),
      nearest: device.storage(8 * octets),
    };
    for (let firstPoint = 0; firstPoint < pointCount; firstPoint += pointsPerDispatch) {
      const endPoint = Math.min(pointCount, firstPoint + pointsPerDispatch);
      const rows = device.uniformArray(
        rowsOf(points.subarray(firstPoint * dimensions, endPoint * dimensions), dimensions),
      );
      for (let firstOctet = 0; firstOctet < octets; firstOctet += OCTETS_PER_DISPATCH) {
        const tile = device.uniform(Tile, { firstOctet, octets, firstPoint, endPoint });
        const across = workgroups(device, Math.min(OCTETS_PER_DISPATCH, octets - firstOctet));
        device.dispatch(kernel, { tile, rows, ...buffers }, across);
      }
      await device.idle();
      signal?.throwIfAborted();
    }
    return device.integers(buffers.nearest, drawCount);
  });
}

function rowWidth(dimensions: number): number {
  return 4 * Math.ceil((dimensions + 1) / 4);
}

/** For each point, −2p and then |p|², padded to whole vec4s. */
function rowsOf(points: Float32Array, dimensions: number): Float32Array {
  const rows = new Float32Array(4 * Rows.elementCount);
  for (let at = 0, row = 0; at < points.length; row += rowWidth(dimensions)) {
    for (let j = 0; j < dimensions; j++, at++) {
      rows[row + j] = -2 * points[at];
      rows[row + dimensions] += points[at] ** 2;
    }
  }
  return rows;
}

/** Rows regrouped so that one vec4 holds the same coordinate of four of them, and padded to `count`. */
function inFours(rows: Float32Array, dimensions: number, count: number): Float32Array {
  const grouped = new Float32Array(count * dimensions);
  for (let at = 0, i = 0; at < rows.length; i++) {
    for (let j = 0; j < dimensions; j++, at++) grouped[((i >>> 2) * dimensions + j) * 4 + (i & 3)] = rows[at];
  }
  return grouped;
}

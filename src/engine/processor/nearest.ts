// Nearest points by a k-d tree, with the incremental distances of Arya and Mount (1993).

import type { NearestRequest } from '../engine.ts';
import { onLattice } from '../lattice.ts';

const LEAF_POINTS = 8;

/** A balanced tree. Node `n` has the children `2n` and `2n + 1`, which halve its run of `order`. */
interface Tree {
  order: Uint32Array;
  /** The points' coordinates, in that order. */
  rows: Int32Array;
  splits: Int32Array;
}

/** For each draw, the index of the nearest point; the lowest index wins a tie. */
export function nearestPoints(request: NearestRequest): Uint32Array {
  const { dimensions } = request;
  const { points, draws } = onLattice(request);
  const { order, rows, splits } = buildTree(points, dimensions);
  const nearest = new Uint32Array(draws.length / dimensions);
  const draw = new Int32Array(dimensions);
  /** The squared distance, along each axis, from the draw to the cell being searched. */
  const gaps = new Int32Array(dimensions);
  let [least, winner] = [0, 0];

  function scan(from: number, to: number): void {
    for (let i = from; i < to; i++) {
      let distance = 0;
      for (let j = 0, at = i * dimensions; j < dimensions; j++, at++) {
        const difference = rows[at] - draw[j];
        distance = (distance + Math.imul(difference, difference)) | 0;
      }
      if (distance > least || (distance === least && order[i] > winner)) continue;
      least = distance;
      winner = order[i];
    }
  }

  function search(node: number, from: number, to: number, axis: number, toCell: number): void {
    if (to - from <= LEAF_POINTS) {
      scan(from, to);
      return;
    }
    const middle = (from + to) >>> 1;
    const next = axis + 1 === dimensions ? 0 : axis + 1;
    const offset = draw[axis] - splits[node];
    if (offset < 0) search(2 * node, from, middle, next, toCell);
    else search(2 * node + 1, middle, to, next, toCell);
    const gap = gaps[axis];
    const toFarCell = toCell - gap + offset * offset;
    if (toFarCell > least) return;
    gaps[axis] = offset * offset;
    if (offset < 0) search(2 * node + 1, middle, to, next, toFarCell);
    else search(2 * node, from, middle, next, toFarCell);
    gaps[axis] = gap;
  }

  for (let i = 0; i < nearest.length; i++) {
    for (let j = 0; j < dimensions; j++) draw[j] = draws[i * dimensions + j];
    least = 2 ** 30 - 1;
    search(1, 0, order.length, 0, 0);
    nearest[i] = winner;
  }
  return nearest;
}

function buildTree(points: Float32Array, dimensions: number): Tree {
  const order = Uint32Array.from({ length: points.length / dimensions }, (_, i) => i);
  const splits = new Int32Array(order.length);
  const split = (node: number, from: number, to: number, axis: number) => {
    if (to - from <= LEAF_POINTS) return;
    order.subarray(from, to).sort((a, b) => points[a * dimensions + axis] - points[b * dimensions + axis]);
    const middle = (from + to) >>> 1;
    splits[node] = points[order[middle] * dimensions + axis];
    split(2 * node, from, middle, (axis + 1) % dimensions);
    split(2 * node + 1, middle, to, (axis + 1) % dimensions);
  };
  split(1, 0, order.length, 0);
  const rows = Int32Array.from(
    points,
    (_, at) => points[order[Math.floor(at / dimensions)] * dimensions + (at % dimensions)],
  );
  return { order, rows, splits };
}

// Fewer points for a long series, with its peaks and its gaps kept.

import { peakIndices } from '../../numerics/peaks.ts';
import type { Figure, Layer } from '../presentation.ts';

/** However many layers share a budget, each keeps this many points. */
const FEWEST_POINTS = 16;
/** A cell of a map is one number, a point two and more, and a cell is drawn in one byte. */
const CELLS_PER_POINT = 4;

export function pointsIn(layer: Layer): number {
  if (layer.mark === 'map') return (layer.x.length * layer.y.length) / CELLS_PER_POINT;
  return layer.mark === 'rule' || layer.mark === 'bars' ? 0 : layer.x.length;
}

/** The largest allowance such that the sizes, each cut to it, fit the budget. Infinite when they fit as they are. */
export function fairShare(sizes: number[], budget: number): number {
  let left = budget;
  for (const [index, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = left / (sizes.length - index);
    if (size > share) return Math.floor(share);
    left -= size;
  }
  return Infinity;
}

/** The figure with about `budget` points at most; the same object when it has no more than that. */
export function thinFigure(figure: Figure, budget: number): Figure {
  const share = Math.max(FEWEST_POINTS, fairShare(figure.layers.map(pointsIn), budget));
  if (figure.layers.every((layer) => pointsIn(layer) <= share)) return figure;
  return { ...figure, layers: figure.layers.map((layer) => (pointsIn(layer) > share ? thin(layer, share) : layer)) };
}

function thin(layer: Layer, points: number): Layer {
  switch (layer.mark) {
    case 'line':
    case 'steps':
      return keep(layer, peakIndices([layer.x, layer.y], points));
    case 'band':
      return keep(layer, peakIndices([layer.low, layer.high], points));
    case 'dots':
    case 'intervals':
      // Keeping only the extremes of each window would leave a scatter plot empty in the middle.
      return keep(layer, sorted([...spread(layer.x.length, points), ...peakIndices([layer.x, layer.y], 1)]));
    case 'map': {
      const shrink = Math.sqrt(points / pointsIn(layer));
      const [columns, rows] = [layer.x, layer.y].map(({ length }) => spread(length, Math.ceil(length * shrink)));
      const z = pick(layer.z, columns).map((column) => pick(column, rows));
      return { ...layer, x: pick(layer.x, columns), y: pick(layer.y, rows), z };
    }
    default:
      return layer;
  }
}

const pick = <T>(values: T[], indices: number[]) => indices.map((index) => values[index]);
const sorted = (indices: number[]) => [...new Set(indices)].sort((a, b) => a - b);

function keep(layer: Layer, indices: number[]): Layer {
  const entries = Object.entries(layer).map(([key, value]) => [
    key,
    Array.isArray(value) ? pick(value, indices) : value,
  ]);
  return Object.fromEntries(entries);
}

/** `count` indices at even distances, the first and the last among them. */
function spread(length: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => Math.round((index * (length - 1)) / Math.max(1, count - 1)));
}

// Each kind of layer as marks of Observable Plot.

import * as Plot from '@observablehq/plot';
import type { Layer } from '../presentation.ts';
import { colourMap } from './colour-map.ts';
import { DASHES, shareOf } from './legend.ts';
import { fits, type Scale } from './scales.ts';
import { svgElement } from './svg.ts';

type Of<Mark extends Layer['mark']> = Layer & { mark: Mark };

export interface Axes {
  x: Scale;
  y: Scale;
  /** The scale of a colour map. */
  z?: Scale;
  /** The labels of bars, from the top down, and the layers that are grouped at each. */
  labels: string[];
  bars: Layer[];
}

export function marksOf(layer: Layer, colour: string, axes: Axes): Plot.Markish {
  switch (layer.mark) {
    case 'line':
    case 'steps':
      return (layer.x.length === 1 ? dots : line)(layer, colour, axes);
    case 'dots':
      return dots(layer, colour, axes);
    case 'band':
      return band(layer, colour, axes);
    case 'intervals':
      return intervals(layer, colour, axes);
    case 'bars':
      return bars(layer, colour, axes);
    case 'map':
      return map(layer, axes);
    case 'rule': {
      const style = { stroke: colour, strokeDasharray: DASHES, strokeWidth: 1.25, strokeOpacity: 0.8, clip: true };
      const [x, y] = [fits(layer.x, axes.x) ? [layer.x] : [], fits(layer.y, axes.y) ? [layer.y] : []];
      return [Plot.ruleX(x, style), Plot.ruleY(y, style)];
    }
  }
}

const placed = (values: number[], scale: Scale) => values.map((value) => (fits(value, scale) ? value : Number.NaN));

/** The ends of intervals, held to the axis: on a logarithmic one, an interval from zero starts at the edge. */
function held(values: number[], { domain }: Scale): number[] {
  const [low, high] = domain.toSorted((a, b) => a - b);
  return values.map((value) => (value === null ? Number.NaN : Math.min(high, Math.max(low, value))));
}

function line(layer: Of<'line' | 'steps' | 'dots'>, stroke: string, axes: Axes): Plot.Markish {
  return Plot.line(layer.x, {
    x: placed(layer.x, axes.x),
    y: placed(layer.y, axes.y),
    curve: layer.mark === 'steps' ? 'step-after' : 'linear',
    stroke,
    strokeWidth: layer.faint ? 0.9 : layer.x.length > 600 ? 1.1 : 1.8,
    strokeOpacity: layer.faint ? 0.5 : 1,
    strokeDasharray: layer.dashed ? DASHES : undefined,
    clip: true,
  });
}

/** A line that never joins its points: with round caps it draws a cloud in a fifth of the bytes that circles take. */
const unjoined: Plot.CurveFunction = (path: CanvasPath) => ({
  areaStart() {},
  areaEnd() {},
  lineStart() {},
  lineEnd() {},
  point(x: number, y: number) {
    path.moveTo(x, y);
    path.closePath();
  },
});

function dots(layer: { x: number[]; y: number[]; faint?: boolean }, stroke: string, axes: Axes): Plot.Markish {
  const count = layer.x.length;
  const inside = (values: number[], scale: Scale) =>
    held(values, scale).map((value, index) => (value === values[index] ? value : Number.NaN));
  return Plot.line(layer.x, {
    x: inside(layer.x, axes.x),
    y: inside(layer.y, axes.y),
    curve: unjoined,
    stroke,
    strokeWidth: (count > 1000 ? 2.5 : count > 100 ? 4 : 6.5) * (layer.faint ? 0.8 : 1),
    strokeOpacity: layer.faint ? 0.45 : count > 100 ? 0.75 : 1,
  });
}

function band(layer: Of<'band'>, fill: string, axes: Axes): Plot.Markish {
  const [y1, y2] = [layer.low, layer.high].map((ends) =>
    held(ends, axes.y).map((edge, index) => (fits(ends[index], axes.y) ? ends[index] : edge)),
  );
  return Plot.areaY(layer.x, { x: placed(layer.x, axes.x), y1, y2, fill, fillOpacity: 0.2, clip: true });
}

function intervals(layer: Of<'intervals'>, stroke: string, axes: Axes): Plot.Markish {
  const [y1, y2] = [held(layer.low, axes.y), held(layer.high, axes.y)];
  const x = placed(layer.x, axes.x);
  return [Plot.ruleX(x, { x, y1, y2, stroke, strokeWidth: 1.4, clip: true }), dots(layer, stroke, axes)];
}

function bars(layer: Of<'bars'>, fill: string, axes: Axes): Plot.Markish {
  const peers = layer.labels.map((label) =>
    axes.bars.filter((other) => other.mark === 'bars' && other.labels.includes(label)),
  );
  const thickness = 0.72 / Math.max(...peers.map((group) => group.length));
  const y = layer.labels.map(
    (label, row) => axes.labels.indexOf(label) + (peers[row].indexOf(layer) - (peers[row].length - 1) / 2) * thickness,
  );
  const [y1, y2] = [-0.46, 0.46].map((side) => y.map((middle) => middle + side * thickness));
  const [x1, x2] = [y.map(() => 0), layer.values].map((values) => held(values, axes.x));
  const whiskers = { y, x1: held(layer.low ?? [], axes.x), x2: held(layer.high ?? [], axes.x), strokeWidth: 1.3 };
  return [
    Plot.rect(y, { x1, x2, y1, y2, fill, fillOpacity: 0.85 }),
    layer.low && layer.high && Plot.ruleY(y, whiskers),
  ];
}

function map({ x, y, z }: Of<'map'>, axes: Axes): Plot.RenderFunction {
  return (_index, scales, _values, _dimensions, { document }) => {
    const [left, right] = [x[0], x[x.length - 1]].map((value) => scales.x?.(value));
    const [bottom, top] = [y[0], y[y.length - 1]].map((value) => scales.y?.(value));
    const [edge, farEdge] = axes.x.domain.map((value) => scales.x?.(value));
    const [floor, ceiling] = axes.y.domain.map((value) => scales.y?.(value));
    const href = colourMap(x.length, y.length, (i, j) => shareOf(z[i][y.length - 1 - j], axes.z as Scale));
    // A cell is centred on its grid point; the inner viewport cuts off what overhangs the axes.
    const [cellWidth, cellHeight] = [(right - left) / (x.length - 1 || 1), (bottom - top) / (y.length - 1 || 1)];
    const image = svgElement(document, 'image', {
      x: left - cellWidth / 2 - edge,
      y: top - cellHeight / 2 - ceiling,
      width: cellWidth * x.length,
      height: cellHeight * y.length,
      preserveAspectRatio: 'none',
      href,
    });
    return svgElement(document, 'svg', { x: edge, y: ceiling, width: farEdge - edge, height: floor - ceiling }, image);
  };
}

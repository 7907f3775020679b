// A figure as one SVG element that stands alone. It is drawn in the surrounding text colour, so it suits light and dark
// themes.

import * as Plot from '@observablehq/plot';
import type { Figure, Layer } from '../presentation.ts';
import { colouring, drawColourBar, drawLegend } from './legend.ts';
import { type Axes, marksOf } from './marks.ts';
import { axisTitle, fits, type Scale, scaleOf, valuesAlong } from './scales.ts';
import { FONT_SIZE, shorten, svgElement, textWidth, wrap } from './svg.ts';

export interface Size {
  width: number;
  /** Of the area between the axes; the legend and the labels add to it. Bars take the height that they need. */
  height: number;
}

export const FIGURE_SIZE: Size = { width: 480, height: 250 };
const MARGIN = { right: 18, bottom: 42 };

export function drawFigure(figure: Figure, document: Document, size = FIGURE_SIZE): SVGElement {
  const { layers } = figure;
  const { width } = size;
  const axes = axesOf(figure, size);
  const rows = axes.labels.length;
  const height = rows > 0 ? Math.max(70, rows * (18 + 10 * groupSize(axes))) : size.height;
  const title = rows > 0 ? '' : axisTitle(figure.y);
  const left = Math.ceil(widest(axes.y)) + (title ? 32 : 18);
  const right = width - MARGIN.right;

  const legend = drawLegend(document, layers, Math.min(left, 60), width - 4);
  const map = layers.find((layer) => layer.mark === 'map');
  const colourBar = map && axes.z && drawColourBar(document, map.scale, axes.z, right, legend.height);
  const top = (colourBar ?? legend).height + 10;
  const bottom = top + height;

  const colourOf = colouring(layers);
  const svg = Plot.plot({
    document,
    width,
    height: bottom + MARGIN.bottom,
    marginLeft: left,
    marginTop: top,
    marginRight: MARGIN.right,
    marginBottom: MARGIN.bottom,
    x: { type: axes.x.log ? 'log' : 'linear', domain: axes.x.domain, label: null },
    y: { type: axes.y.log ? 'log' : 'linear', domain: axes.y.domain, label: null },
    marks: [
      Plot.gridX(axes.x.ticks),
      rows === 0 ? Plot.gridY(axes.y.ticks) : null,
      Plot.axisX(axes.x.ticks, { text: axes.x.format, tickSize: 4 }),
      Plot.axisY(axes.y.ticks, { text: axes.y.format, tickSize: rows > 0 ? 0 : 4, tickPadding: 4 }),
      Plot.frame({ strokeOpacity: 0.35 }),
      layers.toSorted((a, b) => depth(b) - depth(a)).map((layer) => marksOf(layer, colourOf(layer), axes)),
    ],
  }) as SVGElement;

  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const text = (place: Record<string, number | string>, words: string) => svgElement(document, 'text', place, words);
  svg.append(legend.element, text({ x: middle.x, y: bottom + 36 }, shorten(axisTitle(figure.x), width)));
  if (title) svg.append(text({ transform: `translate(13,${middle.y}) rotate(-90)` }, shorten(title, height + 70)));
  if (colourBar) svg.append(colourBar.element);
  if (isEmpty(figure)) svg.append(text({ ...middle, opacity: 0.7 }, 'Nothing to plot'));
  return finish(svg, figure);
}

/** Areas lie behind all else, which is drawn in the order given. */
const depth = ({ mark }: Layer) => ['band', 'map'].indexOf(mark);

const ends = (grid: number[]): [number, number] => [grid[0], grid[grid.length - 1]];

const widest = ({ ticks, format }: Scale) =>
  Math.max(0, ...ticks.flatMap((tick) => format(tick).split('\n')).map(textWidth));

function axesOf(figure: Figure, { width, height }: Size): Axes {
  const { layers } = figure;
  const bars = layers.filter((layer) => layer.mark === 'bars');
  const labels = [...new Set(bars.flatMap((layer) => layer.labels))];
  const map = layers.find((layer) => layer.mark === 'map');
  const pointed = layers.some((layer) => ['dots', 'intervals', 'bars', 'rule'].includes(layer.mark));
  const swings = layers.some((layer) => layer.mark === 'line' && layer.x.some((x, at) => x < layer.x[at - 1]));
  const along = (side: 'x' | 'y', count: number, margin: number) => {
    const values = layers.flatMap((layer) => valuesAlong(side, layer, figure[side]));
    const domain = figure[side].domain ?? (map && ends(map[side]));
    return scaleOf({ ...figure[side], domain }, values, count, margin);
  };
  const [room, margin] = [labels.length > 0 ? 0.55 * width : width - 75, pointed || swings ? 0.04 : 0];
  const x = along('x', room / 60, margin);
  const rows: Scale = {
    log: false,
    domain: [labels.length - 0.4, -0.6],
    ticks: labels.map((_, row) => row),
    format: (row) => wrap(labels[row], 0.4 * width),
  };
  return {
    x: widest(x) + 14 > room / x.ticks.length ? along('x', room / (widest(x) + 36), margin) : x,
    y: labels.length > 0 ? rows : along('y', Math.max(3, height / 42), 0.04),
    z: map && scaleOf(map.scale, map.z.flat(), 3, 0),
    labels,
    bars,
  };
}

/** The most bars that share a label. */
function groupSize({ labels, bars }: Axes): number {
  const sharing = (label: string) => bars.filter((layer) => 'labels' in layer && layer.labels.includes(label)).length;
  return Math.max(...labels.map(sharing));
}

function isEmpty({ layers, x, y }: Figure): boolean {
  return !layers.some((layer) => {
    const [side, axis] = layer.mark === 'bars' ? (['x', x] as const) : (['y', y] as const);
    return layer.mark !== 'rule' && valuesAlong(side, layer, axis).some((value) => fits(value, axis));
  });
}

/** Attributes in place of Plot's style sheet, a name for screen readers, and no more digits than can be seen. */
function finish(svg: SVGElement, figure: Figure): SVGElement {
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  svg.setAttribute('font-size', String(FONT_SIZE));
  svg.setAttribute('role', 'img');
  svg.prepend(svgElement(svg.ownerDocument, 'title', {}, figure.title));
  for (const path of svg.querySelectorAll('path[d]'))
    path.setAttribute('d', (path.getAttribute('d') as string).replace(/(\.\d)\d+/g, '$1'));
  return svg;
}

// Colours for layers, and the key to them, which is drawn inside the SVG so that a saved figure is whole.

import type { Axis, Layer } from '../presentation.ts';
import { colourMap } from './colour-map.ts';
import { axisTitle, type Scale } from './scales.ts';
import { shorten, svgElement, textWidth } from './svg.ts';

/** Of middle lightness, to be read on white and on near black alike. */
const COLOURS = [
  '#2f7ed8',
  '#e8710a',
  '#1a9e77',
  '#d6479b',
  '#8a63d2',
  '#b8960c',
  '#17a5c4',
  '#d9453d',
  '#9c6b4e',
  '#6f9a2b',
];
const GREY = '#8a919c';
const ROW = 18;
const SWATCH = 24;

export const DASHES = '5 4';

export interface Legend {
  element: SVGElement;
  height: number;
}

const isFaint = (layer: Layer) => 'faint' in layer && layer.faint === true;

/** Names take the colours in turn. A name that is used only by rules or faint layers gets a neutral colour. */
export function colouring(layers: Layer[]): (layer: Layer) => string {
  const drawn = layers.filter((layer) => layer.mark !== 'map');
  const names = (some: Layer[]) => [...new Set(some.flatMap((layer) => layer.name ?? []))];
  const strong = drawn.filter((layer) => layer.mark !== 'rule' && !isFaint(layer));
  const faint = names(drawn.filter(isFaint));
  const rules = names(drawn.filter((layer) => layer.mark === 'rule'));
  const onMap = drawn.length < layers.length;
  const order = [
    ...new Set([...names(strong), ...(faint.length > 1 ? faint : []), ...(rules.length > 1 ? rules : [])]),
  ];
  return (layer) => {
    const index = layer.name === undefined ? -1 : order.indexOf(layer.name);
    if (index >= 0) return onMap && index === 0 ? 'currentColor' : COLOURS[(index + Number(onMap)) % COLOURS.length];
    if (isFaint(layer) && strong.length > 0) return GREY;
    return layer.mark === 'rule' || onMap || order.length > 0 ? 'currentColor' : COLOURS[0];
  };
}

/** Rows of swatches and names from `left` to `right`. */
export function drawLegend(document: Document, layers: Layer[], left: number, right: number): Legend {
  const colourOf = colouring(layers);
  const named = layers.filter((layer) => layer.name !== undefined && layer.mark !== 'map');
  const names = [...new Set(named.map((layer) => layer.name as string))];
  const listed = names.length > COLOURS.length + 2 ? names.slice(0, COLOURS.length) : names;
  const more = names.length > listed.length ? [`and ${names.length - listed.length} more`] : [];
  const element = svgElement(document, 'g', { 'text-anchor': 'start' });
  let [x, y] = [left, 10];
  for (const name of [...listed, ...more]) {
    const text = shorten(name, right - left - SWATCH);
    if (x > left && x + SWATCH + textWidth(text) > right) [x, y] = [left, y + ROW];
    const own = named.filter((layer) => layer.name === name).sort((a, b) => Number(isFaint(a)) - Number(isFaint(b)));
    const kinds = own.filter((layer) => layer === own.find(({ mark }) => mark === layer.mark));
    const swatches = kinds.map((layer) => drawSwatch(document, layer, colourOf(layer)));
    const label = svgElement(document, 'text', { x: SWATCH, y: 4 }, text);
    element.append(svgElement(document, 'g', { transform: `translate(${Math.round(x)},${y})` }, ...swatches, label));
    x += SWATCH + textWidth(text) + 14;
  }
  return { element, height: names.length > 0 ? y + 8 : 0 };
}

function drawSwatch(document: Document, layer: Layer, colour: string): SVGElement {
  const opacity = isFaint(layer) ? 0.5 : layer.mark === 'band' ? 0.25 : 1;
  if (layer.mark === 'band' || layer.mark === 'bars')
    return svgElement(document, 'rect', { y: -5, width: 18, height: 10, fill: colour, opacity });
  if (layer.mark === 'dots' || layer.mark === 'intervals')
    return svgElement(document, 'circle', { cx: 9, r: 3, fill: colour, opacity });
  const dashed = layer.mark === 'rule' || ('dashed' in layer && layer.dashed);
  const stroke = { stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dashed ? '4 3' : 'none', opacity };
  return svgElement(document, 'path', { d: 'M0,0H18', ...stroke });
}

/** Where a value lies on a scale, from 0 to 1. */
export function shareOf(value: number, { log, domain: [low, high] }: Scale): number {
  return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The key to a colour map, which ends at `right` and begins `top` pixels down. */
export function drawColourBar(document: Document, axis: Axis, scale: Scale, right: number, top: number): Legend {
  const width = Math.min(200, right / 2.4);
  const bar = { width, height: 9, y: 4 };
  const href = colourMap(64, 1, (column) => column / 63);
  const title = shorten(axisTitle(axis), right - width - 20);
  const element = svgElement(
    document,
    'g',
    { transform: `translate(${right - width - 8},${top})` },
    svgElement(document, 'image', { ...bar, href, preserveAspectRatio: 'none' }),
    svgElement(document, 'rect', { ...bar, fill: 'none', stroke: 'currentColor', 'stroke-opacity': 0.3 }),
    svgElement(document, 'text', { x: -10, y: 13, 'text-anchor': 'end' }, title),
    ...scale.ticks.map((tick) =>
      svgElement(document, 'text', { x: shareOf(tick, scale) * width, y: 26, 'font-size': 11 }, scale.format(tick)),
    ),
  );
  return { element, height: top + 28 };
}

// A figure in the study's units. Presenters draw in SI, and the units of the axes say what to convert.

import { type Display, shownAs } from '../units.ts';
import type { Axis, Figure, Layer } from './presentation.ts';

export function figureInUnits(figure: Figure, display?: Display): Figure {
  if (!display) return figure;
  // Null leaves a gap, and must not become a zero.
  const along = (axis: Axis) => {
    const { of } = shownAs(axis.unit, display);
    return (values: number[]) => values.map((value) => (value === null ? value : of(value)));
  };
  const axisOf = (axis: Axis): Axis => ({
    ...axis,
    unit: shownAs(axis.unit, display).unit,
    ...(axis.domain && { domain: along(axis)(axis.domain) as Axis['domain'] }),
  });
  const [x, y] = [along(figure.x), along(figure.y)];
  const layerOf = (layer: Layer): Layer => {
    switch (layer.mark) {
      case 'band':
        return { ...layer, x: x(layer.x), low: y(layer.low), high: y(layer.high) };
      case 'intervals':
        return { ...layer, x: x(layer.x), y: y(layer.y), low: y(layer.low), high: y(layer.high) };
      case 'bars':
        return { ...layer, values: x(layer.values), low: layer.low && x(layer.low), high: layer.high && x(layer.high) };
      case 'map':
        return {
          ...layer,
          x: x(layer.x),
          y: y(layer.y),
          z: layer.z.map(along(layer.scale)),
          scale: axisOf(layer.scale),
        };
      case 'rule':
        return { ...layer, x: layer.x && x([layer.x])[0], y: layer.y && y([layer.y])[0] };
      default:
        return { ...layer, x: x(layer.x), y: y(layer.y) };
    }
  };
  return { ...figure, x: axisOf(figure.x), y: axisOf(figure.y), layers: figure.layers.map(layerOf) };
}

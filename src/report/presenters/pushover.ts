import type { PushoverResult } from '../../analysis/pushover/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { range } from '../../numerics/arrays.ts';
import { formatNumber } from '../../text/format.ts';
import { shownAs, withUnit } from '../../units.ts';
import type { Figure, Presentation } from '../presentation.ts';

const POINTS = ['yield', 'peak', 'ultimate'] as const;

const kilonewtons = (force: number) => force / 1000;

function curveFigure(result: PushoverResult): Figure {
  const placed = (points: PushoverResult['yield'][]) => ({
    x: points.map(({ roofDisplacement }) => roofDisplacement),
    y: points.map(({ baseShear }) => kilonewtons(baseShear)),
  });
  const origin = { roofDisplacement: 0, baseShear: 0 };
  const movesBack = (result.curve.roofDisplacement.at(-1) ?? 0) < result.ultimate.roofDisplacement;
  const back = movesBack ? ' The roof moves back as one story fails and the others unload.' : '';
  return {
    title: 'Pushover curve',
    caption: `Under the ${result.pattern} load. The dots are the yield, peak and ultimate points.${back}`,
    x: { label: 'Roof displacement', unit: 'm' },
    y: { label: 'Base shear', unit: 'kN' },
    layers: [
      { mark: 'line', name: 'Pushover', x: result.curve.roofDisplacement, y: result.curve.baseShear.map(kilonewtons) },
      { mark: 'line', name: 'Idealised', dashed: true, ...placed([origin, result.yield, result.peak]) },
      { mark: 'dots', name: 'Idealised', ...placed(POINTS.map((point) => result[point])) },
    ],
  };
}

function driftFigure(result: PushoverResult): Figure {
  const stories = range(result.peak.driftRatios.length, 1);
  const apart = result.ultimate.roofDisplacement > result.peak.roofDisplacement;
  const shown = apart ? (['peak', 'ultimate'] as const) : (['peak'] as const);
  return {
    title: 'Drift by story',
    ...(!apart && { caption: 'At the peak, which is also the ultimate point.' }),
    x: { label: 'Drift ratio', unit: '' },
    y: { label: 'Story', unit: '' },
    layers: shown.flatMap((point) =>
      (['line', 'dots'] as const).map((mark) => ({
        mark,
        name: `At ${point}`,
        x: result[point].driftRatios,
        y: stories,
      })),
    ),
  };
}

export function presentPushover(result: PushoverResult, { display }: Setup): Presentation {
  const [length, force] = [shownAs('m', display), shownAs('kN', display)];
  const { peak, weight, height, overstrength, ductility, criticalStory } = result;
  const strength = `${formatNumber(force.of(kilonewtons(peak.baseShear)), 4)} ${force.unit}, ${formatNumber(peak.baseShear / weight)} of the weight`;
  const margin = overstrength === null ? '' : `overstrength ${formatNumber(overstrength)}, `;
  const rows = POINTS.map((point) => {
    const { baseShear, roofDisplacement } = result[point];
    const values = [
      force.of(kilonewtons(baseShear)),
      baseShear / weight,
      length.of(roofDisplacement),
      roofDisplacement / height,
    ];
    return [point, ...values.map((value) => formatNumber(value, 4))];
  });
  return {
    headline: `Peak base shear ${strength}; ${margin}period-based ductility ${formatNumber(ductility)}; story ${criticalStory} drifts most.`,
    tables: [
      {
        columns: ['Point', withUnit('Base shear', force), 'Over weight', withUnit('Roof', length), 'Roof drift ratio'],
        rows,
      },
    ],
    figures: [curveFigure(result), ...(peak.driftRatios.length > 1 ? [driftFigure(result)] : [])],
  };
}

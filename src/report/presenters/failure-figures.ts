import type { FailureSamples } from '../../analysis/reliability/result.ts';
import type { Setup } from '../../analysis/setup.ts';
import { unitOfVariable } from '../../motion/models/units.ts';
import { countAtOrBelow, largest, mean, range, smallest, sorted } from '../../numerics/arrays.ts';
import { shownVariable } from '../../units.ts';
import type { Axis, Figure, Layer } from '../presentation.ts';

const MEASURE_AXES: Record<string, Axis> = {
  'measure.pga': { label: 'PGA', unit: 'g' },
  'measure.pgv': { label: 'PGV', unit: 'm/s' },
  'measure.sa': { label: 'Sa(T1, 5%)', unit: 'g' },
};

/**
 * The pairs to plot: the variable whose distribution failure shifts most against the next that is not correlated with
 * it, and the two intensity measures.
 */
export function failureFigures(samples: FailureSamples, study: Setup): Figure[] {
  const { failed, prior } = samples;
  const names = Object.keys(failed).filter((name) => failed[name].length > 0);
  const ranks = (name: string, draws: FailureSamples['prior']) => {
    const ascending = sorted(numbers(prior[name]));
    return numbers(draws[name]).map((value) => countAtOrBelow(ascending, value) / ascending.length - 0.5);
  };
  const shift = (name: string) => Math.abs(mean(ranks(name, failed)));
  // The study's own variables come before a motion model's.
  const [first, ...rest] = names
    .filter((name) => !Object.hasOwn(MEASURE_AXES, name) && new Set(prior[name]).size > 2)
    .sort((a, b) => Number(a.includes('.')) - Number(b.includes('.')) || shift(b) - shift(a));
  const second = rest.find((name) => {
    const others = ranks(name, prior);
    const spearman = 12 * mean(ranks(first, prior).map((rank, i) => rank * others[i]));
    return Math.abs(spearman) < 0.6;
  });
  return [
    ...(second ? [scatterFigure(samples, first, second, study)] : []),
    ...(names.includes('measure.sa') && names.includes('measure.pgv')
      ? [scatterFigure(samples, 'measure.sa', 'measure.pgv', study)]
      : []),
  ];
}

function numbers(values: (number | null)[]): number[] {
  return values.map((value) => value ?? Number.NaN);
}

function scatterFigure(
  { limitState, failed, prior }: FailureSamples,
  x: string,
  y: string,
  { motion, display }: Setup,
): Figure {
  const axis = (name: string): Axis => {
    const values = numbers([...prior[name], ...failed[name]]).filter(Number.isFinite);
    const log = smallest(values) > 0 && largest(values) > 30 * smallest(values);
    if (Object.hasOwn(MEASURE_AXES, name)) return { ...MEASURE_AXES[name], log };
    return { label: name, unit: shownVariable(name, display).unit || unitOfVariable(name, motion), log };
  };
  const dots = (name: string, draws: FailureSamples['failed'], rows = range(draws[x].length)): Layer[] => {
    const pick = (column: string) => numbers(rows.map((i) => draws[column][i])).map(shownVariable(column, display).of);
    return rows.length > 0 ? [{ mark: 'dots', name, x: pick(x), y: pick(y), faint: draws === prior }] : [];
  };
  const pulse = failed['motion.pulse'];
  const withPulse = (value: number) => range(pulse.length).filter((i) => pulse[i] === value);
  const failures = pulse
    ? [...dots('failed with a pulse', failed, withPulse(1)), ...dots('failed without', failed, withPulse(0))]
    : dots('failed', failed);
  return {
    title: `Failure samples: ${axis(x).label}, ${axis(y).label}`,
    caption: `Equally weighted draws of the samples that reach "${limitState}", over draws of all samples.`,
    x: axis(x),
    y: axis(y),
    layers: [...dots('all', prior), ...failures],
  };
}

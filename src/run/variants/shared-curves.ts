// Keeps the cases that have the same hazard curve on the same intensity measure.

import { closePeriods } from '../../risk/hazard/imt.ts';
import { type Intensity, intensityLabel } from '../../risk/intensity.ts';
import type { Case } from '../../study/cases.ts';
import { someNames } from './names.ts';

interface Sharers {
  /** The first case with this curve, and its measure. */
  name: string;
  intensity: Intensity;
  /** The cases that took that measure in place of their own. */
  moved: string[];
  /** The cases that state another. */
  apart: string[];
}

/** A period that moves by less than 1% is not worth a notice. */
const nearlyEqual = (a: number, b: number) => Math.abs(a / b - 1) < 0.01;

const samePeriods = (a: Intensity, b: Intensity, same: (a: number, b: number) => boolean) =>
  a.periods.length === b.periods.length && a.periods.every((period, i) => same(period, b.periods[i]));

export class SharedCurves {
  readonly #curves = new Map<string, Sharers>();

  /** @param isFixed whether the case must keep its own periods */
  measureOf({ name, study }: Case, own: Intensity, isFixed: boolean): Intensity {
    const key = JSON.stringify(study.hazard);
    const first = this.#curves.get(key) ?? { name, intensity: own, moved: [], apart: [] };
    this.#curves.set(key, first);
    const { measure, periods, damping } = first.intensity;
    const taken = isFixed || own.measure !== measure ? own : { ...own, periods };
    if (!samePeriods(own, taken, nearlyEqual)) first.moved.push(name);
    if (taken.measure !== measure || taken.damping !== damping || !samePeriods(taken, first.intensity, closePeriods))
      first.apart.push(name);
    return taken;
  }

  notices(): string[] {
    return [...this.#curves.values()].flatMap(({ name, intensity, moved, apart }) => {
      const label = intensityLabel(intensity);
      const ofMoved = `The intensity measure of "${name}", ${label}, is kept for ${someNames(moved)}, because one hazard curve serves them all. To take each at its own first period, give the hazard curves at several periods.`;
      const ofApart = `One hazard curve serves "${name}", in ${label}, and ${someNames(apart)}, in another intensity measure. It cannot be right for both, so give each measure its own curve.`;
      return [...(moved.length > 0 ? [ofMoved] : []), ...(apart.length > 0 ? [ofApart] : [])];
    });
  }
}

// What a pushover curve says of a structure: its yield point, its strength and FEMA P695's period-based ductility.

import { Matrix, solve } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/arrays.ts';
import type { Pause } from '../../numerics/pause.ts';
import type { Resolved } from '../../quantity.ts';
import { levelsOf } from '../../structure/attachments.ts';
import { frameOf } from '../../structure/frame.ts';
import { stiffnessMatrix } from '../../structure/matrices.ts';
import { modesOf } from '../../structure/modes.ts';
import type { Structure } from '../../structure/schema.ts';
import { elevationsOf, sumsFromTop } from '../../structure/shorthand.ts';
import { type FrameStory, hasColumn } from '../../structure/stories.ts';
import { GRAVITY } from '../../units.ts';
import type { PATTERNS } from './patterns.ts';
import { type Push, push } from './push.ts';
import { pushWithColumn } from './push-column.ts';
import type { PushoverResult, PushPoint } from './result.ts';

export type Capacity = Push & Omit<PushoverResult, 'pattern' | 'overstrength' | 'criticalStory' | 'curve'>;

/** The share of the peak strength that is left at the ultimate point. */
export const ULTIMATE_SHARE = 0.8;

/** @param codePeriod s: P695 takes the longer of this and the first period */
export async function capacityOf(
  structure: Resolved<Structure>,
  pattern: (typeof PATTERNS)[number],
  pause: Pause,
  codePeriod = 0,
): Promise<Capacity> {
  const frame = frameOf(structure);
  const { isolation } = structure;
  if (isolation && isolation.collapseDisplacement === undefined)
    throw new InputError('is missing. A pushover needs to know how far the bearings can go.', [
      'structure',
      'isolation',
      'collapseDisplacement',
    ]);
  const levels = levelsOf(structure, frame.stories);
  const masses = levels.map(({ mass }) => mass);
  const elevations = [...(isolation ? [0] : []), ...elevationsOf(frame.stories.map(({ height }) => height))];
  const byStory = (point: PushPoint): PushPoint =>
    isolation
      ? { ...point, driftRatios: point.driftRatios.slice(1), isolatorDisplacement: point.driftRatios[0] }
      : point;
  const [mode] = modesOf(structure).shapes;
  const shape = { 'first-mode': mode, triangular: elevations, uniform: masses.map(() => 1) }[pattern];
  const shears = sumsFromTop(masses.map((mass, i) => mass * shape[i]));
  const shares = shears.map((shear) => shear / shears[0]);
  const { points, end } = await (hasColumn(structure) ? pushWithColumn : push)(levels, shares, pause);

  const strongest = points.reduce((best, point, i) => (point.baseShear >= points[best].baseShear ? i : best), 0);
  const peak = points[strongest];
  const ultimate = ultimateOf(points.slice(strongest));
  const flexibility = flexibilityOf(levels, shares);
  // δy,eff = C0 (Vmax / W) g T² / 4π², where C0 takes the first mode's coordinate to the roof.
  const modalSum = (power: number) => sum(masses.map((mass, i) => mass * mode[i] ** power));
  const roofFactor = (mode[mode.length - 1] * modalSum(1)) / modalSum(2);
  const frequency = (2 * Math.PI) / Math.max(frame.period, codePeriod);
  const effectiveYieldDisplacement = (roofFactor * peak.baseShear) / sum(masses) / frequency ** 2;
  return {
    points: points.map(byStory),
    end,
    period: frame.period,
    weight: sum(masses) * GRAVITY,
    height: elevations[elevations.length - 1],
    yield: yieldOf(points.slice(0, strongest + 1), flexibility),
    peak: byStory(peak),
    ultimate: byStory(ultimate),
    effectiveYieldDisplacement,
    ductility: ultimate.roofDisplacement / effectiveYieldDisplacement,
  };
}

/** The roof's displacement for a newton of base shear, m, at the initial stiffness. */
function flexibilityOf(levels: FrameStory[], shares: number[]): number {
  const links = levels.map(({ stiffness, geometric }) => stiffness - geometric);
  return solve(stiffnessMatrix(levels, links), Matrix.columnVector(shares)).sum();
}

/** The furthest that the roof gets from the peak until the strength falls to its ultimate share. */
function ultimateOf(falling: PushPoint[]): PushPoint {
  const limit = ULTIMATE_SHARE * falling[0].baseShear;
  const lost = falling.findIndex(({ baseShear }) => baseShear <= limit);
  const kept = lost < 0 ? falling : [...falling.slice(0, lost), between(falling[lost - 1], falling[lost], limit)];
  return kept.reduce((furthest, point) => (point.roofDisplacement >= furthest.roofDisplacement ? point : furthest));
}

function between(from: PushPoint, to: PushPoint, baseShear: number): PushPoint {
  const share = (baseShear - from.baseShear) / (to.baseShear - from.baseShear);
  const mix = (a: number, b: number) => a + share * (b - a);
  return {
    baseShear,
    roofDisplacement: mix(from.roofDisplacement, to.roofDisplacement),
    driftRatios: from.driftRatios.map((ratio, i) => mix(ratio, to.driftRatios[i])),
  };
}

/** The corner of the two lines, the first at the initial slope, that reach the peak with the curve's own area. */
function yieldOf(rising: PushPoint[], flexibility: number): Capacity['yield'] {
  const { baseShear: strength, roofDisplacement: reach } = rising[rising.length - 1];
  const strips = rising
    .slice(1)
    .map((to, i) => ((to.baseShear + rising[i].baseShear) / 2) * (to.roofDisplacement - rising[i].roofDisplacement));
  const plastic = reach - strength * flexibility;
  const corner = plastic > 1e-3 * reach ? (2 * sum(strips) - strength * reach) / plastic : strength;
  const baseShear = corner > 0 ? Math.min(corner, strength) : strength;
  return { baseShear, roofDisplacement: baseShear * flexibility };
}

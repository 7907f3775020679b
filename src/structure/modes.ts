// The modes of a building at its initial stiffness, with P-delta and on any bearings, but without its tuned masses.

import { Matrix } from 'ml-matrix';
import { range, sum } from '../numerics/arrays.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { Resolved } from '../quantity.ts';
import { levelsOf, slabOf, tunedMassesOf } from './attachments.ts';
import { frameOf } from './frame.ts';
import { linearDashpot } from './laws/viscous.ts';
import { columnStiffness, criticalDamping, eigenmodes, stiffnessMatrix } from './matrices.ts';
import { modalRatioOf } from './modal-damping.ts';
import type { Structure } from './schema.ts';
import { frameSpring } from './springs.ts';
import { type FrameStory, hasColumn, initialStiffnessOf, storiesOf, storyEntries } from './stories.ts';

const massesOf = (levels: FrameStory[]) => levels.map(({ mass }) => mass);
const linksOf = (levels: FrameStory[]) => levels.map(({ stiffness, geometric }) => stiffness - geometric);
const stiffnessOf = (levels: FrameStory[]) => stiffnessMatrix(levels, linksOf(levels));
const periodOf = (frequency: number) => (2 * Math.PI) / frequency;

function bareLevels(structure: Resolved<Structure>): FrameStory[] {
  const stories = structure.stories?.map(({ tunedMass: _, ...story }) => story);
  return levelsOf(structure, storiesOf({ ...structure, stories }));
}

/** Every natural period, s, from the longest down. */
export function periodsOf(structure: Resolved<Structure>): number[] {
  const levels = bareLevels(structure);
  const [masses, links] = [massesOf(levels), linksOf(levels)];
  if (hasColumn(structure)) return eigenmodes(masses, stiffnessOf(levels)).frequencies.map(periodOf);
  return masses.map((_, mode) => periodOf(Math.sqrt(chainEigenvalue(masses, links, mode))));
}

/** The periods of the whole structure, its tuned masses included. */
export function coupledPeriodsOf(structure: Resolved<Structure>): number[] {
  const tuned = tunedMassesOf(structure);
  if (tuned.length === 0) return periodsOf(structure);
  const levels = levelsOf(structure);
  const links = [...linksOf(levels), ...tuned.map(({ springs }) => initialStiffnessOf(springs.map(frameSpring)))];
  const segments = [...levels, ...tuned.map(() => ({ height: 1, columnEI: 0, clamped: false }))];
  const supports = [...range(levels.length, -1), ...tuned.map(({ story }) => story + (structure.isolation ? 1 : 0))];
  const masses = [...levels, ...tuned].map(({ mass }) => mass);
  return eigenmodes(masses, stiffnessMatrix(segments, links), supports).frequencies.map(periodOf);
}

/** The periods, and for each mode the displacements of any base slab and of the floors, the largest being 1. */
export function modesOf(structure: Resolved<Structure>): { periods: number[]; shapes: number[][] } {
  const levels = bareLevels(structure);
  const shapes = eigenmodes(massesOf(levels), stiffnessOf(levels)).shapes.map((shape) => {
    const extreme = shape.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return shape.map((value) => value / extreme);
  });
  return { periods: periodsOf(structure), shapes };
}

/** The damping on the drifts of any base slab and the stories at rest, N s/m, without a0 M and without dampers. */
export function dampingMatrixOf(structure: Resolved<Structure>, stiffnessDamping: number): Matrix {
  const levels = bareLevels(structure);
  const ratio = modalRatioOf<number>(structure);
  if (ratio === undefined) {
    const springs = Matrix.diag(levels.map(({ dampedStiffness }) => dampedStiffness));
    return columnStiffness(levels).add(springs).mul(stiffnessDamping);
  }
  const base = structure.isolation ? 1 : 0;
  const stories = levels.slice(base);
  const modal = criticalDamping(massesOf(stories), stiffnessOf(stories)).mul(ratio);
  return Matrix.zeros(levels.length, levels.length).setSubMatrix(modal, base, base);
}

/** φᵀ C φ, for the displacements φ and a C that acts on drifts. */
export function dampingIn(shape: number[], damping: Matrix): number {
  const drifts = shape.map((value, i) => value - (shape[i - 1] ?? 0));
  return sum(drifts.map((own, i) => sum(drifts.map((other, j) => damping.get(i, j) * (own * other)))));
}

/**
 * The damping ratio of each mode, ζ = φᵀ C φ / (2 ω φᵀ M φ), from the structure's damping and the linear dampers. A damper
 * with an exponent other than 1 has no ratio apart from an amplitude, and is left out.
 */
export function dampingRatiosOf(structure: Resolved<Structure>): number[] {
  const { massDamping, stiffnessDamping } = frameOf(structure);
  const levels = levelsOf(structure);
  const entries = storyEntries(structure);
  const springs = levels.map(({ entry }) => (entries[entry] ?? slabOf(structure)).springs);
  const inherent = dampingMatrixOf(structure, stiffnessDamping);
  const { periods, shapes } = modesOf(structure);
  return shapes.map((shape, mode) => {
    const dampers = springs.map((own) => linearDashpot(own, (2 * Math.PI) / periods[mode]));
    const damping = Matrix.diag(dampers).add(inherent);
    const mass = sum(shape.map((value, i) => levels[i].mass * value ** 2));
    return ((massDamping + dampingIn(shape, damping) / mass) * periods[mode]) / (4 * Math.PI);
  });
}

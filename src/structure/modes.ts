import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sum } from '../numerics/arrays.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import type { Resolved } from '../quantity.ts';
import { frameOf } from './frame.ts';
import { linearDashpot } from './laws/viscous.ts';
import type { Structure } from './schema.ts';
import { storiesOf, storyEntries } from './stories.ts';

function chainOf(structure: Resolved<Structure>): { masses: number[]; links: number[] } {
  const stories = storiesOf(structure);
  return { masses: stories.map(({ mass }) => mass), links: stories.map((story) => story.stiffness - story.geometric) };
}

/** Every natural period, s, from the longest down, with P-delta. */
export function periodsOf(structure: Resolved<Structure>): number[] {
  const { masses, links } = chainOf(structure);
  return masses.map((_, mode) => (2 * Math.PI) / Math.sqrt(chainEigenvalue(masses, links, mode)));
}

/** The periods, and for each mode the floors' displacements from the ground up, the largest being 1. */
export function modesOf(structure: Resolved<Structure>): { periods: number[]; shapes: number[][] } {
  const { masses, links } = chainOf(structure);
  const scaled = Matrix.zeros(masses.length, masses.length);
  for (const [i, mass] of masses.entries()) {
    scaled.set(i, i, (links[i] + (links[i + 1] ?? 0)) / mass);
    if (i === 0) continue;
    const coupling = -links[i] / Math.sqrt(mass * masses[i - 1]);
    scaled.set(i, i - 1, coupling).set(i - 1, i, coupling);
  }
  const { eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  const shapes = masses.map((_, mode) => {
    const shape = eigenvectorMatrix.getColumn(mode).map((value, floor) => value / Math.sqrt(masses[floor]));
    const extreme = shape.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return shape.map((value) => value / extreme);
  });
  return { periods: periodsOf(structure), shapes };
}

/**
 * The damping ratio of each mode, ζ = φᵀ C φ / (2 ω φᵀ M φ), from the Rayleigh damping and the linear dampers. A damper
 * with an exponent other than 1 has no ratio apart from an amplitude, and is left out.
 */
export function dampingRatiosOf(structure: Resolved<Structure>): number[] {
  const { stories, massDamping, stiffnessDamping } = frameOf(structure);
  const entries = storyEntries(structure);
  const { periods, shapes } = modesOf(structure);
  return shapes.map((shape, mode) => {
    const dampers = entries.map(({ springs }) => linearDashpot(springs, (2 * Math.PI) / periods[mode]));
    const dashpots = stories.map(({ entry, stiffness }) => stiffnessDamping * stiffness + dampers[entry]);
    const mass = sum(shape.map((value, i) => stories[i].mass * value ** 2));
    const damping = sum(shape.map((value, i) => dashpots[i] * (value - (shape[i - 1] ?? 0)) ** 2));
    return ((massDamping + damping / mass) * periods[mode]) / (4 * Math.PI);
  });
}

// The linear algebra of a frame whose numbers are known. Matrices act on drifts, each from the mass that carries it.

import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { range, sum } from '../numerics/arrays.ts';
import { sumsFromTop } from './shorthand.ts';

interface Segment {
  /** m */
  height: number;
  /** N m²; 0 where there is no column */
  columnEI: number;
  /** Whether the column's foot is here, and cannot turn. */
  clamped: boolean;
}

/** The story shears, N, of a continuous column for a metre of each drift, by the three-moment equation. */
export function columnStiffness(levels: Segment[]): Matrix {
  const bends = (i: number) => levels[i]?.columnEI > 0;
  const joints = range(levels.length).filter((i) => bends(i) && (levels[i].clamped || bends(i - 1)));
  if (joints.length === 0) return Matrix.zeros(levels.length, levels.length);
  const slope = (i: number) => (bends(i) ? 1 / levels[i].height : 0);
  const sixth = (i: number) => (bends(i) ? levels[i].height / (6 * levels[i].columnEI) : 0);
  const kinks = new Matrix(joints.map((j) => levels.map((_, i) => (Number(i === j) - Number(i === j - 1)) * slope(i))));
  const flexibility = joints.map((j) =>
    joints.map((i) => (i === j ? 2 * (sixth(j) + sixth(j - 1)) : Math.abs(i - j) === 1 ? sixth(Math.min(i, j)) : 0)),
  );
  return kinks.transpose().mmul(solve(flexibility, kinks));
}

/** @param links each level's own stiffness, N/m */
export const stiffnessMatrix = (levels: Segment[], links: number[]) => columnStiffness(levels).add(Matrix.diag(links));

/**
 * The same operator on the masses' displacements from the ground.
 * @param supports the mass that carries each, or −1; by default the one before
 */
export function onDisplacements(operator: Matrix, supports = range(operator.rows, -1)): Matrix {
  const drifts = new Matrix(
    supports.map((support, i) => supports.map((_, j) => Number(j === i) - Number(j === support))),
  );
  return drifts.transpose().mmul(operator).mmul(drifts);
}

/** The frequencies, rad/s, from the lowest up, and each mode's displacements, with φᵀ M φ = 1. */
export function eigenmodes(masses: number[], stiffness: Matrix, supports?: number[]) {
  const whole = onDisplacements(stiffness, supports);
  const scaled = masses.map((own, i) => masses.map((other, j) => whole.get(i, j) / Math.sqrt(own * other)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return {
    frequencies: realEigenvalues.map(Math.sqrt),
    shapes: masses.map((_, mode) => eigenvectorMatrix.getColumn(mode).map((value, i) => value / Math.sqrt(masses[i]))),
  };
}

/** M Φ diag(2 ω) Φᵀ M of a chain, N s/m, which is critical in every mode. */
export function criticalDamping(masses: number[], stiffness: Matrix): Matrix {
  const { frequencies, shapes } = eigenmodes(masses, stiffness);
  const shears = shapes.map((shape) => sumsFromTop(shape.map((value, i) => masses[i] * value)));
  const entry = (i: number, j: number) =>
    sum(shears.map((shear, mode) => 2 * frequencies[mode] * (shear[i] * shear[j])));
  return new Matrix(masses.map((_, i) => masses.map((_, j) => entry(i, j))));
}

// The operator of modal damping: from the modes where they are known, or else by shaders/structure/modal-damping.wgsl.

import { InputError } from '../errors.ts';
import { type Data, memberOf } from '../kernel/data.ts';
import type { Module } from '../kernel/module.ts';
import { constant, type Value } from '../kernel/program.ts';
import type { Specialiser } from '../kernel/specialiser.ts';
import { knownLinks } from './eigenvalues.ts';
import { criticalDamping, stiffnessMatrix } from './matrices.ts';
import type { Structure } from './schema.ts';
import { hasColumn } from './stories.ts';

/** The ratio of every mode, if that is how the structure is damped. */
export const modalRatioOf = <Ratio>({ damping }: { damping?: object | { modal: Ratio } }) =>
  damping && 'modal' in damping ? damping.modal : undefined;

/** Whether no variable may touch the structure's modes. */
export const needsKnownModes = (structure: Structure) => modalRatioOf(structure) !== undefined && hasColumn(structure);

/** Critical damping between the drifts of two stories, counted from 0, N s/m. `dynamics` is the WGSL's `Dynamics`. */
export function criticalDampingOf(
  structure: Structure,
  specialiser: Specialiser,
  module: Module,
  dynamics: Data,
): (row: number, column: number) => Value {
  const chain = memberOf(dynamics, 'fixedBase');
  const links = knownLinks(chain);
  if (links) {
    const segments = links.map(({ height, bending, clamped }) => ({ height, columnEI: bending, clamped: clamped > 0 }));
    const [masses, stiffnesses] = [links.map(({ mass }) => mass), links.map(({ stiffness }) => stiffness)];
    const matrix = criticalDamping(masses, stiffnessMatrix(segments, stiffnesses));
    return (row, column) => constant('f32', matrix.get(row, column));
  }
  if (needsKnownModes(structure))
    throw new InputError(
      'With a continuous column, modal damping needs masses, heights and stiffnesses that are not variables. Give ' +
        'them numbers, or use { ratio } damping.',
      ['structure', 'damping', 'modal'],
    );
  const upper = specialiser.call(module, 'criticalDamping', chain, memberOf(dynamics, 'fixedBaseFrequency'));
  const base = structure.isolation ? 1 : 0;
  return (row, column) =>
    memberOf(memberOf(upper, base + Math.min(row, column)), base + Math.max(row, column)).values[0];
}

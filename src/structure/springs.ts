// A spring of a study, with its law's code.

import { flatten, unflatten } from '../kernel/data.ts';
import type { Quantity, Resolved } from '../quantity.ts';
import type { SpringDemandName } from './demands.ts';
import type { LawCode, SpringProperties } from './laws/code.ts';
import { codeOf, lawOf, type Spring } from './laws/table.ts';

/** The part of a spring that no variable changes. */
export interface SpringKind {
  code: LawCode;
  name?: string;
  fractures: boolean;
}

/** A spring with numbers for all its parameters. */
export interface FrameSpring extends SpringKind {
  /** The scalars of `code.spring`. */
  constants: Float64Array;
  properties: SpringProperties;
  /** m; infinite for a spring that does not fracture at a drift */
  fracture: number;
}

export function springKind(spring: Spring): SpringKind {
  return { code: codeOf(spring), name: spring.name, fractures: spring.fracture !== undefined };
}

/** The scalars of the law's `Parameters`. */
export function parametersOf(spring: Spring, code: LawCode): Quantity[] {
  return flatten<Quantity>(code.parameters, lawOf(spring).parameters?.(spring) ?? (spring as never));
}

export function frameSpring(spring: Resolved<Spring>): FrameSpring {
  const { code, name, fractures } = springKind(spring);
  const { constants, properties } = code.describe(parametersOf(spring, code) as number[]);
  return { code, name, fractures, constants, properties, fracture: spring.fracture ?? Infinity };
}

/** The members of the struct that the law's WGSL derives, by name. */
export function derivedConstants<Constants>(spring: Resolved<Spring>): Constants {
  const { code, constants } = frameSpring(spring);
  return unflatten(code.spring, constants) as Constants;
}

/** Whether a spring has a demand at all: a damper has no ductility, and only some springs fracture. */
export function springHas({ code, fractures }: SpringKind, name: SpringDemandName): boolean {
  if (code.gauges.includes(name) || name === 'peakDeformation') return true;
  if (name === 'fractureRatio') return fractures;
  return (name === 'peakDuctility' || name === 'residualDuctility') && code.properties.includes('yieldDrift');
}

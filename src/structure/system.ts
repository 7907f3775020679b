// A structure as the kernel sees it, whatever kind of building it is. shaders/integrator/system.wgsl has the meanings.

import type { LawCode } from './laws/code.ts';

/** A number that is the same in every sample, and is compiled into the kernel; or the column that has each sample's own. */
export type Coefficient = number | { column: number };

export interface Element<T = Coefficient> {
  code: LawCode;
  /** The scalars of `code.spring`. */
  constants: T[];
  /** m; absent where it does not fracture */
  fracture?: T;
  /** m/N and 1/m; 0 for a damper, and for a spring that does not yield */
  flexibility: T;
  perYieldDrift: T;
  /** N/m: the bound on its tangent stiffness, where it is damped in proportion to that */
  steepest?: T;
}

/** One entry in a row of a linear operator. */
export interface Term<T = Coefficient> {
  column: number;
  value: T;
}

export interface Freedom<T = Coefficient> {
  /** The earlier degree of freedom whose mass carries this one's, or −1 for the ground. */
  support: number;
  /** 1/kg */
  inverseMass: T;
  /** m */
  height: T;
  collapse: T;
  elements: Element<T>[];
  /** N/m */
  stiffness: Term<T>[];
  /** N s/m */
  damping: Term<T>[];
  /** Whether its mass is spared the mass-proportional damping. */
  undamped?: boolean;
  /** A continuous column through it: h / 6 EI, and whether that carries a moment at its foot. */
  column?: { flexibility: T; continuous: boolean };
}

export interface System<T = Coefficient> {
  /** a0, 1/s */
  massDamping: T;
  /** a1, s, of any column and of the elements that are damped on their tangent stiffness */
  stiffnessDamping?: T;
  freedoms: Freedom<T>[];
}

/** Elements side by side that nothing but a drift path moves. */
export function parallelElements(given: Pick<Element, 'code' | 'constants' | 'fracture'>[]): System {
  const elements = given.map((element) => ({ ...element, flexibility: 0, perYieldDrift: 0 }));
  return {
    massDamping: 0,
    freedoms: [{ support: -1, inverseMass: 0, height: 1, collapse: 0, elements, stiffness: [], damping: [] }],
  };
}

export const elementsOf = <T>({ freedoms }: System<T>) => freedoms.flatMap(({ elements }) => elements);

/** The same system with each coefficient changed, always in the same order. */
export function mapSystem<From, To>(system: System<From>, change: (coefficient: From) => To): System<To> {
  const row = (terms: Term<From>[]) => terms.map(({ column, value }) => ({ column, value: change(value) }));
  const optional = (coefficient?: From) => (coefficient === undefined ? undefined : change(coefficient));
  return {
    massDamping: change(system.massDamping),
    stiffnessDamping: optional(system.stiffnessDamping),
    freedoms: system.freedoms.map(
      ({ support, inverseMass, height, collapse, elements, stiffness, damping, undamped, column }) => ({
        support,
        inverseMass: change(inverseMass),
        height: change(height),
        collapse: change(collapse),
        elements: elements.map(({ code, constants, fracture, flexibility, perYieldDrift, steepest }) => ({
          code,
          constants: constants.map((constant) => change(constant)),
          fracture: optional(fracture),
          flexibility: change(flexibility),
          perYieldDrift: change(perYieldDrift),
          steepest: optional(steepest),
        })),
        stiffness: row(stiffness),
        damping: row(damping),
        undamped,
        column: column && { ...column, flexibility: change(column.flexibility) },
      }),
    ),
  };
}

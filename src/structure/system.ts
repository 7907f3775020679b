// A structure as the kernel sees it, whatever kind of building it is. shaders/integrator/system.wgsl has the meanings.

import type { LawCode } from './laws/code.ts';

/** A number that differs from sample to sample. Those of one `key` are the same number. */
export interface Varying<Sample> {
  key: string;
  of(sample: Sample): number;
}

/** One that is the same in every sample is compiled into the kernel. */
export type Coefficient<Sample> = number | Varying<Sample>;

export interface Element<Sample> {
  code: LawCode;
  /** The scalars of `code.spring`. */
  constants: Coefficient<Sample>[];
  /** m; absent where it does not fracture */
  fracture?: Coefficient<Sample>;
  /** m/N; 0 for a damper */
  flexibility: Coefficient<Sample>;
}

/** One entry in a row of a linear operator. */
export interface Term<Sample> {
  column: number;
  value: Coefficient<Sample>;
}

export interface Freedom<Sample> {
  /** The earlier degree of freedom whose mass carries this one's, or −1 for the ground. */
  support: number;
  /** 1/kg */
  inverseMass: Coefficient<Sample>;
  /** m */
  height: Coefficient<Sample>;
  collapse: Coefficient<Sample>;
  elements: Element<Sample>[];
  /** N/m */
  stiffness: Term<Sample>[];
  /** N s/m */
  damping: Term<Sample>[];
}

export interface System<Sample> {
  /** a0, 1/s */
  massDamping: Coefficient<Sample>;
  freedoms: Freedom<Sample>[];
}

/** Elements side by side that nothing but a drift path moves. */
export function parallelElements<Sample>(elements: Element<Sample>[]): System<Sample> {
  const freedom = { support: -1, inverseMass: 0, height: 1, collapse: 0, elements, stiffness: [], damping: [] };
  return { massDamping: 0, freedoms: [freedom] };
}

export const elementsOf = <Sample>({ freedoms }: System<Sample>) => freedoms.flatMap(({ elements }) => elements);

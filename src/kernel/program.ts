// A kernel once it is specialised: no calls and no composites, only scalars that are each assigned once, in branches and
// loops. Every back end is emitted from this.

import type { Scalar, Type } from './types.ts';

export interface Value {
  type: Scalar;
  /** Equal for values that are known to be equal. */
  key: string;
  /** In f64, until it is emitted. A bool is 0 or 1. */
  constant?: number;
  /** How many loops enclose its definition. */
  depth: number;
  /** Whether all the invocations of a workgroup share it. */
  uniform: boolean;
  source?: Operation;
}

export function constant(type: Scalar, value: number): Value {
  return { type, key: `${type}:${value}`, constant: value, depth: 0, uniform: true };
}

export const TRUE = constant('bool', 1);
export const FALSE = constant('bool', 0);

/** What a function's result holds before it returns. Any value may stand in for it. */
export const unset = (type: Scalar): Value => ({ ...constant(type, 0), key: 'unset' });

export const TRANSCENDENTAL = ['exp', 'exp2', 'log', 'log2', 'pow', 'sin', 'cos'] as const;

/** Named as in WGSL. `select` takes the value for false, that for true, and the condition. */
export type Operator =
  | ('+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | '==' | '!=' | '<' | '<=')
  | ('negate' | 'not' | 'abs' | 'min' | 'max' | 'sqrt' | 'floor' | 'ceil' | 'round' | 'trunc')
  | ('select' | 'convert' | 'bitcast')
  | (typeof TRANSCENDENTAL)[number];

export interface Operation {
  kind: 'operation';
  operator: Operator;
  operands: Value[];
  result: Value;
}

/** A place in a buffer: at the word `offset + Σ indices × strides`, or in WGSL `spell(indices)`. */
export interface Access {
  buffer: string;
  type: Type;
  indices: Value[];
  strides: number[];
  offset: number;
  spell(indices: string[]): string;
}

export interface Load {
  kind: 'load';
  access: Access;
  /** One for each scalar; undefined where nothing reads it. */
  results: (Value | undefined)[];
}

export interface Store {
  kind: 'store';
  access: Access;
  values: Value[];
  /** An atomic addition. */
  adds?: boolean;
  /** The store only carries a variable to the next dispatch, and is dropped if nothing reads this, its load. */
  neededBy?: Value;
}

export interface Branch {
  kind: 'branch';
  condition: Value;
  whenTrue: Statement[];
  whenFalse: Statement[];
  merges: { result: Value; whenTrue: Value; whenFalse: Value }[];
}

export interface Loop {
  kind: 'loop';
  body: Statement[];
  /** Each `value` is `first` in the first turn, and the last turn's `next` after that. */
  carried: { value: Value; first: Value; next: Value; result: Value }[];
  results: Value[];
}

/** Leaves the loop in whose own body it stands, with a value for each of the loop's results. */
export interface Exit {
  kind: 'exit';
  condition: Value;
  values: Map<Value, Value>;
}

/** `turn` is that of the unrolled loop that wrote the statement: in the integrator, its degree of freedom. */
export type Statement = (Operation | Load | Store | Branch | Loop | Exit) & { turn?: number };

export interface Program {
  body: Statement[];
  workgroupSize: number;
  /** The workgroup's x and y, and the invocation's place in it. */
  ids: { x: Value; y: Value; local: Value };
}

export function blocksOf(statement: Statement): Statement[][] {
  if (statement.kind === 'branch') return [statement.whenTrue, statement.whenFalse];
  return statement.kind === 'loop' ? [statement.body] : [];
}

/** The values that a statement reads, but for those read in its blocks. */
export function operandsOf(statement: Statement): Value[] {
  switch (statement.kind) {
    case 'operation':
      return statement.operands;
    case 'load':
      return statement.access.indices;
    case 'store':
      return [...statement.access.indices, ...statement.values];
    case 'branch':
      return [statement.condition, ...statement.merges.flatMap(({ whenTrue, whenFalse }) => [whenTrue, whenFalse])];
    case 'loop':
      return statement.carried.flatMap(({ first, next }) => [first, next]);
    case 'exit':
      return [statement.condition, ...statement.values.values()];
  }
}

export function resultsOf(statement: Statement): Value[] {
  if (statement.kind === 'operation') return [statement.result];
  if (statement.kind === 'branch') return statement.merges.map(({ result }) => result);
  const results: (Value | undefined)[] = 'results' in statement ? statement.results : [];
  return results.filter((result) => result !== undefined);
}

/** The statements of a block, and all those within them. */
export function everyStatement(block: Statement[], found: Statement[] = []): Statement[] {
  for (const statement of block) {
    found.push(statement);
    for (const inner of blocksOf(statement)) everyStatement(inner, found);
  }
  return found;
}

/**
 * Whether this is `max(x, abs(y))`, a running peak. Floats that are not negative are ordered as their bits are, so an
 * integer comparison serves. It is quicker than a float's, and once a NaN has come it stays.
 */
export function isPeak({ operator, operands, result }: Operation): boolean {
  return operator === 'max' && result.type === 'f32' && operands.some(({ source }) => source?.operator === 'abs');
}

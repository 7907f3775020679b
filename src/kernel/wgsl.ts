// A program as WGSL again, for a WebGPU adapter.

import { InputError } from '../errors.ts';
import {
  type Access,
  isPeak,
  type Load,
  type Loop,
  type Operation,
  type Program,
  type Statement,
  type Store,
  type Value,
} from './program.ts';
import { pathsOf, type Type } from './types.ts';

/** What an adapter's own compiler needs. */
export interface Quirks {
  /**
   * A software adapter compiles each access to a buffer into a loop over its lanes, in a time that grows with the square
   * of their number. So many accesses in a row are rolled into one loop, whose bound it cannot see and so does not unroll.
   */
  rollsAccesses?: boolean;
  /**
   * SwiftShader's time to compile doubles with each branch in a row, but not with those inside a loop. So each branch is
   * wrapped in a loop of one turn.
   */
  wrapsBranches?: boolean;
}

const MANY_ACCESSES = 12;

/** Refuses a constant that f32 cannot hold. */
export function inSinglePrecision(value: number): number {
  const rounded = Math.fround(value);
  if (Number.isFinite(rounded)) return rounded;
  throw new InputError(`The value ${value} is too large to compute with. Check its units.`, ['structure']);
}

function text({ type, key, constant }: Value): string {
  if (constant === undefined) return key;
  if (type === 'bool') return `${constant === 1}`;
  if (type === 'u32') return `${constant}u`;
  return type === 'i32' ? `i32(${constant})` : `(${inSinglePrecision(constant).toExponential(8)}f)`;
}

function expression(operation: Operation): string {
  const { operator, result } = operation;
  const operands = operation.operands.map(text);
  const [a, b] = operands;
  if (isPeak(operation)) return `bitcast<f32>(max(bitcast<i32>(${a}), bitcast<i32>(${b})))`;
  if (operator === 'negate') return `-${a}`;
  if (operator === 'not') return `${result.type === 'bool' ? '!' : '~'}${a}`;
  if (operator === 'convert') return `${result.type}(${a})`;
  if (operator === 'bitcast') return `bitcast<${result.type}>(${a})`;
  return /^\w/.test(operator) ? `${operator}(${operands.join(', ')})` : `${a} ${operator} ${b}`;
}

const spell = (access: Access) => access.spell(access.indices.map(text));

function composite(type: Type, values: Value[]): string {
  if (type.kind === 'scalar') return text(values[0]);
  return `${type.name}(${type.members.map(({ type, at }) => composite(type, values.slice(at))).join(', ')})`;
}

class Writer {
  readonly lines: string[] = [];
  /** Accesses to scalars of one buffer that are held back, in case there are many. */
  #held: (Load | Store)[] = [];
  readonly #heldResults = new Set<Value | undefined>();

  constructor(private readonly quirks: Quirks) {}

  block(statements: Statement[], loop?: Loop): void {
    for (const statement of statements) {
      if ((statement.kind === 'load' || statement.kind === 'store') && this.#hold(statement)) continue;
      if (statement.kind !== 'operation' || statement.operands.some((value) => this.#heldResults.has(value)))
        this.#release();
      this.#statement(statement, loop);
    }
    this.#release();
  }

  #statement(statement: Statement, loop?: Loop): void {
    const { lines } = this;
    switch (statement.kind) {
      case 'operation':
        lines.push(`let ${statement.result.key} = ${expression(statement)};`);
        break;
      case 'load': {
        const whole = `m${lines.length}`;
        const paths = pathsOf(statement.access.type);
        lines.push(`let ${whole} = ${spell(statement.access)};`);
        for (const [i, result] of statement.results.entries())
          if (result) lines.push(`let ${result.key} = ${whole}${paths[i]};`);
        break;
      }
      case 'store': {
        const [place, value] = [spell(statement.access), composite(statement.access.type, statement.values)];
        lines.push(statement.adds ? `atomicAdd(&${place}, ${value});` : `${place} = ${value};`);
        break;
      }
      case 'branch': {
        const { condition, merges } = statement;
        const wrapped = this.quirks.wrapsBranches;
        for (const { result } of merges) lines.push(`var ${result.key}: ${result.type};`);
        lines.push(`${wrapped ? 'for (var once = true; once; once = false) { ' : ''}if (${text(condition)}) {`);
        for (const side of ['whenTrue', 'whenFalse'] as const) {
          this.block(statement[side]);
          for (const merge of merges) lines.push(`${merge.result.key} = ${text(merge[side])};`);
          lines.push(side === 'whenTrue' ? '} else {' : wrapped ? '} }' : '}');
        }
        break;
      }
      case 'loop': {
        // A carried value and its result share a variable, as a function may have only so many.
        const carried = new Set(statement.carried.map(({ result }) => result));
        for (const { first, result } of statement.carried) lines.push(`var ${result.key} = ${text(first)};`);
        for (const result of statement.results)
          if (!carried.has(result)) lines.push(`var ${result.key}: ${result.type};`);
        lines.push('loop {');
        for (const { value, result } of statement.carried) lines.push(`let ${value.key} = ${result.key};`);
        this.block(statement.body, statement);
        for (const { next, result } of statement.carried) lines.push(`${result.key} = ${text(next)};`);
        lines.push('}');
        break;
      }
      case 'exit': {
        const held = new Map(loop?.carried.map(({ value, result }) => [result, value]));
        const changed = [...statement.values].filter(([result, value]) => held.get(result) !== value);
        const assignments = changed.map(([result, value]) => `${result.key} = ${text(value)}; `);
        lines.push(`if (${text(statement.condition)}) { ${assignments.join('')}break; }`);
      }
    }
  }

  #hold(statement: Load | Store): boolean {
    const { type, indices, spell } = statement.access;
    if (!this.quirks.rollsAccesses || type.kind !== 'scalar' || indices.length !== 1 || 'adds' in statement)
      return false;
    const [first] = this.#held;
    const joins = first?.kind === statement.kind && first.access.spell(['i']) === spell(['i']);
    if (!joins || this.#heldResults.has(indices[0])) this.#release();
    this.#held.push(statement);
    if (statement.kind === 'load') this.#heldResults.add(statement.results[0]);
    return true;
  }

  #release(): void {
    const { lines } = this;
    const held = this.#held;
    this.#held = [];
    this.#heldResults.clear();
    if (held.length < MANY_ACCESSES) {
      for (const statement of held) this.#statement(statement);
      return;
    }
    const [{ kind, access }] = held;
    const [at, words] = [`at${lines.length}`, `m${lines.length}`];
    const stored = held.flatMap((statement) => (statement.kind === 'store' ? text(statement.values[0]) : []));
    const [place, word] = [access.spell([`${at}[i]`]), `${words}[i]`];
    lines.push(
      `var ${at} = array(${held.map(({ access }) => `u32(${text(access.indices[0])})`).join(', ')});`,
      `var ${words} = array<${access.type.name}, ${held.length}>(${stored.join(', ')});`,
      `for (var i = 0u; i < ${held.length}u + workgroup.z; i++) { ${kind === 'load' ? `${word} = ${place}` : `${place} = ${word}`}; }`,
    );
    for (const [i, statement] of held.entries())
      if (statement.kind === 'load') lines.push(`let ${statement.results[0]?.key} = ${words}[${i}];`);
  }
}

/** The entry point `main`, which is to follow the declarations of its buffers. */
export function emitWgsl({ body, workgroupSize, ids }: Program, quirks: Quirks = {}): string {
  const writer = new Writer(quirks);
  writer.block(body);
  return [
    `@compute @workgroup_size(${workgroupSize})`,
    `fn main(@builtin(workgroup_id) workgroup: vec3u, @builtin(local_invocation_index) ${ids.local.key}: u32) {`,
    `let ${ids.x.key} = workgroup.x;`,
    `let ${ids.y.key} = workgroup.y;`,
    ...writer.lines,
    '}',
  ].join('\n');
}
